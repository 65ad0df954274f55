with codes as (
    select * from {{ ref('int_coverage__codes') }}
),

of_stocks as (
    select
        'stock' as source_type,
        stock as source,
        scenario,
        tag_code,
        usual_role in ('hatchery', 'spawning_ground') as is_escapement,
        not coalesce(usual_role = 'river_harvest' or is_escapement, false) as is_ocean,
        if(is_ocean, coalesce(year, run_year), run_year) as recovery_year,
        age as cohort_age,
        fishery,
        location_code,
        reporting_agency,
        case
            when disposition = 'tag_not_read' then 'unresolved'
            when disposition != 'used' then if(is_ocean, 'ocean_excluded', 'river_excluded')
        end as omission,
        expansion * (1 + coalesce(release_deaths_per_harvest + dropoff_deaths_per_harvest, 0)) as tag_fish
    from (select * exclude (is_ocean) from {{ ref('int_recoveries__of_stocks') }}) as tags
    where
        (
            disposition in (
                'used', 'excluded_fishery', 'no_fishery_group', 'no_expansion', 'no_month', 'age_out_of_range'
            )
            or (disposition = 'tag_not_read' and tag_status in (
                select statuses.tag_status from {{ ref('rmis_tag_statuses') }} as statuses
                where statuses.is_unresolved
            ))
        )
        and usual_role is distinct from 'juvenile'
        and is_old_enough
),

-- A family only lends its pattern, so its recoveries are taken as RMIS gives them.
of_families as (
    select
        codes.source_type,
        codes.source,
        codes.scenario,
        codes.tag_code,
        coalesce(fisheries.fate != 'catch', false) as is_escapement,
        not is_escapement and coalesce(fisheries.usual_role != 'river_harvest', tags.water != 'fresh') as is_ocean,
        tags.run_year as recovery_year,
        tags.fishery,
        tags.location_code,
        nullif(tags.expansion, 0) as tag_fish
    from {{ ref('stg_rmis__recoveries') }} as tags
    inner join codes on tags.tag_code = codes.tag_code and codes.source_type = 'family'
    inner join {{ ref('int_coverage__releases') }} as releases on tags.tag_code = releases.tag_code
    semi join {{ ref('rmis_tag_statuses') }} as statuses on tags.tag_status = statuses.tag_status and statuses.is_read
    anti join {{ ref('int_recoveries__superseded') }} as superseded on tags.row_id = superseded.row_id
    left join {{ ref('fishery_codes') }} as fisheries on tags.fishery = fisheries.fishery
    where
        tags.replacement_id is null
        and fisheries.fate is distinct from 'juvenile'
        and coalesce(tags.run_year > releases.release_year, true)
),

stacked as (
    select * from of_stocks
    union all by name
    select * from of_families
),

counted as (
    select
        * exclude (tag_fish),
        count(*) as tags,
        count(tag_fish) as expanded_tags,
        coalesce({{ exact_sum('if(tag_fish > 1e9, 1e9, tag_fish)') }}, 0) as fish,
        null::boolean as is_home
    from stacked
    group by all
    {% if has_section('programs') %}
        union all by name
        select
            'program' as source_type,
            program as source,
            'baseline' as scenario,
            tag_code,
            is_escapement,
            fate = 'marine_catch' as is_ocean,
            run_year as recovery_year,
            fishery,
            location_code,
            reporting_agency,
            is_home,
            coalesce(exclusion, if(is_clip_assumed, 'clip_unknown', null)) as omission,
            tags,
            tags - unexpanded_tags as expanded_tags,
            fish - unexpanded_tags as fish
        from {{ ref('int_programs__adult_recoveries') }}
        where fate != 'outside_escapement' and (is_counted or exclusion = 'unresolved')
    {% endif %}
),

described as (
    select
        codes.source_id,
        codes.part_id,
        codes.brood_year,
        counted.*,
        counted.recovery_year - codes.brood_year as age,
        fisheries.fate,
        fisheries.group_gear,
        -- Broodstock that a hatchery collects in the river is its return too. A trap could hide a silent hatchery.
        counted.is_escapement and fisheries.usual_role = 'hatchery' and fisheries.fate != 'trap' as is_at_hatchery,
        case
            when fisheries.usual_role is not null then fisheries.usual_role in ('commercial', 'recreational')
            when upper(counted.location_code[2]) in ('M', 'F') then upper(counted.location_code[2]) = 'M'
            else counted.is_ocean
        end as is_marine,
        coalesce(read_code(counted.location_code) = releases.hatchery_location_code, false) as has_hatchery_code,
        case
            when has_hatchery_code or sites.basin in (releases.hatchery_basin, releases.release_basin) then true
            when sites.basin != releases.hatchery_basin then false
        end as is_in_home_basin,
        releases.is_from_hatchery,
        releases.species
    from counted
    inner join codes
        on
            counted.source_type = codes.source_type and counted.source = codes.source
            and counted.scenario = codes.scenario and counted.tag_code = codes.tag_code
    inner join {{ ref('int_coverage__releases') }} as releases on counted.tag_code = releases.tag_code
    left join {{ ref('fishery_codes') }} as fisheries on counted.fishery = fisheries.fishery
    left join {{ ref('stg_rmis__locations') }} as sites
        on if(counted.is_escapement, read_code(counted.location_code), null) = sites.location_code
    where counted.recovery_year - codes.brood_year between 1 and 9
),

-- Some agencies give a hatchery's recoveries its own location code. A neighbor's must then not hide their absence.
coded as (
    select
        part_id,
        sum(if(has_hatchery_code, tags, 0)) / sum(tags) as share
    from described
    where is_at_hatchery
    group by part_id
),

placed as (
    select
        described.*,
        case
            when
                described.is_at_hatchery and described.is_from_hatchery
                and case
                    when described.has_hatchery_code or described.location_code is null then true
                    when described.is_in_home_basin is null
                        then coded.share <= {{ threshold('gap_in', 'own_code_share_without_basin_above') }}
                    else described.is_in_home_basin and coded.share <= {{ threshold('gap_in', 'own_code_share_above') }}
                end
                then 'own_hatchery'
            when described.is_escapement
                then if(described.fate = 'spawning_ground', 'spawning_grounds', 'other_escapement')
            when not described.is_marine then 'river_harvest'
            else if(described.group_gear = 'troll', 'troll', 'other_marine')
        end as place
    from described
    left join coded on described.part_id = coded.part_id
)

select
    source_id,
    part_id,
    tag_code,
    brood_year,
    age,
    coalesce(cohort_age, age) as cohort_age,
    place,
    fishery,
    -- A fishery's site matters only where catch/sample records can say that it was closed.
    if(is_escapement or exists (select 1 from {{ ref('stg_rmis__catch_samples') }}), location_code, null)
        as location_code,
    reporting_agency,
    species,
    is_ocean,
    is_home,
    omission,
    sum(tags)::integer as tags,
    sum(expanded_tags)::integer as expanded_tags,
    {{ exact_sum('fish') }} as fish
from placed
group by all
