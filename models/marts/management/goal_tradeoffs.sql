with estimates as (
    select
        stock,
        unnest(tradeoffs, recursive := true)
    from {{ ref('int_management__estimates') }}
)

select
    estimates.stock,
    estimates.goal,
    estimates.year,
    estimates.potential_spawners,
    estimates.planned_rate,
    estimates.harvest,
    estimates.probability_under_goal as chance_under_goal,
    estimates.probability_under_msst as chance_under_msst,
    estimates.has_outcome_error,
    estimates.year = rules.year as is_coming_year,
    estimates.reason,
    rules.is_simulated,
    {{ worst_of('rules.quality', 'graded.quality') }} as quality
from estimates
inner join {{ ref('int_management__rules') }} as rules on estimates.stock = rules.stock
left join {{ ref('int_management__quality') }} as graded
    on estimates.stock = graded.stock and estimates.year = graded.year
order by all
