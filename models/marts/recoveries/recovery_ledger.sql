with files as (
    select * from {{ ref('stg_inputs__files') }}
),

originals as (
    select
        kept.row_id,
        files.source_file,
        kept.source_row
    from {{ ref('stg_rmis__recoveries') }} as kept
    semi join {{ ref('int_recoveries__duplicates') }} as duplicates on kept.row_id = duplicates.duplicate_of
    inner join files on kept.file_id = files.file_id
),

named as (
    select
        location_code,
        min(recovery_location_name) as name
    from {{ ref('stg_rmis__recoveries') }}
    group by location_code
),

locations as (
    select
        named.location_code,
        coalesce(known.recovery_name, named.name) as name,
        known.position
    from named
    left join {{ ref('stg_rmis__locations') }} as known on read_code(named.location_code) = known.location_code
)

select
    files.source_file,
    recoveries.source_row,
    recoveries.reporting_agency,
    recoveries.run_year,
    recoveries.recovery_id,
    recoveries.tag_code,
    recoveries.stock,
    recoveries.brood_year,
    recoveries.disposition,
    recoveries.fishery,
    recoveries.fishery_role,
    recoveries.year,
    recoveries.month,
    if(recoveries.stock is null, recoveries.run_year - recoveries.brood_year, recoveries.age) as age,
    recoveries.area,
    recoveries.area_source,
    recoveries.expansion,
    recoveries.tagging_weight,
    recoveries.expansion * coalesce(recoveries.tagging_weight, 1) as expanded_fish,
    recoveries.size_limit,
    recoveries.release_mortality,
    recoveries.proportion_legal,
    nullif(concat_ws(
        ', ',
        if(recoveries.is_tag_code_repaired, 'tag_code', null),
        if(recoveries.override_action = 'include', 'override', null)
    ), '') as repairs,
    nullif(concat_ws(
        ', ',
        if(recoveries.is_run_year_assumed, 'run_year', null),
        if(recoveries.is_month_assumed, 'month', null),
        if(recoveries.age != recoveries.own_age, 'age', null),
        if(recoveries.is_role_assumed, 'fishery_role', null),
        if(recoveries.is_clip_assumed and recoveries.disposition = 'used', 'clip', null),
        case
            when recoveries.is_expansion_of_stratum then 'expansion_of_stratum'
            when recoveries.is_expansion_assumed then 'expansion'
        end,
        if(recoveries.expansion != recoveries.unbounded_expansion, 'expansion_bounded', null),
        if(recoveries.is_size_limit_assumed, 'size_limit', null),
        if(recoveries.is_release_mortality_assumed, 'release_mortality', null),
        if(recoveries.is_legal_share_raised, 'proportion_legal', null)
    ), '') as assumptions,
    recoveries.unreadable_values,
    recoveries.override_reason,
    originals.source_file as duplicate_of_file,
    originals.source_row as duplicate_of_row,
    recoveries.is_simulated,
    recoveries.location_code as recovery_location_code,
    locations.name as recovery_location_name,
    locations.position[1] as latitude,
    locations.position[2] as longitude,
    recoveries.fishery_group,
    recoveries.is_selective as is_mark_selective,
    whole_date(recoveries.date_digits) as recovery_date,
    round(recoveries.length::double, 2) as length,
    recoveries.length_code::integer as length_code,
    recoveries.sex,
    recoveries.recorded_mark,
    recoveries.detection_method,
    recoveries.selective_flag as adclip_selective_fishery,
    recoveries.tag_status,
    recoveries.sample_type,
    recoveries.species::varchar as species,
    recoveries.catch_sample_id,
    programs.program,
    recoveries.estimated_number
from {{ ref('int_recoveries__expanded') }} as recoveries
inner join files on recoveries.file_id = files.file_id
left join locations on recoveries.location_code = locations.location_code
left join originals on recoveries.duplicate_of = originals.row_id
left join {{ ref('int_recoveries__programs') }} as programs on recoveries.tag_code = programs.tag_code
where recoveries.scenario = 'baseline'
