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
    {% for column, known in [('tag_status', 'rmis_tag_statuses'), ('sample_type', 'rmis_sample_types')] %}
        select
            file_id,
            min(source_row) as source_row,
            format(
                {{ message('unknown_code.' ~ column, 'count', 'codes') }},
                count(*), string_agg(distinct {{ column }}::varchar, ', ' order by {{ column }}::varchar)
            ) as message
        from {{ ref('stg_rmis__recoveries') }}
        where {{ column }} not in (select codes.{{ column }} from {{ ref(known) }} as codes)
        group by file_id
        union all
    {% endfor %}
    select
        file_id,
        min(source_row) as source_row,
        format({{ message('unknown_code', 'count') }}, count(*)) as message
    from {{ ref('stg_rmis__recoveries') }}
    where tag_status is null and not is_tag_status_unreadable
    group by file_id
),

wanted_columns as (
    {% for column in ['tag_status', 'sample_type', 'run_year', 'recovery_id'] %}
        select
            '{{ column }}' as name,
            {{ message('missing_column.' ~ column) }} as message
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    {{ problem('shared_recovery_id', 'files.source_file', 'min(shared_ids.source_row)') }},
    format({{ message('shared_recovery_id', 'count') }}, count(*)) as message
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
        {{ problem(check_id, 'source_file', 'min(source_row)') }},
        format({{ message(check_id, 'count', 'fisheries') }}, count(*), {{ listing('fishery') }}) as message
    from resubmitted
    where {{ condition }}
    group by source_file
    union all
{% endfor %}
select
    {{ problem('undated_file', 'files.source_file', 'null') }},
    format({{ message('undated_file') }}) as message
from undated
inner join files on undated.file_id = files.file_id
cross join {{ ref('stg_study__run') }} as run
where run.newer_files != 'add'

union all
select
    {{ problem('withdrawn_catch_sample', 'source_file', 'min(source_row)') }},
    format({{ message('withdrawn_catch_sample', 'count') }}, count(*)) as message
from {{ ref('stg_rmis__catch_samples') }}
where is_outdated
group by source_file

union all
select
    {{ problem('unusable_site', 'source_file', 'source_row') }},
    format(
        {{ message('unusable_site', 'sampling_agency', 'sampling_site', 'areas') }},
        sampling_agency,
        sampling_site,
        areas
    ) as message
from sites

union all
select
    {{ problem('missing_column.tag_status', 'files.source_file', 'null') }},
    wanted_columns.message
from files
inner join wanted_columns on not list_contains(files.columns_found, wanted_columns.name)
where files.input_kind = 'recoveries'

union all
select
    {{ problem('unknown_code', 'files.source_file', 'unknown_codes.source_row') }},
    unknown_codes.message
from unknown_codes
inner join files on unknown_codes.file_id = files.file_id

union all
{{ stale_source('recoveries', 'run_year', ref('stg_rmis__recoveries')) }}
