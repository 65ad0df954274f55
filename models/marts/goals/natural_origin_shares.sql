with reaches as (
    select distinct
        year,
        site,
        reach,
        escapement,
        coalesce(natural_share, 1 - hatchery_share) as share
    from {{ ref('stg_inputs__origin') }}
),

weighted as (
    select
        year,
        site,
        sum(escapement order by site, reach) as all_fish,
        sum(escapement order by site, reach) filter (where share is not null) as sampled_fish,
        sum(escapement * share order by site, reach) as natural_fish
    from reaches
    group by rollup(year, site)
    having year is not null
)

select
    weighted.year,
    weighted.site,
    weighted.all_fish as escapement,
    weighted.natural_fish / nullif(weighted.sampled_fish, 0) as natural_share,
    coalesce(weighted.sampled_fish, 0) / nullif(weighted.all_fish, 0) as escapement_covered,
    median(natural_share) over (partition by weighted.site) as median_natural_share,
    goal.is_simulated
from weighted
cross join {{ ref('stg_study__goal') }} as goal
order by weighted.site nulls first, weighted.year
