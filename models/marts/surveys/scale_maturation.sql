select
    estimates.series,
    estimates.method,
    estimates.brood_year,
    estimates.age_3_escapement,
    estimates.age_4_escapement,
    estimates.impact_rate,
    {{ with_interval('maturation_rate') }},
    estimates.reason,
    estimates.is_simulated,
    coalesce(borrowed.quality, 'sound') as quality
from {{ ref('int_surveys__scale_estimates') }} as estimates
inner join {{ ref('int_surveys__scale_settings') }} as settings on estimates.series = settings.series
left join {{ ref('cohort_rates') }} as borrowed
    on
        settings.rate_stock = borrowed.stock
        and settings.rate_scenario = borrowed.scenario
        and estimates.brood_year = borrowed.brood_year
        and borrowed.age = 4
where estimates.brood_year is not null
order by estimates.series, list_position(['raw', 'pooled', 'annual'], estimates.method), estimates.brood_year
