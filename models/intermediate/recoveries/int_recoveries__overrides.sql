with overrides as (
    select * from {{ ref('stg_inputs__overrides') }}
),

recoveries as (
    select * from {{ ref('stg_rmis__recoveries') }}
),

by_id as (
    select
        overrides.override_id,
        recoveries.row_id,
        recoveries.tag_code,
        overrides.recovery_id = recoveries.recovery_id as is_exact
    from overrides
    inner join recoveries
        on
            overrides.reporting_agency = recoveries.reporting_agency
            and overrides.run_year = recoveries.run_year
            and ltrim(overrides.recovery_id, '0') = ltrim(recoveries.recovery_id, '0')
    where overrides.target_row is null
    -- Leading zeros are set aside only where no id matches with them.
    qualify is_exact or not bool_or(is_exact) over (partition by overrides.override_id)
),

named as (
    select * exclude (is_exact) from by_id
    union all
    select
        overrides.override_id,
        recoveries.row_id,
        recoveries.tag_code
    from overrides
    inner join {{ ref('stg_inputs__files') }} as files on overrides.target_file = files.source_file
    inner join recoveries
        on files.file_id = recoveries.file_id and overrides.target_row = recoveries.source_row
),

-- An override of a copy is an override of the record.
matched as (
    select distinct
        named.override_id,
        coalesce(duplicates.duplicate_of, named.row_id) as row_id
    from named
    inner join overrides on named.override_id = overrides.override_id
    left join {{ ref('int_recoveries__duplicates') }} as duplicates
        on named.row_id = duplicates.row_id
    inner join recoveries as winners on coalesce(duplicates.duplicate_of, named.row_id) = winners.row_id
    anti join {{ ref('int_recoveries__superseded') }} as superseded
        on winners.row_id = superseded.row_id and superseded.is_withdrawn
    where overrides.tag_code is null or overrides.tag_code = winners.tag_code
)

select
    overrides.*,
    matched.row_id
from overrides
left join matched on overrides.override_id = matched.override_id
