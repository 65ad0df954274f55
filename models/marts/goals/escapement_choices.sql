with choices as (
    select unnest(choices, recursive := true) from {{ ref('stg_study__goal') }}
)

select
    choices.name as choice,
    choices.series,
    choices.includes_hatchery_goals,
    choices.production_fraction,
    choices.probability,
    choices.outcome_probability,
    goals.escapement_goal,
    targets.multiplier,
    goals.escapement_goal * targets.multiplier as escapement_target,
    if(escapement_target is null or goals.is_separated, null, choices.probability * choices.outcome_probability)
        as overall_probability,
    goals.is_separated,
    goals.is_outside_range,
    coalesce(goals.reason, targets.reason) as reason,
    goals.is_simulated,
    goals.firth_goal,
    {{ with_interval('recommended_goal', 'goals.recommended_goal') }},
    goals.is_reversed,
    goals.recommended_goal * targets.multiplier as recommended_target,
    goals.quality
from choices
inner join {{ ref('escapement_goals') }} as goals
    on
        choices.series = goals.series
        and choices.includes_hatchery_goals = goals.includes_hatchery_goals
        and choices.production_fraction = goals.production_fraction
        and choices.probability = goals.probability
left join {{ ref('escapement_targets') }} as targets on choices.outcome_probability = targets.probability
order by choices.name
