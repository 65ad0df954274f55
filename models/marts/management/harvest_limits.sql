select
    estimates.stock,
    estimates.year,
    estimates.potential_spawners,
    estimates.allowed_rate,
    estimates.potential_spawners * (1 - estimates.allowed_rate) as minimum_spawners,
    estimates.potential_spawners * (1 - rules.f_abc) as s_abc,
    estimates.potential_spawners * (1 - rules.f_msy) as s_ofl,
    estimates.basis,
    rules.s_msy,
    rules.msst,
    rules.f_msy,
    rules.f_abc,
    estimates.year = rules.year as is_coming_year,
    coalesce(estimates.reason, graded.reason) as reason,
    rules.is_simulated,
    {{ worst_of('rules.quality', 'graded.quality') }} as quality
from {{ ref('int_management__limits') }} as estimates
inner join {{ ref('int_management__rules') }} as rules on estimates.stock = rules.stock
left join {{ ref('int_management__quality') }} as graded
    on estimates.stock = graded.stock and estimates.year = graded.year
order by all
