-- A brood table often lists the recruits that were seen while records were kept, which its first and last broods lack.
with listed as (
    select
        series.series,
        counts.source_file,
        counts.brood_year,
        nullif(counts.recruits, 0) / nullif(counts.spawners, 0) as per_spawner,
        counts.brood_year between series.brood_years[1] and series.brood_years[2] as is_fitted,
        min(if(counts.recruits is null, null, counts.brood_year)) over of_series as first_year,
        max(if(counts.recruits is null, null, counts.brood_year)) over of_series as last_year
    from {{ ref('stg_study__production') }} as series
    inner join {{ ref('stg_inputs__spawner_recruit') }} as counts on series.input_id = counts.input_id
    where series.has_adult_recruits
    window of_series as (partition by series.series)
),

broods as (
    select
        *,
        (
            row_number() over (partition by series order by brood_year) <= {{ threshold('brood_unfinished', 'broods') }}
            and brood_year - first_year < {{ threshold('brood_unfinished', 'years') }}
        )
        or (
            row_number() over (partition by series order by brood_year desc)
            <= {{ threshold('brood_unfinished', 'broods') }}
            and last_year - brood_year < {{ threshold('brood_unfinished', 'years') }}
        ) as is_at_end,
        brood_year in (min(brood_year) over (partition by series), max(brood_year) over (partition by series))
            as is_outermost
    from listed
    where is_fitted and per_spawner is not null
),

others as (
    select
        series,
        least(min(per_spawner), median(per_spawner) * {{ threshold('brood_unfinished', 'share_of_median_below') }})
            as fewest
    from broods
    where not is_at_end
    group by series
)

select
    broods.series,
    broods.source_file,
    broods.brood_year
from broods
inner join others on broods.series = others.series
where broods.is_at_end and broods.per_spawner < others.fewest
-- A poor brood is whole if the one outside it is not poor.
qualify bool_or(broods.is_outermost) over (partition by broods.series)
