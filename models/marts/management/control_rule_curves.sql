with estimates as (
    select
        stock,
        unnest(curve, recursive := true)
    from {{ ref('int_management__estimates') }}
)

select
    estimates.stock,
    estimates.potential_spawners,
    estimates.allowed_rate,
    rules.is_simulated,
    rules.quality
from estimates
inner join {{ ref('int_management__rules') }} as rules on estimates.stock = rules.stock
order by all
