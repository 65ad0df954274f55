{% set recovery = [
    'tag_code', 'disposition', 'fishery', 'run_year', 'year', 'month', 'expansion', 'area', 'size_limit',
    'release_mortality',
] %}
{% set recovery_id = ['reporting_agency', 'run_year', 'coalesce(recovery_id, tag_code)'] %}

with last_run as (
    select * from {{ source('previous', 'refresh_runs') }}
    qualify refresh_id = max(refresh_id) over ()
),

old_settings as (
    select * from {{ source('previous', 'setting_history') }}
    where refresh_id in (select last_run.refresh_id from last_run)
),

new_settings as (
    select * from {{ ref('history__settings') }}
),

-- A thing that is new, or gone, has no changes to list.
lasting as (
    {% for side in ['old', 'new'] %}
        select
            section,
            name,
            scenario
        from {{ side }}_settings
        {{ 'intersect' if loop.first }}
    {% endfor %}
),

{% set is_counted = "disposition not in ('duplicate', 'withdrawn')" %}
{% for table in ['recovery_ledger', 'release_groups'] %}
    {% for side, relation in [('old', source('previous', table)), ('new', ref(table))] %}
        {{ side }}_{{ table }} as (
            select * from {{ relation }}
            where
                stock in (
                    select lasting.name from lasting
                    where lasting.section = 'stocks'
                )
                and {{ is_counted if table == 'recovery_ledger' else 'tagged_and_clipped > 0' }}
        ),
    {% endfor %}
{% endfor %}

recoveries as (
    {{ changed_rows('old_recovery_ledger', 'new_recovery_ledger', 'recovery', recovery_id, recovery) }}
),

releases as (
    {{ changed_rows(
        'old_release_groups', 'new_release_groups', 'release', ['tag_code'], ['tagged_and_clipped', 'all_fish']
    ) }}
),

settings as (
    select
        coalesce(new_settings.section, old_settings.section) as section,
        coalesce(new_settings.name, old_settings.name) as name,
        coalesce(new_settings.scenario, old_settings.scenario) as scenario,
        coalesce(new_settings.setting, old_settings.setting) as setting,
        old_settings.value as was,
        new_settings.value as now
    from new_settings
    full join old_settings
        on
            new_settings.section = old_settings.section
            and new_settings.name = old_settings.name
            and new_settings.scenario = old_settings.scenario
            and new_settings.setting = old_settings.setting
    -- A key that the last version lacked has not changed, but a file that is new to the study has.
    where
        new_settings.value is distinct from old_settings.value
        and (old_settings.setting is not null or starts_with(new_settings.setting, 'file '))
)

select * from recoveries
union all by name
select * from releases
union all by name
select
    -- The study's own keys move no estimate, but through the sections that repeat them.
    if(settings.section = 'study', 'top level', settings.section) as section,
    settings.name,
    settings.scenario,
    if(starts_with(settings.setting, 'file '), 'file', 'setting') as kind,
    if(kind = 'file', settings.setting[6:], null) as source_file,
    if(
        kind = 'file',
        case when settings.was is null then 'added' when settings.now is null then 'removed' else 'changed' end,
        concat(settings.setting, ': ', settings.was, ' to ', settings.now)
    ) as description,
    if(kind = 'file', settings.setting || ' ' || description, 'setting ' || settings.setting) as label
from settings
inner join lasting
    on settings.section = lasting.section and settings.name = lasting.name and settings.scenario = lasting.scenario
union all by name
select
    'study' as section,
    'version' as kind,
    concat('salmon-warehouse ', last_run.version, ' to ', refresh.version) as description,
    'version ' || refresh.version as label
from last_run
inner join {{ ref('stg_study__refresh') }} as refresh on last_run.version != refresh.version
