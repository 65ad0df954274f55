with series as (
    select * from {{ ref('stg_study__natural_series') }}
),

counts as (
    select
        series.series,
        counts.year,
        counts.name,
        counts.fish
    from series
    inner join {{ ref('stg_inputs__site_counts') }} as counts
        on counts.input_id = coalesce(series.parent_spawners_id, series.counts_id)
    where counts.fish is not null and (series.parent_spawners_id is not null or len(series.sites) = 0)
),

totals as (
    select
        counts.series,
        counts.year,
        sum(counts.fish order by counts.name) as fish
    from counts
    semi join series on counts.series = series.series and series.parent_spawners_id is not null
    group by all
    union all
    select
        series.series,
        counted.year,
        counted.fish
    from series
    inner join {{ ref('int_natural__counts') }} as counted on series.series = counted.series
    where series.parent_spawners_id is null and len(series.sites) = 0 and not counted.is_broodstock
),

gaps as (
    {{ uncounted_parts('counts', 'series') }}
)

select
    totals.*,
    coalesce(gaps.share, 0) as missing_share,
    gaps.names as missing_sites
from totals
left join gaps on totals.series = gaps.series and totals.year = gaps.year
