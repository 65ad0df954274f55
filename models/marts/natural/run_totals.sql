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

-- The hatchery fish that pass for natural ones are also missing from the hatchery's run.
untagged as (
    select
        series,
        year,
        {{ exact_sum('fish_at_risk') }} as fish
    from {{ ref('int_natural__site_cautions') }}
    where starts_with(check_id, 'hatchery_tags_missing')
    group by all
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
    {{ worst_quality(
        "if(ages.run_quality = 'doubtful' or untagged.fish is not null, 'doubtful', broods.quality)"
    ) }} as quality
from estimates
inner join series on estimates.series = series.series
inner join broods
    on
        estimates.series = broods.series and estimates.origin in (broods.origin, 'total')
        and list_contains(series.ages, estimates.year - broods.brood_year)
left join {{ ref('int_natural__ages') }} as ages
    on
        broods.origin = 'natural' and broods.series = ages.series and broods.brood_year = ages.brood_year
        and estimates.year - broods.brood_year = ages.age
left join untagged
    on
        estimates.origin = 'hatchery' and estimates.series = untagged.series and estimates.year = untagged.year
        and untagged.fish >= {{ threshold('doubtful_run', 'share_from') }} * estimates.spawners
group by all
having not bool_or(broods.quality = 'unusable')
order by all
