with rates as (
    select
        *,
        age = max(age) over (partition by input_id, year) as is_oldest
    from {{ ref('stg_inputs__river_harvest_rates') }}
)

select
    broods.cohort_id,
    broods.stock,
    broods.scenario,
    broods.brood_year,
    ages.age::integer as age,
    rates.year,
    rates.rate,
    fisheries.group_id
from {{ ref('int_cohorts__broods') }} as broods
inner join {{ ref('stg_study__stocks') }} as stocks on {{ same_scenario('broods', 'stocks') }}
inner join range(2, 10) as ages (age) on broods.max_age >= ages.age
inner join rates
    on
        stocks.river_harvest_rates_id = rates.input_id and broods.brood_year + ages.age = rates.year
        and (ages.age = rates.age or (ages.age > rates.age and rates.is_oldest))
inner join {{ ref('int_annual__fishery_groups') }} as fisheries on fisheries.fishery_group = 'other_river'
