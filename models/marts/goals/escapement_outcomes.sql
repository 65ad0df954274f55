with stepped as (
    select
        *,
        {{ escapement_steps("(select max(years.total) from " ~ ref('int_goals__years') ~ " as years)") }}
            as total_escapement
    from {{ ref('escapement_goal_fits') }}
    where series is not null
)

select
    series,
    includes_hatchery_goals,
    production_fraction,
    total_escapement,
    {{ success_probabilities() }},
    is_simulated,
    quality
from stepped
order by series, includes_hatchery_goals, production_fraction, total_escapement
