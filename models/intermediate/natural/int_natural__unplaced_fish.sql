with series as (
    select * from {{ ref('stg_study__natural_series') }}
),

tags as (
    select
        *,
        tags * expansion * fish_per_tagged as fish
    from {{ ref('int_natural__spawner_tags') }}
),

-- An outside escapement includes the losses at dams, and says nothing of where the fish spawned.
outside as (
    select
        series.series,
        outside.brood_year + outside.age as year,
        outside.tagged_spawners * coalesce(dams.survival, 1) * broods.tagging_weight * releases.fish_per_counted
            as fish
    from series
    inner join {{ ref('int_annual__escapement_outside') }} as outside on {{ same_scenario('series', 'outside') }}
    inner join {{ ref('int_cohorts__broods') }} as broods on {{ same_cohort('outside', 'broods') }}
    inner join {{ ref('int_natural__releases') }} as releases
        on series.series = releases.series and outside.brood_year = releases.brood_year
    left join {{ ref('int_annual__escapement_dams') }} as dams
        on series.stock = dams.stock and outside.brood_year + outside.age = dams.run_year
    union all
    select
        series,
        year,
        -fish as fish
    from tags
    where disposition = 'outside_escapement'
),

-- The tagged broods show how many fish of each age a site gets per fish released.
returns as (
    select
        tags.series,
        tags.age,
        tags.brood_year,
        {{ exact_sum('tags.fish') }} as fish,
        {{ exact_sum('tags.fish') }} / max(releases.represented) as per_release
    from tags
    inner join {{ ref('int_natural__releases') }} as releases
        on tags.series = releases.series and tags.brood_year = releases.brood_year
    where tags.site is not null
    group by all
),

span as (
    select
        series,
        min(brood_year) as first_brood,
        max(brood_year) as last_brood,
        median(represented) as usual_release
    from {{ ref('int_natural__releases') }}
    group by series
),

usual as (
    select
        series,
        age,
        median(per_release) as per_release
    from returns
    group by all
),

own_releases as (
    select
        series.series,
        releases.hatchery_location_code,
        releases.species,
        releases.run,
        releases.tag_code,
        releases.brood_year,
        releases.all_fish
    from series
    inner join {{ ref('int_stocks__releases') }} as releases on {{ same_scenario('series', 'releases') }}
    where releases.is_selected
),

-- Releases of the stock's own hatcheries and runs that it does not select, or that it excludes.
siblings as (
    select distinct
        own_releases.series,
        others.tag_code,
        others.all_fish / others.tagged as fish_per_tagged
    from (
        select distinct
            own_releases.series,
            own_releases.hatchery_location_code,
            own_releases.species,
            own_releases.run
        from own_releases
    ) as own_releases
    inner join {{ ref('int_stocks__release_groups') }} as others
        on
            own_releases.hatchery_location_code = others.hatchery_location_code
            and own_releases.species is not distinct from others.species
            and own_releases.run is not distinct from others.run
    anti join own_releases as selected on own_releases.series = selected.series and others.tag_code = selected.tag_code
    where others.tagged > 0
),

hatcheries as (
    select
        series,
        hatchery_location_code,
        list(brood_year) as brood_years,
        median(fish) as usual_release
    from (
        select
            own_releases.series,
            own_releases.hatchery_location_code,
            own_releases.brood_year,
            sum(own_releases.all_fish) as fish
        from own_releases
        group by all
    ) as broods
    group by series, hatchery_location_code
)

select
    series,
    year,
    'outside_escapement_unplaced' as code,
    abs({{ exact_sum('fish') }}) as fish
from outside
where series not in (select runs.series from {{ ref('int_natural__river_runs') }} as runs)
group by series, year

union all
select
    series,
    year,
    'tags_without_location' as code,
    {{ exact_sum('fish') }} as fish
from tags
where
    site is null and lacks_location
    and series in (
        select named.series from series as named
        where len(named.sites) > 0
    )
group by series, year

union all
select
    releases.series,
    releases.brood_year + usual.age as year,
    'releases_without_tags' as code,
    {{ exact_sum('releases.unrepresented * coalesce(returns.per_release, usual.per_release)') }} as fish
from {{ ref('int_natural__releases') }} as releases
inner join usual on releases.series = usual.series
left join returns
    on releases.series = returns.series and releases.brood_year = returns.brood_year and usual.age = returns.age
where releases.unrepresented > 0
group by releases.series, year

-- A brood between the first and the last that has no tag at any hatchery or spawning ground.
union all
select
    series.series,
    years.brood_year::integer + usual.age as year,
    'hatchery_brood_missing' as code,
    {{ exact_sum('usual.per_release * coalesce(releases.represented, span.usual_release)') }} as fish
from series
inner join span on series.series = span.series
inner join range(1900, 2101) as years (brood_year) on years.brood_year between span.first_brood and span.last_brood
inner join usual on series.series = usual.series
left join {{ ref('int_natural__releases') }} as releases
    on series.series = releases.series and years.brood_year = releases.brood_year
anti join tags on series.series = tags.series and years.brood_year = tags.brood_year
group by series.series, year

-- A brood that one hatchery lacks between two that it has, and that the others have.
union all
select
    hatcheries.series,
    releases.brood_year + usual.age as year,
    'hatchery_brood_missing.one_hatchery' as code,
    {{ exact_sum('hatcheries.usual_release * coalesce(returns.per_release, usual.per_release)') }} as fish
from hatcheries
inner join {{ ref('int_natural__releases') }} as releases
    on
        hatcheries.series = releases.series and not list_contains(hatcheries.brood_years, releases.brood_year)
        and list_has_all(hatcheries.brood_years, [releases.brood_year - 1, releases.brood_year + 1])
inner join usual on hatcheries.series = usual.series
left join returns
    on releases.series = returns.series and releases.brood_year = returns.brood_year and usual.age = returns.age
group by hatcheries.series, year

union all
select
    siblings.series,
    found.run_year as year,
    'hatchery_tags_missing.unselected' as code,
    {{ exact_sum('coalesce(found.stated_expansion, 1) * siblings.fish_per_tagged') }} as fish
from {{ ref('int_recoveries__linked') }} as found
inner join siblings on found.tag_code = siblings.tag_code
inner join {{ ref('fishery_codes') }} as fisheries on found.fishery = fisheries.fishery
semi join {{ ref('stg_study__natural_sites') }} as sites
    on siblings.series = sites.series and {{ is_at_site('fisheries.usual_role', 'found.location_code') }}
where found.scenario = 'baseline' and found.duplicate_of is null and not found.is_withdrawn and found.tag_status = 1
group by siblings.series, found.run_year
