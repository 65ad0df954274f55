select
    series,
    model,
    yield_fraction,
    spawners,
    yield_probability,
    overfishing_probability,
    recruitment_probability,
    is_existing_goal,
    is_mean_corrected,
    is_simulated,
    quality
from {{ ref('int_goals__posterior_rows') }}
where level = 'profile'
order by all
