-- The counts of escapement.
with goal as (
    select * from {{ ref('stg_study__goal') }}
),

counts as (
    select * from {{ ref('stg_inputs__escapement') }}
    where not is_remark
),

wanted as (
    select unnest(total_components || [x['component'] for x in hatchery_goals]) as component
    from goal
    where len(hatchery_goals) > 0 or len([x for x in production if x['component'] is not null]) > 0
    union distinct
    select component from {{ ref('stg_study__production') }}
    where component is not null
),

absent as (
    select wanted.component
    from wanted
    anti join counts on counts.component_key = {{ name_key('wanted.component') }}
),

-- A series is judged in every year that has its component, and the hatchery goals in `hatchery_years`.
judged_years as (
    select counts.year from counts
    semi join {{ ref('stg_study__production') }} as series on counts.component_key = {{ name_key('series.component') }}
    union distinct
    select counts.year from counts
    inner join goal
        on
            list_contains([{{ name_key("x['component']") }} for x in goal.hatchery_goals], counts.component_key)
            and coalesce(counts.year between goal.hatchery_years[1] and goal.hatchery_years[2], true)
),

needed as (
    select distinct
        {{ name_key('wanted.component') }} as component_key,
        judged_years.year
    from wanted
    cross join judged_years
)

select
    {{ problem('unknown_component', 'goal.escapement_input_id', 'null') }},
    format(
        {{ message('unknown_component', 'component', 'components') }},
        absent.component,
        (select coalesce({{ listing('counts.component') }}, '') from counts)
    ) as message
from absent
cross join goal

union all
{% set if_wanted = "if(needed.component_key is null and counts.component is not null, 'warning', 'error')" %}
select
    {{ problem('unreadable_escapement', 'counts.source_file', 'counts.source_row', severity=if_wanted) }},
    if(
        counts.component is null or counts.text is null,
        format({{ message('unreadable_escapement.blank') }}),
        format(
            {{ message('unreadable_escapement', 'component', 'text', 'advice') }},
            counts.component,
            counts.text,
            {{ cure_for("'`' || counts.text || '`'") }}
        )
    ) as message
from counts
left join needed on counts.component_key = needed.component_key and counts.year = needed.year
where (counts.fish >= 0) is not true or counts.component is null

union all
select
    {{ problem('contradicted_escapement', 'source_file', 'source_row') }},
    format({{ message('contradicted_escapement', 'component', 'year') }}, component, year) as message
from counts
qualify fish != first(fish) over (partition by year, component_key order by row_id)

union all
select distinct
    {{ problem('missing_escapement', 'goal.escapement_input_id', 'null') }},
    if(
        years.total > 0,
        format(
            {{ message('missing_escapement.hatchery', 'year', 'hatcheries') }},
            years.year,
            array_to_string(years.uncounted_hatcheries, ', ')
        ),
        format({{ message('missing_escapement', 'year') }}, years.year)
    ) as message
from {{ ref('int_goals__years') }} as years
cross join goal
where
    ((years.total > 0) is not true or years.uncounted_hatcheries is not null)
    and not exists (select 1 from absent)

union all
select
    {{ problem('not_a_component', 'source_file', 'null') }},
    format({{ message('not_a_component', 'components') }}, {{ listing('component') }}) as message
from {{ ref('stg_inputs__escapement') }}
where is_remark
group by source_file

union all
{{ stale_source('escapement', 'year', '(select * from counts where fish >= 0)') }}
