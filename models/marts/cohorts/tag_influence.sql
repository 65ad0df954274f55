with influence as (
    select
        stock,
        scenario,
        brood_year,
        unnest(influence, recursive := true)
    from {{ ref('int_cohorts__estimates') }}
)

select
    broods.stock,
    broods.scenario,
    broods.brood_year,
    if(influence.age is null, 'spawner_reduction_rate', 'impact_rate') as measure,
    influence.age,
    influence.rate,
    influence.rate_without_one,
    influence.rate_without_three,
    pools.year as tag_year,
    pools.month as tag_month,
    pools.fishery_role as tag_fishery_role,
    pools.area as tag_area,
    pools.expansion as tag_expansion,
    broods.is_simulated,
    {{ quality_at_age('broods', 'influence.age') }} as quality
from influence
inner join {{ ref('int_quality__broods') }} as broods on {{ same_cohort('influence', 'broods') }}
inner join {{ ref('int_cohorts__pools') }} as pools
    on broods.cohort_id = pools.cohort_id and influence.pool = pools.pool
order by broods.cohort_id, influence.age nulls first
