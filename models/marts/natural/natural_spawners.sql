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
        else 'sound'
    end as quality
from {{ ref('int_natural__site_spawners') }} as estimates
inner join {{ ref('stg_study__natural_series') }} as series on estimates.series = series.series
order by all
