-- The proposed seasons and the conservation objective.
with settings as (
    select * from {{ ref('int_impacts__settings') }}
),

sources as (
    select
        sources.*,
        settings.label,
        settings.study_file,
        format('{} month {} in {}', sources.sector, sources.month, sources.area) as place
    from {{ ref('int_impacts__sources') }} as sources
    inner join settings on {{ same_model('sources', 'settings') }}
),

seasons as (
    select
        seasons.*,
        sources.analysis is null as is_outside,
        sources.method,
        sources.effort_per_day,
        count(*) over (partition by seasons.season, seasons.month, seasons.area, seasons.sector)
            as copies,
        format('season {}, {} month {} in {}', seasons.season, seasons.sector, seasons.month, seasons.area)
            as place
    from {{ ref('stg_inputs__seasons') }} as seasons
    left join sources on sources.analysis = 'forecast' and {{ same_stratum('seasons', 'sources') }}
),

checked as (
    select
        *,
        case
            when copies > 1 then 'bad_season.repeated'
            when is_outside then 'bad_season.area'
            when (days_open is null) = (effort is null) then 'bad_season'
            when coalesce(days_open, effort) = 0 then null
            when method is null then 'bad_season.contact_rate'
            when days_open > 0 and effort_per_day is null then 'bad_season.days_open'
        end as check_id
    from seasons
),

cells as (
    select * from {{ ref('stg_study__objective_cells') }}
)

select
    check_id,
    source_file,
    source_row,
    json_object('place', place) as details
from checked
where check_id is not null

union all
select distinct
    'unknown_season' as check_id,
    cells.study_file as source_file,
    null as source_row,
    json_object('season', coalesce(' `' || cells.season || '`', '')) as details
from cells
anti join seasons on coalesce(cells.season = seasons.season, true)
where cells.stated_targets = '{}'

union all
select
    'unknown_conditions' as check_id,
    conditions.source_file,
    conditions.source_row,
    json_object('spawner_status', conditions.spawner_status, 'marine_survival', conditions.marine_survival) as details
from {{ ref('stg_inputs__conditions') }} as conditions
anti join cells
    on
        cells.alternative = 'A'
        and lower(conditions.spawner_status) = lower(cells.spawner_status)
        and lower(conditions.marine_survival) = lower(cells.marine_survival)
