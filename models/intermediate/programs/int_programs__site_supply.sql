with tags as (
    select
        tags.*,
        codes.hatchery_location_code,
        codes.release_basin
    from {{ ref('int_programs__site_tags') }} as tags
    inner join {{ ref('int_programs__codes') }} as codes on tags.tag_code = codes.tag_code
    where tags.part = 'hatchery' and not tags.is_in_other_reach
),

contributors as (
    select
        place_id,
        hatchery_location_code,
        species,
        2 * {{ exact_sum("if(fate = 'hatchery', fish, 0)") }} > {{ exact_sum('fish') }} as is_at_hatchery,
        min(location_code) as location_code,
        arg_max(release_basin, (fish, release_basin)) as release_basin
    from tags
    where hatchery_location_code is not null
    group by place_id, hatchery_location_code, species
    qualify row_number() over (partition by place_id order by {{ exact_sum('fish') }} desc, hatchery_location_code) = 1
),

sites as (
    select
        sites.site_id,
        sites.run_year,
        sites.fishery,
        sites.runs,
        sites.location_codes,
        contributors.hatchery_location_code,
        contributors.species,
        contributors.is_at_hatchery,
        -- Without `locations`, a site is taken to be in the basin of its main release.
        if(contributors.is_at_hatchery, null, coalesce(places.basin, contributors.release_basin)) as spawning_basin
    from {{ ref('int_programs__sites') }} as sites
    inner join contributors on sites.place_id = contributors.place_id
    left join {{ ref('int_programs__places') }} as places on contributors.location_code = places.location_code
),

-- A site is supplied by its main hatchery, by one with its code, and by what is released there or in a spawning basin.
supply as (
    select
        sites.site_id,
        {{ production_share('production.is_represented') }} as represented_share,
        {{ production_share('production.has_unclipped_code') }} as released_unclipped_share,
        {{ doubted_share('not production.is_represented') }} as unrepresented_share,
        {{ doubted_share('production.is_unrecovered') }} as unrecovered_share
    from sites
    inner join {{ ref('int_programs__production_years') }} as production
        on sites.species is not distinct from production.species and sites.run_year = production.run_year
    where
        coalesce(list_contains(sites.runs, production.run), true)
        and (
            (production.hatchery_location_code = sites.hatchery_location_code and not production.is_stated_elsewhere)
            or production.release_basin = sites.spawning_basin
            or list_contains(sites.location_codes, production.release_location_code)
            or (
                list_contains(sites.location_codes, production.hatchery_location_code)
                and not production.is_stated_elsewhere
            )
        )
    group by sites.site_id
),

-- Of a program's fish that are missing from a kind of place, a site would have had its usual part.
usual as (
    select
        source_id,
        species,
        place,
        fishery,
        location_code,
        {{ exact_sum('fish') }}
        / nullif({{ exact_sum(exact_sum('fish'), over='(partition by source_id, place)') }}, 0) as share
    from {{ ref('int_coverage__recoveries') }}
    where
        list_contains({{ escapement_places() }}, place)
        and source_id in (
            select sources.source_id from {{ ref('int_coverage__codes') }} as sources
            where sources.source_type = 'program'
        )
    group by source_id, species, place, fishery, location_code
),

site_codes as (
    select
        *,
        unnest(list_distinct(location_codes)) as code
    from sites
),

missing as (
    select
        site_codes.site_id,
        {{ exact_sum('missing.fish * usual.share') }} as fish
    from site_codes
    inner join usual
        on
            site_codes.code = read_code(usual.location_code) and site_codes.species is not distinct from usual.species
            and coalesce(site_codes.fishery = usual.fishery, true)
    inner join {{ ref('int_coverage__missing_fish') }} as missing
        on
            usual.source_id = missing.source_id and usual.place = missing.place
            and site_codes.run_year = missing.brood_year + missing.age
    where missing.omission in ('year', 'gap', 'unsampled', 'carcasses')
    group by site_codes.site_id
)

select
    sites.site_id,
    sites.hatchery_location_code,
    sites.species,
    sites.is_at_hatchery,
    supply.represented_share,
    supply.unrepresented_share,
    supply.released_unclipped_share,
    greatest(supply.unrecovered_share, coalesce(absent.absent_share, 1)) as absent_share,
    missing.fish as missing_fish
from sites
left join supply on sites.site_id = supply.site_id
left join missing on sites.site_id = missing.site_id
left join {{ ref('int_programs__absent_broods') }} as absent
    on {{ same_hatchery('sites', 'absent') }} and sites.run_year = absent.run_year and absent.is_escapement
