select
    estimates.stock,
    estimates.potential_spawners,
    estimates.allowed_rate,
    rules.is_simulated,
    rules.quality
from {{ ref('int_management__estimates') }} as estimates
inner join {{ ref('int_management__rules') }} as rules on estimates.stock = rules.stock
where estimates.level = 'curve'
order by all
