select
    estimates.series,
    estimates.includes_hatchery_goals,
    estimates.production_fraction,
    {{ goal_columns() }},
    {{ with_interval('recommended_goal') }},
    coalesce(estimates.is_reversed, false) as is_reversed,
    graded.quality
from {{ ref('int_goals__grid') }} as estimates
cross join {{ ref('stg_study__goal') }} as goal
inner join {{ ref('int_goals__quality') }} as graded on estimates.series = graded.series
