select
    estimates.series,
    estimates.model,
    estimates.year,
    estimates.observed_spawners,
    {{ with_interval('spawners') }},
    {{ with_interval('recruits') }},
    {{ with_interval('productivity', 'estimates.log_alpha') }},
    estimates.is_simulated,
    estimates.quality
from {{ ref('int_goals__posterior_rows') }} as estimates
where estimates.level = 'year'
order by all
