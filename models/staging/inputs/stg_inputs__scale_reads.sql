select
    input_id,
    read_year(year) as run_year,
    nullif(read_integer(known_age, decimal_mark), 0) as known_age,
    nullif(read_integer(read_age, decimal_mark), 0) as read_age,
    sum(coalesce(read_integer(count, decimal_mark), 1))::bigint as scales
from {{ input_rows('scale_reads') }}
group by all
having scales > 0
