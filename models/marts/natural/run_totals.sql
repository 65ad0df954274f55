with estimates as (
    select
        series,
        unnest(years, recursive := true)
    from {{ ref('int_natural__estimates') }}
),

series as (
    select * from {{ ref('stg_study__natural_series') }}
),

broods as (
    select
        series,
        brood_year,
        quality,
        'natural' as origin
    from {{ ref('int_natural__broods') }}
    union all
    select
        series.series,
        tagged.brood_year,
        tagged.quality,
        'hatchery' as origin
    from series
    inner join {{ ref('int_quality__broods') }} as tagged on {{ same_scenario('series', 'tagged') }}
),

-- An age that is a small part of its brood can be a large part of its run.
moved as (
    select
        series,
        brood_year + age as year
    from {{ ref('int_natural__borrowed_rates') }}
    group by all
    having
        {{ exact_sum('unfished_run * greatest(run_error, abundance_error)') }}
        > {{ exact_sum('unfished_run') }} * {{ threshold('doubtful_rates.moved', 'change_above') }}
)

select
    estimates.series,
    estimates.year,
    estimates.origin,
    {{ with_interval('spawners') }},
    {{ with_interval('unfished_run') }},
    {{ with_interval('spawner_reduction_rate') }},
    {{ with_interval('adult_abundance', 'estimates.ocean_abundance') }},
    estimates.impacts as adult_impacts,
    series.is_simulated,
    {{ worst_quality("if(moved.year is null, broods.quality, 'doubtful')") }} as quality
from estimates
inner join series on estimates.series = series.series
inner join broods
    on
        estimates.series = broods.series and estimates.origin in (broods.origin, 'total')
        and list_contains(series.ages, estimates.year - broods.brood_year)
left join moved on estimates.series = moved.series and estimates.year = moved.year and estimates.origin != 'hatchery'
group by all
having not bool_or(broods.quality = 'unusable')
order by all
