with estimates as (
    select
        series,
        unnest(months, recursive := true)
    from {{ ref('int_natural__estimates') }}
)

select
    estimates.series,
    estimates.brood_year,
    2 + estimates.month_index // 12 as age,
    estimates.brood_year + 1 + (stocks.birthday - 1 + estimates.month_index) // 12 as year,
    (stocks.birthday - 1 + estimates.month_index) % 12 + 1 as month,
    estimates.ocean_abundance,
    estimates.impacts,
    broods.is_simulated,
    {{ worst_of('broods.quality', 'borrowed.quality') }} as quality
from estimates
inner join {{ ref('int_natural__broods') }} as broods
    on estimates.series = broods.series and estimates.brood_year = broods.brood_year
inner join {{ ref('stg_study__natural_series') }} as series on estimates.series = series.series
inner join {{ ref('int_stocks__settings') }} as stocks
    on {{ same_scenario('series', 'stocks') }} and not stocks.is_annual
left join {{ ref('int_natural__borrowed_rates') }} as borrowed
    on
        estimates.series = borrowed.series and estimates.brood_year = borrowed.brood_year
        and 2 + estimates.month_index // 12 = borrowed.age
where broods.quality != 'unusable'
order by all
