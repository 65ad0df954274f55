select
    broods.stock,
    broods.scenario,
    broods.brood_year,
    2 + estimates.month_index // 12 as age,
    broods.brood_year + 1 + (broods.birthday - 1 + estimates.month_index) // 12 as year,
    (broods.birthday - 1 + estimates.month_index) % 12 + 1 as month,
    estimates.status,
    {{ with_interval('ocean_abundance') }},
    estimates.impacts,
    estimates.natural_deaths,
    estimates.river_run,
    broods.is_simulated,
    {{ quality_at_age('broods', '2 + estimates.month_index // 12') }} as quality
from {{ ref('int_quality__broods') }} as broods
inner join {{ ref('int_cohorts__months') }} as estimates on {{ same_cohort('broods', 'estimates') }}
order by broods.cohort_id, estimates.month_index
