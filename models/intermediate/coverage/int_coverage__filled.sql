with sources as (
    select
        codes.source_id,
        codes.source as stock,
        codes.scenario,
        list(distinct releases.hatchery_location_code) as hatchery_codes
    from {{ ref('int_coverage__codes') }} as codes
    inner join {{ ref('int_coverage__releases') }} as releases on codes.tag_code = releases.tag_code
    where codes.source_type = 'stock'
    group by all
),

filled as (
    select
        sites.*,
        sources.source_id,
        sources.hatchery_codes
    from {{ ref('int_cohorts__site_years') }} as sites
    inner join sources on {{ same_scenario('sites', 'sources') }}
    where sites.outcome = 'filled' and sites.added_fish > 0
),

site_codes as (
    select distinct
        stock,
        scenario,
        fishery,
        location_code,
        site_ids
    from {{ ref('int_cohorts__spawner_tags') }}
),

tags as (
    select
        tags.source_id,
        tags.place,
        tags.location_code,
        tags.brood_year + tags.age as run_year,
        site_codes.site_ids,
        {{ exact_sum('tags.fish') }} as fish
    from {{ ref('int_coverage__recoveries') }} as tags
    inner join sources on tags.source_id = sources.source_id
    inner join site_codes
        on
            {{ same_scenario('sources', 'site_codes') }} and tags.fishery = site_codes.fishery
            and read_code(tags.location_code) is not distinct from site_codes.location_code
    group by all
),

-- A site is of the places that its tags of other years are of.
places as (
    select distinct
        filled.source_id,
        filled.run_year,
        filled.site_id,
        coalesce(tags.place, if(
            list_has_any(filled.location_codes, filled.hatchery_codes) or coalesce(filled.fishery = 50, false),
            'own_hatchery',
            'spawning_grounds'
        )) as place
    from filled
    left join tags on filled.source_id = tags.source_id and list_contains(tags.site_ids, filled.site_id)
),

years as (
    select
        source_id,
        run_year,
        place,
        list(site_id) as site_ids
    from places
    group by all
),

shares as (
    select
        *,
        fish / {{ exact_sum('fish', over='(partition by source_id, run_year)') }} as share_of_year
    from tags
    where fish > 0
),

-- The place's sites in the five years on either side. One that has far less than its usual share is not reported.
usual as (
    select
        years.source_id,
        years.run_year,
        years.place,
        shares.location_code,
        bool_or(list_has_any(shares.site_ids, years.site_ids))
        or max(if(shares.run_year = years.run_year, shares.share_of_year, 0))
        >= avg(shares.share_of_year order by shares.run_year, shares.share_of_year)
        * {{ threshold('site_not_filled', 'usual_share_ratio_from') }} as is_accounted_for,
        {{ exact_sum('shares.fish') }} as fish
    from years
    left join shares
        on
            years.source_id = shares.source_id and years.place = shares.place
            and abs(years.run_year - shares.run_year) <= 5
    group by years.source_id, years.run_year, years.place, shares.location_code
)

select
    source_id,
    run_year,
    place,
    coalesce(
        {{ exact_sum('if(is_accounted_for, 0, fish)') }}
        <= {{ exact_sum('fish') }} * {{ threshold('site_not_filled', 'unfilled_share_up_to') }},
        true
    ) as is_whole
from usual
group by source_id, run_year, place

union all
select distinct
    sources.source_id,
    rates.year as run_year,
    'river_harvest' as place,
    -- The rates may cover only some ages.
    false as is_whole
from {{ ref('int_cohorts__river_rates') }} as rates
inner join sources on {{ same_scenario('rates', 'sources') }}
