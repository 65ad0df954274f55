select
    input_id,
    min(row_id) as row_id,
    arg_min(source_file, row_id) as source_file,
    arg_min(source_row, row_id) as source_row,
    read_year(year) as year,
    coalesce(read_code(site), '') as name,
    read_number(fish, decimal_mark) as fish,
    read_number(female_share, decimal_mark) as female_share
from {{ input_rows('site_counts') }}
group by all
