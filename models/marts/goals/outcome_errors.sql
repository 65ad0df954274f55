with yearly as (
    select distinct
        year,
        preseason,
        postseason
    from {{ ref('stg_inputs__outcomes') }}
)

select
    yearly.*,
    yearly.preseason / nullif(yearly.postseason, 0) as ratio,
    yearly.year between goal.outcome_years[1] and goal.outcome_years[2]
    and yearly.preseason is not null and yearly.postseason is not null as is_used,
    goal.is_simulated
from yearly
cross join {{ ref('stg_study__goal') }} as goal
order by yearly.year
