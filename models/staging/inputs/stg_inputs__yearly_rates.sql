select
    input_id,
    row_id,
    read_year(year) as year,
    read_number(rate, decimal_mark) as rate
from {{ input_rows('yearly_rates') }}
