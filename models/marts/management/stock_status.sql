with estimates as (
    select
        stock,
        unnest(statuses, recursive := true)
    from {{ ref('int_management__estimates') }}
)

select
    estimates.stock,
    estimates.year,
    estimates.spawners,
    estimates.geometric_mean,
    estimates.status,
    years.exploitation_rate,
    round(years.exploitation_rate, 9) > rules.f_msy as is_overfishing,
    rules.msst,
    rules.s_msy,
    estimates.year = rules.year as is_coming_year,
    estimates.reason,
    rules.is_simulated,
    {{ worst_of('rules.quality', 'graded.quality') }} as quality
from estimates
inner join {{ ref('int_management__rules') }} as rules on estimates.stock = rules.stock
left join {{ ref('int_management__years') }} as years on estimates.stock = years.stock and estimates.year = years.year
left join {{ ref('int_management__quality') }} as graded
    on estimates.stock = graded.stock and estimates.year = graded.year
order by all
