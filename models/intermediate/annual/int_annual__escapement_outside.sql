select
    stocks.stock,
    stocks.scenario,
    outside.brood_year,
    outside.age,
    greatest(least(outside.age, stocks.max_age), stocks.first_age) as cohort_age,
    stocks.outside_escapement = 'replaces' as is_replacement,
    outside.spawners as tagged_spawners,
    -- A file with no row past the stock's ages has such fish in its first or last age.
    outside.age = stocks.max_age and max(outside.age) over stock <= stocks.max_age as includes_older,
    outside.age = stocks.first_age and min(outside.age) over stock >= stocks.first_age as includes_younger
from {{ ref('int_annual__escapement_counts') }} as outside
inner join {{ ref('int_stocks__settings') }} as stocks on {{ same_scenario('outside', 'stocks') }}
where
    stocks.outside_escapement != 'ignored'
    and outside.age >= 2
    and (stocks.keeps_older_fish or outside.age <= stocks.max_age)
window stock as (partition by stocks.stock, stocks.scenario)
