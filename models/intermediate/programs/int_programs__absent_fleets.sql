-- A fleet is one agency's fishery code.
with fleets as (
    select
        weights.hatchery_location_code,
        tags.species,
        tags.run_year,
        tags.fate,
        groups.fishery_group,
        tags.reporting_agency,
        tags.fishery,
        sum(tags.tags) as tags,
        sum(if(weights.weight_with_untagged > 0, tags.tags, 0)) as used_tags
    from {{ ref('int_programs__adult_recoveries') }} as tags
    inner join {{ ref('int_programs__codes') }} as codes on tags.tag_code = codes.tag_code
    inner join {{ ref('int_programs__weights') }} as weights on {{ weights_of('tags', 'weights') }}
    left join {{ ref('int_annual__fishery_places') }} as groups
        on tags.fishery = groups.fishery and tags.location_code = groups.location_code
    where tags.is_counted and not tags.is_escapement and not codes.is_wild
    group by all
),

caught as (
    select
        hatchery_location_code,
        species,
        run_year,
        fate,
        fishery_group,
        sum(used_tags) as tags
    from fleets
    group by all
),

-- The fleets that reported each group in the three years before, and in the three after.
nearby as (
    select
        caught.*,
        sides.side,
        fleets.reporting_agency,
        fleets.fishery,
        sum(if(fleets.run_year = caught.run_year, fleets.tags, 0)) as own_tags,
        count(nullif(fleets.run_year, caught.run_year)) as years,
        sum(if(fleets.run_year = caught.run_year, 0, fleets.tags)) as nearby_tags
    from caught
    cross join unnest([-1, 1]) as sides (side)
    inner join fleets
        on
            {{ same_hatchery('caught', 'fleets') }} and caught.fate = fleets.fate
            and caught.fishery_group = fleets.fishery_group
    where (fleets.run_year - caught.run_year) * sides.side between 0 and 3
    group by all
),

absent as (
    select
        *,
        nearby_tags / nullif(sum(nearby_tags) over of_side, 0) as share
    from nearby
    window of_side as (partition by hatchery_location_code, species, run_year, fate, fishery_group, side)
    qualify
        years >= {{ threshold('fishery_lacks_agency', 'years_from') }}
        and share > {{ threshold('fishery_lacks_agency', 'share_above') }}
        and (tags - own_tags) * share > (1 - share) * greatest(
            {{ threshold('fishery_lacks_agency', 'expected_tags_above') }},
            own_tags / {{ threshold('fishery_lacks_agency', 'found_share_below') }}
        )
)

select
    hatchery_location_code,
    species,
    run_year,
    fate,
    fishery_group,
    reporting_agency,
    fishery,
    share
from absent
qualify row_number() over (
    partition by hatchery_location_code, species, run_year, fate, fishery_group
    order by share desc, reporting_agency asc, fishery asc
) = 1
