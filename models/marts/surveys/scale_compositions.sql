select
    estimates.series,
    estimates.method,
    estimates.run_year,
    estimates.age,
    estimates.scales,
    {{ with_interval('share') }},
    estimates.share * totals.value as escapement,
    estimates.share_lower * totals.value as escapement_lower,
    estimates.share_upper * totals.value as escapement_upper,
    estimates.reason,
    estimates.is_simulated
from {{ ref('int_surveys__scale_estimates') }} as estimates
left join {{ ref('int_surveys__scale_yearly') }} as totals
    on estimates.series = totals.series and estimates.run_year = totals.year and totals.quantity = 'escapement'
where estimates.run_year is not null
order by estimates.series, estimates.method, estimates.run_year, estimates.age
