with sites as (
    select * from {{ ref('stg_study__natural_sites') }}
),

shares as (
    select distinct
        input_id,
        year,
        name,
        share
    from {{ ref('stg_inputs__count_shares') }}
),

counted as (
    select
        sites.series,
        sites.site,
        counts.year,
        sum(counts.fish * coalesce(shares.share, 1) order by counts.name) as fish,
        sum(counts.female_share * (counts.fish + 1e-9) order by counts.name)
        / sum(counts.fish + 1e-9 order by counts.name) as female_share
    from sites
    inner join {{ ref('stg_study__natural_series') }} as series on sites.series = series.series
    inner join {{ ref('stg_inputs__site_counts') }} as counts
        on sites.counts_id = counts.input_id and coalesce(list_contains(sites.counts, counts.name), true)
    left join shares
        on
            series.count_shares_id = shares.input_id and not sites.is_broodstock
            and counts.year = shares.year and shares.name in (counts.name, '')
    group by all
),

named as (
    select
        series,
        site,
        unnest(surveys, recursive := true)
    from sites
),

surveyed as (
    select
        named.*,
        {{ with_interval('fish', 'estimates.escapement') }}
    from named
    inner join {{ ref('carcass_escapement') }} as estimates
        on named.survey = estimates.survey and estimates.method = 'cjs'
),

joined as (
    select
        coalesce(surveyed.series, counted.series) as series,
        coalesce(surveyed.site, counted.site) as site,
        coalesce(surveyed.year, counted.year) as year,
        if(surveyed.survey is null, counted.fish, surveyed.fish) as fish,
        coalesce(ln(surveyed.fish_upper / surveyed.fish_lower) / 3.92, 0) as log_error,
        counted.female_share
    from counted
    full join surveyed
        on counted.series = surveyed.series and counted.site = surveyed.site and counted.year = surveyed.year
)

select
    joined.* exclude (female_share), -- noqa: RF02
    sites.is_broodstock,
    if(sites.is_broodstock, coalesce(joined.female_share, 0.5), joined.female_share) as female_share
from joined
inner join sites on joined.series = sites.series and joined.site = sites.site
where joined.fish is not null
