with stated as (
    select * from {{ ref('stg_inputs__dam_survival') }}
),

usual as (
    select
        stock,
        max(survival) filter (where run_year is null) as any_year,
        avg(survival order by run_year) as mean
    from stated
    group by stock
)

select
    usual.stock,
    years.run_year::integer as run_year,
    coalesce(stated.survival, usual.any_year, usual.mean) as survival,
    coalesce(stated.survival, usual.any_year) is null as is_assumed
from usual
cross join range(1900, 2101) as years (run_year)
left join stated on usual.stock = stated.stock and years.run_year = stated.run_year
