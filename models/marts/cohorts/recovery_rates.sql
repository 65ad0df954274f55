with released as (
    select
        stock,
        scenario,
        brood_year,
        sum(counted_fish) as tagged
    from {{ ref('int_stocks__releases') }}
    where is_selected
    group by all
),

recovered as (
    select
        cohort_id,
        {{ pooled('is_ocean::integer') }} as ocean,
        {{ pooled('(not is_ocean)::integer') }} as river
    from {{ ref('int_cohorts__pools') }}
    group by cohort_id
)

select
    broods.stock,
    broods.scenario,
    broods.brood_year,
    released.tagged,
    coalesce(recovered.ocean, 0) as ocean_recoveries,
    coalesce(recovered.river, 0) as river_recoveries,
    (ocean_recoveries + river_recoveries) / released.tagged as recovery_rate,
    broods.is_simulated,
    broods.quality
from {{ ref('int_quality__broods') }} as broods
inner join released on {{ same_cohort('broods', 'released') }}
left join recovered on broods.cohort_id = recovered.cohort_id
order by broods.cohort_id
