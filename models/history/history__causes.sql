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

settings as (
    select
        coalesce(new_settings.section, old_settings.section) as section,
        coalesce(new_settings.name, old_settings.name) as name,
        coalesce(new_settings.scenario, old_settings.scenario) as scenario,
        coalesce(new_settings.setting, old_settings.setting) as setting,
        old_settings.value as was,
        new_settings.value as now,
        if(starts_with(was, '{'), was, '{}') as old_keys,
        if(starts_with(now, '{'), now, '{}') as new_keys,
        -- Merging the old keys into the new ones changes nothing.
        json_merge_patch(json_merge_patch('{}', new_keys), old_keys) as merged,
        starts_with(was, '{') and json_contains(json_merge_patch('{}', new_keys), merged)
        and json_contains(merged, json_merge_patch('{}', new_keys)) as keeps_its_keys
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

select
    *,
    kind as label
from {{ ref('history__rows') }}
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
-- A thing that is new, or gone, has no changes to list.
inner join {{ ref('history__owners') }} as lasting
    on settings.section = lasting.section and settings.name = lasting.name and settings.scenario = lasting.scenario
cross join last_run
cross join {{ ref('stg_study__refresh') }} as refresh
-- Another version may have had fewer keys within a setting, or listed other files for it. A file that both
-- refreshes read has then not come or gone.
where
    last_run.version = refresh.version
    or not coalesce(if(
        starts_with(settings.setting, 'file '),
        contains(last_run.input_hashes, coalesce(settings.now, settings.was))
        and contains(refresh.input_hashes, coalesce(settings.was, settings.now)),
        settings.keeps_its_keys
    ), false)
union all by name
select
    'study' as section,
    'version' as kind,
    concat('salmon-warehouse ', last_run.version, ' to ', refresh.version) as description,
    'version ' || refresh.version as label
from last_run
inner join {{ ref('stg_study__refresh') }} as refresh on last_run.version != refresh.version
