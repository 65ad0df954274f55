select
    input_id,
    row_id,
    read_year(year) as year,
    read_year(brood_year) as brood_year,
    read_number(fish, decimal_mark) as fish
from {{ input_rows('sibling_fish') }}
