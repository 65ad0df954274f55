-- The selections, releases, recoveries and counts of the programs.
with settings as (
    select * from {{ ref('stg_study__programs') }}
),

codes as (
    select * from {{ ref('int_programs__codes') }}
    where program is not null
),

selections as (
    select * from {{ ref('int_programs__selections') }}
),

wanted as (
    select unnest(selectors, recursive := true) from settings
),

offered as (
    select distinct
        name,
        match_key
    from {{ ref('int_stocks__release_values') }}
),

shared as (
    select
        codes.tag_code,
        {{ listing("concat_ws(' ', selections.role, selections.label)") }} as members
    from selections
    inner join codes on selections.row_id = codes.row_id
    where selections.role in ('group', 'pair', 'treatment', 'control')
    group by
        codes.tag_code,
        if(selections.role in ('group', 'pair'), selections.role, 'comparison ' || selections.label)
    having count(*) > 1
),

sites as (
    select * from {{ ref('int_programs__sites') }}
    where count_source = 'site_totals'
)

select
    'no_programs' as check_id,
    study_file as source_file,
    null as source_row,
    json_object() as details
from settings
where not exists (select 1 from codes)

union all
select distinct
    if(
        {{ is_location_column('wanted.name') }},
        'unknown_release_column.locations',
        'unknown_release_column'
    ) as check_id,
    settings.study_file as source_file,
    null as source_row,
    json_object('stock', 'programs', 'column', wanted.name, 'heading', null) as details
from wanted
anti join offered on wanted.name = offered.name
cross join settings

union all
select distinct
    'missing_release_column' as check_id,
    files.source_file,
    null as source_row,
    json_object('name', wanted.name, 'label', 'programs') as details
from wanted
semi join offered on wanted.name = offered.name
inner join {{ ref('stg_inputs__files') }} as files
    on files.input_kind = 'releases' and not list_contains(files.columns_found, wanted.name)
anti join {{ ref('int_stocks__release_values') }} as derived
    on wanted.name = derived.name and files.source_file = derived.derived_for_file
semi join {{ ref('int_stocks__release_groups') }} as kept on files.source_file = kept.source_file

union all
select
    'unmatched_selector' as check_id,
    settings.study_file as source_file,
    null as source_row,
    json_object('label', 'programs', 'name', wanted.name, 'value', wanted.value) as details
from wanted
semi join offered as columns on wanted.name = columns.name
anti join offered
    on wanted.name = offered.name and offered.match_key = read_selector(wanted.name, wanted.value, 'month_first')
cross join settings

union all
select
    'code_selected_twice' as check_id,
    settings.study_file as source_file,
    null as source_row,
    json_object(
        'members', shared.members,
        'tag_codes', first_few(list(shared.tag_code order by shared.tag_code))
    ) as details
from shared
cross join settings
group by settings.study_file, shared.members

union all
select
    'mixed_species.group' as check_id,
    settings.study_file as source_file,
    null as source_row,
    json_object('group', codes.program, 'species', {{ listing('codes.species') }}) as details
from codes
cross join settings
group by settings.study_file, codes.program
having count(distinct codes.species) > 1

union all
select
    'contradicted_release' as check_id,
    source_file,
    source_row,
    json_object('tag_code', tag_code) as details
from codes
where is_contradicted

union all
select
    'unreadable_recovery.program' as check_id,
    files.source_file,
    sums.unreadable['source_row'] as source_row,
    json_object('values', sums.unreadable['cells']) as details
from {{ ref('int_programs__recovery_sums') }} as sums
semi join codes on sums.tag_code = codes.tag_code
inner join {{ ref('stg_inputs__files') }} as files on sums.unreadable['file_id'] = files.file_id

union all
select
    'basins_missing' as check_id,
    study_file as source_file,
    null as source_row,
    json_object() as details
from settings
where
    home != 'stream'
    and not exists (
        select 1 from {{ ref('stg_rmis__locations') }} as locations
        where locations.basin is not null
    )

union all
select
    'site_without_tags' as check_id,
    sites.source_file,
    min(sites.source_row) as source_row,
    json_object('location_codes', first_few(list_sort(list_distinct(list(wanted_codes.code))))) as details
from sites
cross join unnest(sites.location_codes) as wanted_codes (code)
anti join {{ ref('int_programs__places') }} as places on wanted_codes.code = places.code
group by sites.source_file

union all
select
    'site_of_several_species' as check_id,
    sites.source_file,
    sites.source_row,
    json_object() as details
from sites
semi join
    {{ ref('int_programs__site_fish') }} as found
    on sites.site_id = found.site_id and len(found.species_found) > 1

union all
select
    'unknown_run' as check_id,
    sites.source_file,
    sites.source_row,
    json_object('runs', array_to_string(sites.runs, ' ')) as details
from sites
where not list_has_all((select list(runs.run::varchar) from {{ ref('rmis_runs') }} as runs), sites.runs)
