with stocks as (
    select * from {{ ref('stg_study__management') }}
),

stated as (
    select
        stock,
        unnest(ages, recursive := true)
    from stocks
),

of_series as (
    select
        stocks.stock,
        unnest([x for x in series.ages if x > 2]) as age -- noqa: RF02
    from stocks
    inner join {{ ref('stg_study__natural_series') }} as series on stocks.forecast_series = series.series
)

select
    coalesce(stated.stock, of_series.stock) as stock,
    coalesce(stated.age, of_series.age) as age,
    stated.abundance,
    stated.younger_run,
    stated.spawners_per_fish
from stated
full join of_series on stated.stock = of_series.stock and stated.age = of_series.age
