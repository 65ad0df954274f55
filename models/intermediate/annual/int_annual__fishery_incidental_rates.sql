select
    named.group_id,
    named.terminal_from_age,
    years.year::integer as year,
    rates.sublegal_mortality,
    rates.dropoff,
    rates.undersized_shares
from {{ ref('int_annual__fishery_groups') }} as named
cross join range(1900, 2101) as years (year)
asof inner join {{ ref('stg_inputs__incidental_rates') }} as rates
    on lower(named.fishery_group) = rates.fishery_group and years.year >= rates.from_year
