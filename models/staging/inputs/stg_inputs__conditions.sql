select
    source_file,
    source_row,
    read_year(year) as year,
    spawner_status,
    marine_survival
from {{ input_rows('conditions') }}
qualify row_number() over (partition by read_year(year) order by row_id) = 1
