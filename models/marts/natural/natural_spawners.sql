-- The tagged spawners that a brood lacks pass for natural fish, at each site by its share of the count.
with missing as (
    select
        series.series,
        ages.brood_year + ages.age as year,
        ages.age,
        abs(ages.missing_spawners) * releases.fish_per_counted as fish
    from {{ ref('stg_study__natural_series') }} as series
    inner join {{ ref('int_coverage__cohort_ages') }} as ages on {{ same_scenario('series', 'ages') }}
    inner join {{ ref('int_natural__releases') }} as releases
        on series.series = releases.series and ages.brood_year = releases.brood_year
),

estimates as (
    select
        *,
        counted / nullif({{ exact_sum('counted', over='(partition by series, year, age)') }}, 0) as share_of_count
    from {{ ref('int_natural__site_spawners') }}
)

select
    estimates.series,
    estimates.site,
    estimates.year,
    estimates.age,
    estimates.sex,
    {{ with_interval('spawners') }},
    estimates.counted,
    estimates.tagged_fish,
    estimates.hatchery_fish,
    estimates.scales,
    estimates.share,
    estimates.clipped_fish,
    estimates.matrix,
    series.is_simulated,
    case
        when estimates.spawners is null then 'unusable'
        when
            exists (
                select 1 from {{ ref('int_natural__site_cautions') }} as cautions
                where
                    cautions.series = estimates.series and cautions.year = estimates.year
                    and coalesce(cautions.site, estimates.site) = estimates.site
            )
            then 'doubtful'
        when
            missing.fish * estimates.share_of_count
            > estimates.spawners * {{ threshold('gap_effect', 'survival_share_above') }}
            then 'doubtful'
        else 'sound'
    end as quality
from estimates
inner join {{ ref('stg_study__natural_series') }} as series on estimates.series = series.series
left join missing on estimates.series = missing.series and estimates.year = missing.year and estimates.age = missing.age
order by all
