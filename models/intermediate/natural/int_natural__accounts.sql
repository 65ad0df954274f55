with sites as (
    select
        series,
        site,
        year,
        max(counted) as counted,
        {{ exact_sum('spawners - clipped_fish') }} + max(removed_fish) as aged_or_removed,
        max(hatchery_fish - spared_fish) as hatchery_fish,
        bool_and(scales > 0) as is_aged
    from {{ ref('int_natural__site_spawners') }}
    group by all
),

tagged as (
    select
        tags.series,
        tags.site,
        tags.year,
        {{ exact_sum('tags.tags * tags.expansion * tags.fish_per_tagged') }} as fish
    from {{ ref('int_natural__spawner_tags') }} as tags
    group by all
)

select
    'count_is_natural_plus_hatchery' as account,
    series as name,
    site as detail,
    year,
    counted as expected_fish,
    aged_or_removed as accounted_fish
from sites
where is_aged
union all
select
    'hatchery_fish_match_tags' as account,
    sites.series as name,
    sites.site as detail,
    sites.year,
    coalesce(tagged.fish, 0) as expected_fish,
    sites.hatchery_fish as accounted_fish
from sites
left join tagged on sites.series = tagged.series and sites.site = tagged.site and sites.year = tagged.year
union all
select
    'recruits_less_fishing_are_spawners' as account,
    recruits.series as name,
    'both' as detail,
    recruits.brood_year as year,
    {{ exact_sum('spawners.spawners') }} as expected_fish,
    max(recruits.recruits * (1 - recruits.spawner_reduction_rate)) as accounted_fish
from {{ ref('natural_recruits') }} as recruits
inner join {{ ref('natural_spawners') }} as spawners
    on recruits.series = spawners.series and recruits.brood_year = spawners.year - spawners.age
where recruits.recruits > 0
group by all
