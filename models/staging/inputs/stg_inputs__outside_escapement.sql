select
    stock,
    read_year(brood_year) as brood_year,
    read_integer(age, decimal_mark) as age,
    min(read_number(spawners, decimal_mark)) as spawners
from {{ input_rows('outside_escapement') }}
where spawners is not null
group by all
