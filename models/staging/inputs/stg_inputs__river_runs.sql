select
    input_id,
    read_year(year) as year,
    read_integer(age, decimal_mark) as age,
    read_number(fish, decimal_mark) as fish,
    min(row_id) as row_id,
    arg_min(source_file, row_id) as source_file,
    arg_min(source_row, row_id) as source_row
from {{ input_rows('river_runs') }}
group by all
