with cells as (
    select * from {{ ref('int_goals__run_cells') }}
    where kind = 'age' and age is not null
),

-- An age that no year has is no age of the stock, unless the table has no counts at all.
ages as (
    select
        series,
        age
    from cells
    group by series, age
    qualify max(number) > 0 or coalesce(max(max(number)) over (partition by series), 0) = 0
),

counted as (
    select
        years.series,
        years.year,
        ages.age,
        years.age_sample_size,
        if(years.age_sample_size = 0, 0, coalesce(cells.number, 0)) as number,
        if(years.age_sample_size = 0, null, coalesce(cells.number, 0))
        / nullif({{ exact_sum('cells.number', over='(partition by years.series, years.year)') }}, 0) as own_share
    from {{ ref('int_goals__run_years') }} as years
    inner join ages on years.series = ages.series
    left join cells on years.series = cells.series and years.year = cells.year and ages.age = cells.age
),

usual as (
    select
        series,
        age,
        coalesce(avg(own_share order by year), 1) as share
    from counted
    group by series, age
)

select
    counted.series,
    counted.year,
    counted.age,
    coalesce(counted.own_share * counted.age_sample_size, counted.number) as sampled,
    coalesce(counted.own_share, usual.share) as share,
    counted.age >= coalesce(series.first_spawner_age, 0) as is_spawner
from counted
inner join usual on counted.series = usual.series and counted.age = usual.age
inner join {{ ref('stg_study__production') }} as series on counted.series = series.series
