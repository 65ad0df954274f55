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
    {{ worst_of('broods.quality', 'ages.quality') }} as quality
from estimates
inner join {{ ref('int_natural__broods') }} as broods
    on estimates.series = broods.series and estimates.brood_year = broods.brood_year
inner join {{ ref('stg_study__natural_series') }} as series on estimates.series = series.series
inner join {{ ref('int_stocks__settings') }} as stocks
    on {{ same_scenario('series', 'stocks') }} and not stocks.is_annual
left join {{ ref('int_natural__ages') }} as ages
    on
        estimates.series = ages.series and estimates.brood_year = ages.brood_year
        and 2 + estimates.month_index // 12 = ages.age
where broods.quality != 'unusable'
order by all
