select
    input_id,
    row_id,
    source_file,
    source_row,
    read_year(brood_year) as brood_year,
    read_number(spawners, decimal_mark) as spawners,
    read_number(recruits, decimal_mark) as recruits
from {{ input_rows('spawner_recruit') }}
