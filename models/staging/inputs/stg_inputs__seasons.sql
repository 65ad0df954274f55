select
    min(row_id) as row_id,
    arg_min(source_file, row_id) as source_file,
    arg_min(source_row, row_id) as source_row,
    season,
    read_month(month) as month,
    {{ read_area('area') }} as area,
    {{ whole_sector('read_code(sector)') }} as sector,
    read_number(days_open, decimal_mark) as days_open,
    read_number(effort, decimal_mark) as effort,
    read_number(size_limit, decimal_mark) as size_limit,
    read_number(release_mortality, decimal_mark) as release_mortality
from {{ input_rows('seasons') }}
group by all
