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
    where selections.role in ('group', 'treatment', 'control')
    group by codes.tag_code, if(selections.role = 'group', null, selections.label)
    having count(*) > 1
),

sites as (
    select * from {{ ref('int_programs__sites') }}
    where count_source = 'site_totals'
)

select
    {{ problem('no_programs', 'study_file', 'null') }},
    format({{ message('no_programs') }}) as message
from settings
where not exists (select 1 from codes)

union all
select distinct
    {{ problem('unknown_release_column', 'settings.study_file', 'null') }},
    concat(
        format({{ message('unknown_release_column', 'stock', 'column') }}, 'programs', wanted.name),
        {{ advice_to_add_locations('wanted.name') }}
    ) as message
from wanted
anti join offered on wanted.name = offered.name
cross join settings

union all
select distinct
    {{ problem('missing_release_column', 'files.source_file', 'null') }},
    format({{ message('missing_release_column', 'name', 'label') }}, wanted.name, 'programs') as message
from wanted
semi join offered on wanted.name = offered.name
inner join {{ ref('stg_inputs__files') }} as files
    on files.input_kind = 'releases' and not list_contains(files.columns_found, wanted.name)
anti join {{ ref('int_stocks__release_values') }} as derived
    on wanted.name = derived.name and files.source_file = derived.derived_for_file
where files.data_rows > 0

union all
select
    {{ problem('unmatched_selector', 'settings.study_file', 'null') }},
    format({{ message('unmatched_selector', 'label', 'name', 'value') }}, 'programs', wanted.name, wanted.value)
        as message
from wanted
semi join offered as columns on wanted.name = columns.name
anti join offered
    on wanted.name = offered.name and offered.match_key = read_selector(wanted.name, wanted.value, 'month_first')
cross join settings

union all
select
    {{ problem('code_selected_twice', 'settings.study_file', 'null') }},
    format(
        {{ message('code_selected_twice', 'members', 'tag_codes') }},
        shared.members,
        first_few(list(shared.tag_code order by shared.tag_code))
    ) as message
from shared
cross join settings
group by settings.study_file, shared.members

union all
select
    {{ problem('mixed_species', 'settings.study_file', 'null') }},
    format(
        {{ message('mixed_species.group', 'group', 'species') }},
        codes.program,
        {{ listing('codes.species') }}
    ) as message
from codes
cross join settings
group by settings.study_file, codes.program
having count(distinct codes.species) > 1

union all
select
    {{ problem('contradicted_release', 'source_file', 'source_row') }},
    format({{ message('contradicted_release', 'tag_code') }}, tag_code) as message
from codes
where is_contradicted

union all
select
    {{ problem('unreadable_recovery.program', 'files.source_file', "sums.unreadable['source_row']") }},
    format({{ message('unreadable_recovery.program', 'values') }}, sums.unreadable['cells']) as message
from {{ ref('int_programs__sums') }} as sums
semi join codes on sums.tag_code = codes.tag_code
inner join {{ ref('stg_inputs__files') }} as files on sums.unreadable['file_id'] = files.file_id

union all
select
    {{ problem('basins_missing', 'study_file', 'null') }},
    format({{ message('basins_missing') }}) as message
from settings
where
    home != 'stream'
    and not exists (
        select 1 from {{ ref('stg_rmis__locations') }} as locations
        where locations.basin is not null
    )

union all
select
    {{ problem('site_without_tags', 'sites.source_file', 'min(sites.source_row)') }},
    format(
        {{ message('site_without_tags', 'location_codes') }},
        first_few(list_sort(list_distinct(list(wanted_codes.code))))
    ) as message
from sites
cross join unnest(sites.location_codes) as wanted_codes (code)
anti join {{ ref('int_programs__places') }} as places on wanted_codes.code = places.code
group by sites.source_file

union all
select
    {{ problem('site_of_several_species', 'sites.source_file', 'sites.source_row') }},
    format({{ message('site_of_several_species') }}) as message
from sites
semi join
    {{ ref('int_programs__site_fish') }} as found
    on sites.site_id = found.site_id and len(found.species_found) > 1

union all
select
    {{ problem('unknown_run', 'sites.source_file', 'sites.source_row') }},
    format({{ message('unknown_run', 'runs') }}, array_to_string(sites.runs, ' ')) as message
from sites
where not list_has_all((select list(runs.run::varchar) from {{ ref('rmis_runs') }} as runs), sites.runs)
