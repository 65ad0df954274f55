select
    min(row_id) as row_id,
    read_year(year) as year,
    read_month(month) as month,
    {{ read_area('area') }} as area,
    {{ whole_sector('read_code(sector)') }} as sector,
    read_number(days_open, decimal_mark) as days_open
from {{ input_rows('days_open') }}
group by all
