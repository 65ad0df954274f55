select distinct
    stock,
    read_year(year) as run_year,
    read_number(survival, decimal_mark) as survival
from {{ input_rows('dam_survival') }}
