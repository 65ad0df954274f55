select distinct
    input_id,
    read_year(year) as year,
    read_number(share, decimal_mark) as share
from {{ input_rows('yearly_shares') }}
