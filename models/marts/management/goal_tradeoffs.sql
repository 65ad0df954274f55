select
    estimates.stock,
    estimates.goal,
    estimates.year,
    estimates.potential_spawners,
    estimates.planned_rate,
    estimates.harvest,
    estimates.chance_under_goal,
    estimates.chance_under_msst,
    estimates.has_outcome_error,
    estimates.year = rules.year as is_coming_year,
    estimates.reason,
    rules.is_simulated,
    {{ worst_of('rules.quality', 'graded.quality') }} as quality
from {{ ref('int_management__estimates') }} as estimates
inner join {{ ref('int_management__rules') }} as rules on estimates.stock = rules.stock
left join {{ ref('int_management__quality') }} as graded
    on estimates.stock = graded.stock and estimates.year = graded.year
where estimates.level = 'goal'
order by all
