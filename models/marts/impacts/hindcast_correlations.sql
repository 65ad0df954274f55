select
    rates.scenario,
    outside.series,
    min(rates.year) as first_year,
    max(rates.year) as last_year,
    count(*)::integer as years,
    {{ correlation('rates.impact_rate', 'outside.value') }} as correlation,
    rates.is_simulated or outside.is_simulated as is_simulated,
    {{ worst_quality('rates.quality') }} as quality
from {{ ref('hindcast_rates') }} as rates
inner join {{ ref('int_impacts__settings') }} as settings
    on settings.analysis = 'hindcast' and rates.scenario = settings.scenario
inner join {{ ref('stg_inputs__outside_series') }} as outside
    on rates.year = outside.year and list_contains(settings.outside_series, outside.series)
where outside.value is not null
group by all
order by all
