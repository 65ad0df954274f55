with overlapping as (
    select * from {{ ref('int_recoveries__overlapping') }}
    where replacement_id is null
),

codes as (
    select
        fishery,
        case
            when fate != 'catch' then 'escapement'
            when usual_role = 'river_harvest' then 'river harvest'
            else 'ocean catch'
        end as side
    from {{ ref('fishery_codes') }}
),

-- A file that was pasted together has several downloads of one agency and run year.
downloads as (
    select
        file_id,
        reporting_agency,
        run_year,
        submitted,
        download,
        count(*) over (partition by file_id, reporting_agency, run_year) > 1 as is_pasted
    from overlapping
    group by file_id, reporting_agency, run_year, submitted, download
),

successions as (
    select
        older.download as older_download,
        newer.*,
        older.file_id as older_file_id
    from downloads as older
    inner join downloads as newer
        on
            older.reporting_agency = newer.reporting_agency
            and older.run_year = newer.run_year
            and older.submitted < newer.submitted
),

file_rows as (
    select recoveries.*
    from {{ ref('stg_rmis__recoveries') }} as recoveries
    semi join successions on recoveries.file_id = successions.file_id
),

-- What a file holds anywhere shows what its query asked for. In a pasted file, only the download's own rows do.
sources as (
    select
        file_id,
        'file' as part,
        tag_code,
        species,
        tag_status,
        fishery,
        location_code,
        water,
        date_digits,
        year
    from file_rows
    union all
    select
        file_id,
        (reporting_agency, run_year, download)::varchar as part,
        tag_code,
        species,
        tag_status,
        fishery,
        location_code,
        water,
        date_digits,
        year
    from overlapping
    where download in (select successions.download from successions)
),

contents as (
    select
        sources.file_id,
        sources.part,
        list(distinct sources.species) filter (where sources.species is not null) as species,
        list(distinct sources.fishery) as fisheries,
        list(distinct codes.side) as sides,
        list(distinct sources.water) as waters,
        list(distinct sources.year) as calendar_years,
        min(sources.date_digits) as first_date,
        max(sources.date_digits) as last_date
    from sources
    left join codes on sources.fishery = codes.fishery
    group by all
),

-- A query for other fish can return a code that was misread, or that is unresolved.
codes_held as (
    select
        sources.file_id,
        sources.part,
        sources.tag_code,
        list(distinct sources.species) filter (where sources.species is not null) as species
    from sources
    left join {{ ref('rmis_tag_statuses') }} as statuses on sources.tag_status = statuses.tag_status
    where sources.tag_code is null or statuses.is_read is not false
    group by all
),

sites_held as (
    select distinct
        file_id,
        location_code
    from sources
),

file_pairs as (
    select distinct
        older_file_id,
        file_id
    from successions
),

years_held as (
    select
        file_id,
        run_year,
        list(distinct reporting_agency) as agencies
    from file_rows
    group by all
),

-- The older rows that a query for the newer file's tag codes and run years would have returned.
comparable as (
    select
        older.row_id,
        older.file_id,
        older.source_row,
        older.fishery,
        older.location_code,
        older.reporting_agency,
        older.run_year,
        newer.file_id as newer_file_id,
        list_contains(years_held.agencies, older.reporting_agency) as has_agency
    from {{ ref('stg_rmis__recoveries') }} as older
    inner join file_pairs as newer on older.file_id = newer.older_file_id
    inner join years_held on newer.file_id = years_held.file_id and older.run_year = years_held.run_year
    inner join codes_held
        on newer.file_id = codes_held.file_id and codes_held.part = 'file' and older.tag_code = codes_held.tag_code
    where list_contains(codes_held.species, older.species) is not false
),

fishery_years as (
    select
        newer_file_id,
        fishery,
        count(distinct row(reporting_agency, run_year)) as submissions
    from comparable
    group by all
),

-- A query by site or region has few of the sites at which those tag codes were found.
site_counts as (
    select
        comparable.newer_file_id,
        count(distinct comparable.location_code) as older_sites,
        count(distinct sites_held.location_code) as kept_sites
    from comparable
    left join sites_held
        on comparable.newer_file_id = sites_held.file_id and comparable.location_code = sites_held.location_code
    group by all
),

-- Of two copies of a record, the one that counts can be the older file's.
copies as (
    select distinct
        duplicates.duplicate_of as row_id,
        overlapping.file_id
    from {{ ref('int_recoveries__duplicates') }} as duplicates
    inner join overlapping on duplicates.row_id = overlapping.row_id
),

missing as (
    select
        older.row_id,
        older.file_id,
        older.source_row,
        older.fishery,
        newer.file_id as newer_file_id,
        older.file_id = newer.file_id as is_same_file,
        list_contains(contents.species, older.species) is not false as has_species,
        codes_held.file_id is not null and list_contains(codes_held.species, older.species) is not false
            as has_tag_code,
        coalesce(older.date_digits not between contents.first_date and contents.last_date, false) as is_outside_dates,
        -- A withdrawn row can be a file's first or last, but many such rows show a query by date.
        list_contains(contents.calendar_years, older.year) is not false
        and not (is_outside_dates and count_if(is_outside_dates) over (partition by newer.file_id) >= 10) as has_date,
        sites_held.file_id is not null as has_site,
        list_contains(contents.waters, older.water)
        and coalesce(2 * site_counts.kept_sites > site_counts.older_sites or site_counts.kept_sites = 0, true)
            as has_region,
        -- One submission can withdraw a fishery. But a file did not ask for it if it has only one other, or
        -- nothing of its side, or lacks it in several submissions.
        list_contains(contents.fisheries, older.fishery) is not false
        or (
            len(contents.fisheries) > 1
            and list_contains(contents.sides, codes.side) is not false
            and coalesce(fishery_years.submissions, 1) = 1
            and 1 = count(distinct row(older.reporting_agency, older.run_year))
                over (partition by newer.file_id, older.fishery)
        ) as has_fishery
    from overlapping as older
    inner join successions as newer
        on
            older.download = newer.older_download
            and older.reporting_agency = newer.reporting_agency
            and older.run_year = newer.run_year
    inner join contents
        on
            newer.file_id = contents.file_id
            and contents.part
            = if(newer.is_pasted, (newer.reporting_agency, newer.run_year, newer.download)::varchar, 'file')
    left join codes_held
        on
            contents.file_id = codes_held.file_id
            and contents.part = codes_held.part
            and older.tag_code is not distinct from codes_held.tag_code
    left join codes on older.fishery = codes.fishery
    left join fishery_years on newer.file_id = fishery_years.newer_file_id and older.fishery = fishery_years.fishery
    left join sites_held on newer.file_id = sites_held.file_id and older.location_code = sites_held.location_code
    left join site_counts on newer.file_id = site_counts.newer_file_id
    anti join copies
        on older.row_id = copies.row_id and newer.file_id = copies.file_id and older.file_id != newer.file_id
),

-- The newer file has other agencies' rows of that year and tag code, and none of this agency's to give a date.
vanished as (
    select
        row_id,
        file_id,
        source_row,
        fishery
    from comparable
    where
        not has_agency
        and newer_file_id in (
            select held.file_id from file_rows as held
            group by held.file_id
            having count(distinct row(held.reporting_agency, held.run_year)) > 1
        )
),

compared as (
    select
        missing.row_id,
        missing.file_id,
        missing.source_row,
        missing.fishery,
        missing.has_tag_code as is_code_in_newer_file,
        -- A file that was limited by place in any way replaces only the sites that it has.
        bool_or(missing.has_tag_code and not (missing.has_fishery and missing.has_region))
            over (partition by missing.newer_file_id, missing.is_same_file) as is_limited,
        missing.has_tag_code and missing.has_date and missing.has_fishery and (missing.has_site or not is_limited)
            as was_asked_for,
        missing.is_same_file,
        not missing.is_same_file
        and (run.newer_files = 'replace_years' or (run.newer_files = 'replace_tag_codes' and was_asked_for))
            as is_withdrawn
    from missing
    cross join {{ ref('stg_study__run') }} as run
    where missing.has_species
    qualify was_asked_for or not missing.is_same_file
    union all by name
    select
        *,
        true as is_code_in_newer_file,
        false as is_same_file,
        false as is_withdrawn
    from vanished
)

select
    compared.row_id,
    compared.file_id,
    compared.source_row,
    compared.fishery,
    bool_or(compared.is_code_in_newer_file) as is_code_in_newer_file,
    bool_and(compared.is_same_file) as is_same_file,
    bool_or(compared.is_withdrawn) as is_withdrawn
from compared
anti join {{ ref('int_recoveries__duplicates') }} as duplicates on compared.row_id = duplicates.row_id
group by all
