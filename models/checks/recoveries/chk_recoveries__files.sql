-- The recovery files and the site table.
with files as (
    select * from {{ ref('stg_inputs__files') }}
),

kept as (
    select overlapping.*
    from {{ ref('int_recoveries__overlapping') }} as overlapping
    anti join {{ ref('int_recoveries__superseded') }} as superseded on overlapping.row_id = superseded.row_id
),

shared_ids as (
    select * from kept
    where recovery_id is not null
    qualify count(*) over (partition by download, reporting_agency, run_year, recovery_id) > 1
),

resubmitted as (
    select
        resubmitted.*,
        files.source_file,
        run.newer_files
    from {{ ref('int_recoveries__resubmitted') }} as resubmitted
    inner join files on resubmitted.file_id = files.file_id
    cross join {{ ref('stg_study__run') }} as run
),

-- Without submission dates, nothing shows which of two files is the newer.
undated as (
    select distinct file_id
    from {{ ref('int_recoveries__overlapping') }}
    where replacement_id is null
    qualify submitted is null and count(distinct file_id) over (partition by reporting_agency, run_year) > 1
),

-- An agency that changed its code has its records under both, where an old download stands beside a new one.
renamed as (
    select
        min(reporting_agency) as first_agency,
        max(reporting_agency) as second_agency,
        max(file_id) as file_id
    from {{ ref('stg_rmis__recoveries') }}
    where
        recovery_id is not null and tag_code is not null
        and run_year in (
            select years.run_year from {{ ref('stg_rmis__recoveries') }} as years
            group by years.run_year
            having min(years.file_id) < max(years.file_id)
        )
    group by hash(run_year, recovery_id, tag_code, date_digits)
    having first_agency < second_agency
),

sites as (
    select
        site_areas.source_file,
        site_areas.sampling_agency,
        site_areas.sampling_site,
        min(site_areas.source_row) as source_row,
        string_agg(distinct site_areas.area, ' and ' order by site_areas.area) as areas
    from {{ ref('stg_inputs__site_areas') }} as site_areas
    left join {{ ref('stg_study__areas') }} as known on site_areas.area = known.area
    group by all
    having count(distinct site_areas.area) > 1 or count(known.area) = 0
),

unknown_codes as (
    {% for check_id, column, known in [
        ('unknown_code.tag_status', 'tag_status', 'rmis_tag_statuses'),
        ('unknown_code.sample_type', 'sample_type', 'rmis_sample_types'),
    ] %}
        select
            file_id,
            min(source_row) as source_row,
            '{{ check_id }}' as check_id,
            json_object('count', count(*), 'codes', string_agg(
                distinct {{ column }}::varchar, ', ' order by {{ column }}::varchar
            )) as details
        from {{ ref('stg_rmis__recoveries') }}
        where {{ column }} not in (select codes.{{ column }} from {{ ref(known) }} as codes)
        group by file_id
        union all
    {% endfor %}
    select
        file_id,
        min(source_row) as source_row,
        'unknown_code' as check_id,
        json_object('count', count(*)) as details
    from {{ ref('stg_rmis__recoveries') }}
    where tag_status is null and not is_tag_status_unreadable
    group by file_id
),

wanted_columns as (
    select wanted.* from (
        values
        ('missing_column.tag_status', 'tag_status'),
        ('missing_column.sample_type', 'sample_type'),
        ('missing_column.run_year', 'run_year'),
        ('missing_column.recovery_id', 'recovery_id')
    ) as wanted (check_id, name)
)

select
    'shared_recovery_id' as check_id,
    files.source_file,
    min(shared_ids.source_row) as source_row,
    json_object('count', count(*)) as details
from shared_ids
inner join files on shared_ids.file_id = files.file_id
group by files.source_file

union all
{% for check_id, condition in [
    ('withdrawn_recovery', "newer_files = 'add' and is_code_in_newer_file and not is_same_file"),
    ('withdrawn_recovery.same_file', 'is_same_file'),
    ('withdrawn_recovery.kept', "newer_files != 'add' and not is_withdrawn and not is_same_file"),
    ('recoveries_replaced', 'is_withdrawn'),
] %}
    select
        '{{ check_id }}' as check_id,
        source_file,
        min(source_row) as source_row,
        json_object('count', count(*), 'fisheries', {{ listing('fishery') }}) as details
    from resubmitted
    where {{ condition }}
    group by source_file
    union all
{% endfor %}
select
    'undated_file' as check_id,
    files.source_file,
    null as source_row,
    json_object() as details
from undated
inner join files on undated.file_id = files.file_id
cross join {{ ref('stg_study__run') }} as run
where run.newer_files != 'add'

union all
select
    'agencies_share_records' as check_id,
    files.source_file,
    null as source_row,
    json_object('first', renamed.first_agency, 'second', renamed.second_agency, 'count', count(*)) as details
from renamed
inner join files on renamed.file_id = files.file_id
group by files.source_file, renamed.first_agency, renamed.second_agency
having count(*) >= {{ threshold('agencies_share_records', 'records_from') }}

union all
select
    'withdrawn_catch_sample' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('count', count(*)) as details
from {{ ref('stg_rmis__catch_samples') }}
where is_outdated
group by source_file

union all
select
    'unusable_site' as check_id,
    source_file,
    source_row,
    json_object('sampling_agency', sampling_agency, 'sampling_site', sampling_site, 'areas', areas) as details
from sites

union all
select
    wanted_columns.check_id,
    files.source_file,
    null as source_row,
    json_object() as details
from files
inner join wanted_columns on not list_contains(files.columns_found, wanted_columns.name)
where files.input_kind = 'recoveries'

union all
select
    unknown_codes.check_id,
    files.source_file,
    unknown_codes.source_row,
    unknown_codes.details
from unknown_codes
inner join files on unknown_codes.file_id = files.file_id

union all
{{ stale_source('recoveries', 'run_year', ref('stg_rmis__recoveries')) }}
