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
    {{ problem('error', 'unknown_component', 'goal.escapement_input_id', 'null') }},
    concat(
        'there is no component `', absent.component, '`. It has: ',
        (select string_agg(distinct counts.component, ', ' order by counts.component) from counts), '.'
    ) as message
from absent
cross join goal

union all
{% set if_wanted = "if(needed.component_key is null and counts.component is not null, 'warning', 'error')" %}
select
    {{ problem(if_wanted, 'unreadable_escapement', 'counts.source_file', 'counts.source_row') }},
    coalesce(
        format('column {} has `{}`, which is not a count of fish', counts.component, counts.text)
        || '.' || {{ cure_for("'`' || counts.text || '`'") }},
        'column component is blank'
    ) as message
from counts
left join needed on counts.component_key = needed.component_key and counts.year = needed.year
where (counts.fish >= 0) is not true or counts.component is null

union all
select
    {{ problem('error', 'contradicted_escapement', 'source_file', 'source_row') }},
    format(
        'an earlier row gives {} in {} another count. If the table holds several runs or rivers, choose one with '
        || '`where`, or name the column that tells them apart as the `component` in `columns`.',
        component, year
    ) as message
from counts
qualify fish != first(fish) over (partition by year, component_key order by row_id)

union all
select distinct
    {{ problem('error', 'missing_escapement', 'goal.escapement_input_id', 'null') }},
    if(
        years.total > 0,
        format('{} has no count for {}', years.year, array_to_string(years.uncounted_hatcheries, ', ')),
        format('the total of {} is missing or 0', years.year)
    ) || ', and a goal is fitted to that year' as message
from {{ ref('int_goals__years') }} as years
cross join goal
where
    ((years.total > 0) is not true or years.uncounted_hatcheries is not null)
    and not exists (select 1 from absent)

union all
select
    {{ problem('warning', 'not_a_component', 'source_file', 'null') }},
    format('these columns are taken for notes or errors, not counts of fish: {}', {{ listing('component') }}) as message
from {{ ref('stg_inputs__escapement') }}
where is_remark
group by source_file

union all
{{ stale_source('escapement', 'year', '(select * from counts where fish >= 0)') }}
