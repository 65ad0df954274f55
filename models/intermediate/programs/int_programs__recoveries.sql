{{ config(materialized='view') }}

with linked as (
    select
        linked.*,
        linked.run_year - linked.brood_year as age,
        coalesce(linked.stated_expansion, linked.stratum_expansion) as known_expansion
    from {{ ref('int_recoveries__linked') }} as linked
    left join {{ ref('rmis_tag_statuses') }} as statuses on linked.tag_status = statuses.tag_status
    left join {{ ref('rmis_sample_types') }} as samples on linked.sample_type = samples.sample_type
    where
        linked.scenario = 'baseline'
        and linked.replacement_id is null
        and linked.duplicate_of is null
        and not linked.is_withdrawn
        and coalesce(
            linked.override_action = 'include',
            (statuses.is_read or linked.is_tag_status_unreadable) and samples.is_counted_in_other_samples is not true
        )
)

select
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
    coalesce(fisheries.fate != 'catch', false) as is_escapement
from linked
inner join {{ ref('int_programs__codes') }} as codes on linked.tag_code = codes.tag_code
left join {{ ref('fishery_codes') }} as fisheries on linked.fishery = fisheries.fishery
-- No salmon is older than 8, so such a tag was misread.
where fisheries.fate is distinct from 'juvenile' and coalesce(linked.age <= 8, true)
