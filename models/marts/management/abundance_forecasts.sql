select
    estimates.stock,
    estimates.year,
    estimates.age,
    rules.method,
    {{ with_interval('forecast') }},
    estimates.observed,
    estimates.last_observed,
    estimates.observed between estimates.forecast_lower and estimates.forecast_upper as is_within_interval,
    estimates.years,
    estimates.intercept,
    estimates.slope,
    estimates.autocorrelation,
    estimates.variance,
    estimates.year = rules.year as is_coming_year,
    estimates.reason,
    rules.is_simulated,
    if(estimates.forecast is null, 'unusable', coalesce(skill.quality, 'sound')) as quality
from {{ ref('int_management__forecasts') }} as estimates
inner join {{ ref('int_management__rules') }} as rules on estimates.stock = rules.stock
left join {{ ref('int_management__skill') }} as skill
    on estimates.stock = skill.stock and estimates.age is not distinct from skill.age
order by all
