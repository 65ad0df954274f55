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
            when copies > 1 then {{ message('bad_season.repeated', 'place') }}
            when is_outside then {{ message('bad_season.area', 'place') }}
            when (days_open is null) = (effort is null) then {{ message('bad_season', 'place') }}
            when coalesce(days_open, effort) = 0 then null
            when method is null then {{ message('bad_season.contact_rate', 'place') }}
            when days_open > 0 and effort_per_day is null then {{ message('bad_season.days_open', 'place') }}
        end as wording
    from seasons
),

cells as (
    select * from {{ ref('stg_study__objective_cells') }}
)

select
    {{ problem('bad_season', 'source_file', 'source_row') }},
    format(wording, place) as message
from checked
where wording is not null

union all
select distinct
    {{ problem('unknown_season', 'cells.study_file', 'null') }},
    format({{ message('unknown_season', 'season') }}, coalesce(' `' || cells.season || '`', '')) as message
from cells
anti join seasons on coalesce(cells.season = seasons.season, true)
where cells.stated_targets = '{}'

union all
select
    {{ problem('unknown_conditions', 'conditions.source_file', 'conditions.source_row') }},
    format(
        {{ message('unknown_conditions', 'spawner_status', 'marine_survival') }},
        conditions.spawner_status,
        conditions.marine_survival
    ) as message
from {{ ref('stg_inputs__conditions') }} as conditions
anti join cells
    on
        cells.alternative = 'A'
        and lower(conditions.spawner_status) = lower(cells.spawner_status)
        and lower(conditions.marine_survival) = lower(cells.marine_survival)
