select
    broods.stock,
    broods.scenario,
    broods.brood_year,
    totals.age,
    brood.status,
    totals.tags,
    totals.ocean_tags,
    totals.impacts + coalesce(if(totals.age = 2, brood.borrowed_impacts, null), estimates.incidental_impacts, 0)
        as impacts,
    totals.river_harvest + coalesce(estimates.incidental_terminal_deaths, 0) as river_harvest,
    totals.spawners,
    {{ with_interval('ocean_abundance') }},
    {{ with_interval('impact_rate') }},
    {{ with_interval('maturation_rate') }},
    broods.is_simulated,
    {{ worst_of(
        'broods.quality', "if(estimates.impact_rate is null or ages.reason is null, null, 'doubtful')"
    ) }} as quality,
    (sum(totals.tags) over from_age)::integer as supporting_tags,
    if(totals.age = 2, brood.borrowed_impacts, null) as borrowed_impacts,
    {{ with_interval('adult_equivalent') }},
    {{ with_interval('terminal_rate') }},
    totals.outside_spawners,
    if(estimates.impact_rate is null, null, ages.reason) as reason,
    totals.ocean_harvest,
    {{ with_interval('ocean_harvest_rate') }},
    totals.filled_spawners + totals.filled_harvest as filled_fish
from {{ ref('int_quality__broods') }} as broods
inner join {{ ref('int_cohorts__estimates') }} as brood on {{ same_cohort('broods', 'brood') }}
inner join {{ ref('int_cohorts__totals') }} as totals on broods.cohort_id = totals.cohort_id
inner join {{ ref('int_quality__ages') }} as ages on totals.cohort_id = ages.cohort_id and totals.age = ages.age
left join {{ ref('int_cohorts__ages') }} as estimates
    on {{ same_cohort('broods', 'estimates') }} and totals.age = estimates.age
window from_age as (partition by broods.cohort_id order by totals.age desc)
order by broods.cohort_id, totals.age
