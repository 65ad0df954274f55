select
    min(row_id) as row_id,
    input_id,
    read_year(year) as year,
    read_number(spawners, decimal_mark) as spawners
from {{ input_rows('spawner_counts') }}
group by all
