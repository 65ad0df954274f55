select distinct
    input_id,
    read_integer(age, decimal_mark) as age,
    read_month(month) as month,
    read_number(mean, decimal_mark) as mean,
    read_number(sd, decimal_mark) as sd
from {{ input_rows('size_at_age') }}
