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
    coalesce(estimates.reason, siblings.doubt) as reason,
    rules.is_simulated,
    case
        when estimates.forecast is null then 'unusable'
        when siblings.doubt is not null then 'doubtful'
        else coalesce(skill.quality, 'sound')
    end as quality,
    siblings.spawners_per_fish
from {{ ref('int_management__forecasts') }} as estimates
inner join {{ ref('int_management__rules') }} as rules on estimates.stock = rules.stock
left join {{ ref('int_management__skill') }} as skill
    on estimates.stock = skill.stock and estimates.age is not distinct from skill.age
left join {{ ref('int_management__sibling_years') }} as siblings
    on estimates.stock = siblings.stock and estimates.age = siblings.age and estimates.year = siblings.year
order by all
