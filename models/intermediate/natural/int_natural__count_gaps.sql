with counts as (
    select
        sites.series,
        sites.site,
        counts.year,
        counts.name,
        counts.fish
    from {{ ref('stg_study__natural_sites') }} as sites
    inner join {{ ref('stg_inputs__site_counts') }} as counts
        on sites.counts_id = counts.input_id and coalesce(list_contains(sites.counts, counts.name), true)
    where
        counts.fish is not null
        and not coalesce(list_contains([x['year'] for x in sites.surveys], counts.year), false) -- noqa: RF02
)

select * from ({{ uncounted_parts('counts', 'series, site') }}) as gaps
