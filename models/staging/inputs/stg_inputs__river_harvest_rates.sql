select distinct
    input_id,
    read_year(year) as year,
    read_integer(age, decimal_mark) as age,
    read_number(rate, decimal_mark) as rate
from {{ input_rows('river_harvest_rates') }}
