select
    row_id,
    source_file,
    source_row,
    read_year(year) as year,
    read_number(preseason, decimal_mark) as preseason,
    read_number(postseason, decimal_mark) as postseason
from {{ input_rows('outcomes') }}
