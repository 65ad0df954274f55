select
    broods.stock,
    broods.scenario,
    broods.brood_year,
    estimates.age,
    broods.brood_year + estimates.age as year,
    named.fishery_group,
    named.region,
    estimates.is_terminal = 1 as is_terminal,
    estimates.status,
    estimates.tags,
    estimates.landed,
    estimates.deaths,
    estimates.adult_equivalents,
    estimates.unclipped_adult_equivalents,
    broods.is_simulated,
    {{ quality_at_age('broods', 'estimates.age') }} as quality,
    {{ worst_of(quality_at_age('broods', 'estimates.age'), 'unclipped.quality') }} as unclipped_quality
from {{ ref('int_cohorts__fisheries') }} as estimates
inner join {{ ref('int_quality__broods') }} as broods on {{ same_cohort('estimates', 'broods') }}
inner join {{ ref('int_annual__fishery_groups') }} as named on estimates.group_id = named.group_id
{{ join_unclipped_doubts('broods', 'brood') }}
order by broods.cohort_id, estimates.age, estimates.group_id, estimates.is_terminal
