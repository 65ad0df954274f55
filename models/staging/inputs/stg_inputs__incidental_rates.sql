select distinct
    lower(fishery_group) as fishery_group,
    read_year(from_year) as from_year,
    read_number(sublegal_mortality, decimal_mark) as sublegal_mortality,
    read_number(dropoff, decimal_mark) as dropoff,
    [read_number(x, decimal_mark) for x in [pnv_2, pnv_3, pnv_4, pnv_5]] as undersized_shares
from {{ input_rows('incidental_rates') }}
