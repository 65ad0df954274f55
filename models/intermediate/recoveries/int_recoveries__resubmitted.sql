with overlapping as (
    select * from {{ ref('int_recoveries__overlapping') }}
    where replacement_id is null
),

-- One export can hold several submission dates, so files are compared by their latest.
submissions as (
    select
        file_id,
        reporting_agency,
        run_year,
        max(submitted) as submitted
    from overlapping
    group by all
),

successions as (
    select
        older.file_id,
        older.reporting_agency,
        older.run_year,
        newer.file_id as newer_file_id
    from submissions as older
    inner join submissions as newer
        on
            older.reporting_agency = newer.reporting_agency
            and older.run_year = newer.run_year
            and older.submitted < newer.submitted
),

-- What a newer file holds anywhere shows what its query asked for.
contents as (
    select
        recoveries.file_id,
        list(distinct recoveries.fishery) as fisheries,
        list(distinct recoveries.year) as calendar_years,
        list(distinct recoveries.tag_code) as tag_codes
    from {{ ref('stg_rmis__recoveries') }} as recoveries
    semi join successions on recoveries.file_id = successions.newer_file_id
    group by recoveries.file_id
),

codes_held as (
    select
        file_id,
        unnest(tag_codes) as tag_code
    from contents
),

missing as (
    select
        overlapping.row_id,
        overlapping.file_id,
        overlapping.source_row,
        overlapping.fishery,
        successions.newer_file_id,
        codes_held.file_id is not null as has_tag_code,
        coalesce(list_contains(contents.calendar_years, overlapping.year), true) as has_calendar_year,
        -- One submission can withdraw a fishery. A file that lacks it in several, or has no other, did not ask for it.
        list_contains(contents.fisheries, overlapping.fishery) is not false
        or (
            len(contents.fisheries) > 1
            and 1 = count(distinct row(overlapping.reporting_agency, overlapping.run_year))
                over (partition by successions.newer_file_id, overlapping.fishery)
        ) as has_fishery
    from overlapping
    inner join successions
        on
            overlapping.file_id = successions.file_id
            and overlapping.reporting_agency = successions.reporting_agency
            and overlapping.run_year = successions.run_year
    inner join contents on successions.newer_file_id = contents.file_id
    left join codes_held
        on
            successions.newer_file_id = codes_held.file_id
            and overlapping.tag_code is not distinct from codes_held.tag_code
    anti join {{ ref('int_recoveries__duplicates') }} as duplicates on overlapping.row_id = duplicates.row_id
)

select
    missing.row_id,
    missing.file_id,
    missing.source_row,
    missing.fishery,
    bool_or(missing.has_tag_code) as is_code_in_newer_file,
    case run.newer_files
        when 'replace_years' then true
        when 'replace_tag_codes'
            then bool_or(missing.has_tag_code and missing.has_calendar_year and missing.has_fishery)
        else false
    end as is_withdrawn
from missing
cross join {{ ref('stg_study__run') }} as run
group by missing.row_id, missing.file_id, missing.source_row, missing.fishery, run.newer_files
