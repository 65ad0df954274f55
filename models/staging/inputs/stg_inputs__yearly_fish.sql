select
    input_id,
    row_id,
    read_year(year) as year,
    read_number(fish, decimal_mark) as fish
from {{ input_rows('yearly_fish') }}
