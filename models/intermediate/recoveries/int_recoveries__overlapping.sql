with recoveries as (
    select * from {{ ref('stg_rmis__recoveries') }}
),

files as (
    select
        file_id,
        bool_or(recovery_id like '0%' and len(recovery_id) > 1) as keeps_zeros,
        bool_or(is_tag_code_repaired) as repaired_tags
    from recoveries
    group by file_id
),

agency_years as (
    select
        replacement_id,
        reporting_agency,
        run_year,
        bool_or(recovery_id is null or reporting_agency is null) as lacks_ids,
        count(distinct row(file_id, submitted)) as downloads
    from recoveries
    group by all
),

shared_years as (
    select * from agency_years
    qualify
        downloads > 1
        or (
            bool_or(lacks_ids) over (partition by replacement_id, run_year)
            and count(*) over (partition by replacement_id, run_year) > 1
        )
),

shared_ids as (
    select hash(reporting_agency, run_year, recovery_id) as id_hash
    from recoveries
    where recovery_id is not null
    group by all
    having count(*) > 1
),

candidates as (
    select recoveries.*
    from recoveries
    where
        hash(recoveries.reporting_agency, recoveries.run_year, recoveries.recovery_id) in (
            select shared_ids.id_hash from shared_ids
        )
        or hash(recoveries.replacement_id, recoveries.reporting_agency, recoveries.run_year) in (
            select hash(years.replacement_id, years.reporting_agency, years.run_year)
            from shared_years as years
        )
)

select
    candidates.* exclude (recovery_id),
    if(candidates.reporting_agency is null, null, candidates.recovery_id) as recovery_id,
    -- The later submission is the better, and then the file that the study lists first.
    coalesce(candidates.submitted, 0)::bigint * 1000000 - candidates.file_id as download,
    coalesce({{ is_damaged_id('candidates.recovery_id') }}, false) as is_id_damaged,
    not files.keeps_zeros as may_lack_zeros,
    not files.keeps_zeros and files.repaired_tags as lacks_zeros
from candidates
inner join files on candidates.file_id = files.file_id
