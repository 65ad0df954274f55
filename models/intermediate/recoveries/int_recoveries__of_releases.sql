{{ config(materialized='view') }}

with located_replacements as (
    select replacement_id from {{ ref('stg_rmis__recoveries') }}
    where replacement_id is not null
    group by replacement_id
    having count(location_code) = count(*)
),

linked as (
    select
        linked.*,
        linked.run_year - linked.brood_year as age,
        coalesce(
            linked.stated_expansion, linked.stratum_expansion, if(linked.stock is null, null, linked.missing_expansion)
        ) as known_expansion,
        linked.replacement_id is not null as is_replacement,
        coalesce(
            linked.stock is not null and linked.is_in_broods
            and list_contains(linked.replaced_fisheries, linked.fishery) and linked.is_replaced_year,
            false
        ) as is_in_replaced_fishery,
        located.replacement_id is not null as has_located_replacement,
        coalesce(linked.override_action = 'include', statuses.is_read or linked.is_tag_status_unreadable, false)
            as is_read,
        case
            when linked.duplicate_of is not null then 'duplicate'
            when linked.is_withdrawn then 'withdrawn'
            when linked.override_action = 'exclude' then 'excluded_by_override'
            when linked.override_action = 'include' then null
            when (statuses.is_read or statuses.is_unresolved or linked.is_tag_status_unreadable) is not true
                then 'tag_not_read'
            when samples.is_counted_in_other_samples then 'voluntary_return'
        end as row_omission
    from {{ ref('int_recoveries__linked') }} as linked
    left join {{ ref('rmis_tag_statuses') }} as statuses on linked.tag_status = statuses.tag_status
    left join {{ ref('rmis_sample_types') }} as samples on linked.sample_type = samples.sample_type
    left join located_replacements as located on linked.stock_replacement_id = located.replacement_id
    where linked.scenario = 'baseline'
),

-- A stock that does not count a trap has still given the whole escapement of that age.
outside as (
    select tags.row_id
    from {{ ref('int_recoveries__of_stocks') }} as tags
    left join {{ ref('int_annual__escapement_outside') }} as given
        on {{ same_cohort('tags', 'given') }} and tags.run_year - tags.brood_year = given.age
    where
        tags.scenario = 'baseline'
        and (
            tags.disposition = 'outside_escapement'
            or (
                tags.disposition = 'excluded_fishery' and given.is_replacement
                and tags.usual_role in ('hatchery', 'spawning_ground')
            )
        )
)

select
    linked.row_id,
    linked.file_id,
    linked.source_row,
    linked.tag_code,
    linked.run_year,
    linked.age,
    linked.fishery,
    linked.reporting_agency,
    linked.sampling_agency,
    linked.sampling_site,
    linked.location_code,
    linked.recovery_location_name,
    linked.length,
    linked.length_code,
    linked.sex,
    linked.submitted,
    linked.species::varchar as recorded_species,
    linked.water,
    -- Agencies flag rows of escapement too, but a hatchery or a survey counts unclipped fish whatever the flag.
    if(fisheries.fate != 'catch', null, linked.selective_flag) as selective_flag,
    linked.detection_method,
    linked.is_read,
    coalesce(linked.stated_expansion, linked.stratum_expansion) as rmis_expansion,
    coalesce(linked.known_expansion, 1) as expansion,
    linked.known_expansion is null as is_unexpanded,
    coalesce(linked.run_year <= codes.release_year or linked.age < 1, false) as is_of_release_year,
    coalesce(
        linked.unreadable_values,
        if(linked.fishery is null, 'fishery (blank)', null),
        if(linked.run_year is null, 'recovery_date (blank)', null)
    ) as unreadable_values,
    case
        when fisheries.fate != 'catch' then fisheries.fate
        when linked.water = 'marine' then 'marine_catch'
        when linked.water = 'fresh' then 'river_catch'
        else if(coalesce(fisheries.usual_role, 'commercial') = 'river_harvest', 'river_catch', 'marine_catch')
    end as fate,
    coalesce(fisheries.fate != 'catch', false) as is_escapement,
    linked.is_replacement,
    linked.is_clipped,
    codes.counts_clipped_fish and linked.is_clipped is null as is_clip_assumed,
    case
        when linked.is_in_replaced_fishery and not linked.is_replacement then 'replaced'
        when not linked.is_read then 'unresolved'
        when codes.counts_clipped_fish and not linked.is_clipped and linked.override_action is null
            then 'unclipped_fish'
        when outside.row_id is not null then 'outside_escapement'
    end as exclusion,
    -- Figures that have no site replace a brood's total, and leave RMIS's rows to say where its fish went.
    linked.is_read
    and coalesce(exclusion != 'unclipped_fish', true)
    and (not linked.is_in_replaced_fishery or linked.is_replacement = linked.has_located_replacement) as is_at_site,
    case
        when linked.row_omission is not null then linked.row_omission
        when
            linked.is_replacement
            and (linked.is_in_replaced_fishery and linked.replacement_id = linked.stock_replacement_id) is not true
            then 'unused_replacement'
        when fisheries.fate = 'juvenile' then 'juvenile'
        when codes.tag_code is null then 'unknown_tag_code'
        -- No salmon is older than 8, so such a tag was misread.
        when linked.age > 8 then 'misread'
    end as omission
from linked
left join {{ ref('int_stocks__release_groups') }} as codes
    on linked.tag_code = codes.tag_code and codes.mark != 'untagged' and codes.unreadable_values is null
left join {{ ref('fishery_codes') }} as fisheries on linked.fishery = fisheries.fishery
left join outside on linked.row_id = outside.row_id
