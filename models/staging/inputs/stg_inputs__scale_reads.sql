select
    input_id,
    read_year(year) as run_year,
    nullif(read_integer(known_age, decimal_mark), 0) as known_age,
    nullif(read_integer(read_age, decimal_mark), 0) as read_age,
    count(*) as scales
from {{ input_rows('scale_reads') }}
group by all
