{{ config(
    materialized='incremental',
    incremental_strategy='append',
    pre_hook="
        {% if is_incremental() %}
            delete from {{ this }} where file_id not in (select file_id from {{ source('raw', 'files') }})
        {% endif %}
    "
) }}

with files as (
    select
        file_id,
        decimal_mark,
        date_order
    from {{ source('raw', 'files') }}
    {% if is_incremental() %}
        where file_id not in (select distinct known.file_id from {{ this }} as known)
    {% endif %}
),

cells as (
    select
        recoveries.*,
        files.decimal_mark,
        files.date_order
    from {{ source('raw', 'recoveries') }} as recoveries
    inner join files on recoveries.file_id = files.file_id
),

typed as (
    select
        *,
        read_tag_code(tag_code) as clean_tag_code,
        read_date(recovery_date, date_order) as date_digits,
        read_date(submission_date, date_order) as submitted,
        read_mark(recorded_mark, decimal_mark) as clean_mark,
        read_year(run_year) as clean_run_year,
        read_integer(fishery, decimal_mark) as clean_fishery,
        read_integer(tag_status, decimal_mark) as clean_tag_status,
        read_integer(sample_type, decimal_mark) as clean_sample_type,
        read_number(estimated_number, decimal_mark) as any_expansion,
        if(any_expansion between 0 and 99999.99, any_expansion, null) as expansion
    from cells
)

select
    file_id,
    record,
    source_row,
    submitted,
    read_agency(reporting_agency) as reporting_agency,
    recovery_id,
    clean_tag_code as tag_code,
    coalesce(clean_run_year, date_digits // 10000) as run_year,
    date_digits,
    date_digits // 10000 as year,
    nullif(date_digits // 100 % 100, 0) as month,
    clean_fishery as fishery,
    clean_tag_status as tag_status,
    clean_sample_type as sample_type,
    expansion,
    upper(coalesce(sampling_agency, reporting_agency)) as sampling_agency,
    sampling_site,
    replace(recovery_location_code, '^', ' ') as location_code,
    case upper(recovery_location_code[2]) when 'M' then 'marine' when 'F' then 'fresh' else 'unknown' end as water,
    clean_mark as recorded_mark,
    case clean_mark[1] when '5' then true when '0' then false end as is_clipped,
    try_cast(species as integer) as species,
    try_cast(replace(length, ',', '.') as float) as length,
    sex,
    try_cast(length_code as utinyint) as length_code,
    coalesce(try_cast(length_code as integer) = 0, length_code is null) as is_fork_length,
    recovery_location_name,
    upper(adclip_selective_fishery[1]) as selective_flag,
    upper(detection_method[1]) as detection_method,
    catch_sample_id,
    coalesce(clean_tag_code != tag_code, false) as is_tag_code_repaired,
    tag_code is not null and clean_tag_code is null as is_tag_code_unreadable,
    run_year is null and date_digits is not null as is_run_year_assumed,
    nullif(concat_ws(
        ', ',
        {{ unreadable('tag_code', 'tag_code', 'clean_tag_code') }},
        {{ unreadable('recovery_date', 'recovery_date', 'date_digits') }},
        {{ unreadable('run_year', 'run_year', 'clean_run_year') }},
        {{ unreadable('tag_status', 'tag_status', 'clean_tag_status') }},
        {{ unreadable('sample_type', 'sample_type', 'clean_sample_type') }},
        {{ unreadable('submission_date', 'submission_date', 'submitted') }}
    ), '') as unreadable_values,
    -- An override can correct these two, so they are kept apart.
    {{ unreadable('fishery', 'fishery', 'clean_fishery') }} as unreadable_fishery,
    {{ unreadable('estimated_number', 'estimated_number', 'expansion') }} as unreadable_expansion,
    tag_status is not null and clean_tag_status is null as is_tag_status_unreadable
from typed
