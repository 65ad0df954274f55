select
    input_id,
    row_id,
    read_year(year) as year,
    read_number(index, decimal_mark) as index,
    read_number(jacks, decimal_mark) as jacks,
    read_number(ocean_harvest, decimal_mark) as ocean_harvest,
    read_number(other_deaths, decimal_mark) as other_deaths,
    read_number(river_harvest, decimal_mark) as river_harvest,
    read_number(spawners, decimal_mark) as spawners
from {{ input_rows('abundance_index') }}
