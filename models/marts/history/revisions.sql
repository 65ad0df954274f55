{% set key = ['source_table', 'name', 'scenario', 'year', 'age', 'detail', 'measure'] %}

with refresh as (
    select * from {{ ref('stg_study__refresh') }}
),

earlier as (
    select * from {{ source('previous', 'estimate_history') }}
    where refresh_id = (select refresh.refresh_id - 1 from refresh)
),

estimates as (
    select * from {{ ref('history__estimates') }}
),

-- An estimate that is gone still has its owner, if the study has any other of that table and name.
owners as (
    select distinct
        source_table,
        name,
        section,
        owner,
        source_section,
        source_name
    from estimates
),

moved as (
    select
        {% for column in key %}
            coalesce(estimates.{{ column }}, earlier.{{ column }}) as {{ column }},
        {% endfor %}
        earlier.value as previous_value,
        estimates.value,
        coalesce(estimates.is_projected, false) as is_projected,
        coalesce(estimates.is_simulated, earlier.is_simulated) as is_simulated
    from estimates
    full join earlier
        on (estimates.{{ key | join(', estimates.') }}) is not distinct from (earlier.{{ key | join(', earlier.') }})
    where
        (select refresh.refresh_id > 1 from refresh)
        -- Less than this is the rounding of another machine or library.
        and not coalesce(abs(estimates.value - earlier.value) <= 1e-9 * abs(earlier.value) + 1e-12, false)
),

causes as (
    select
        section,
        name,
        scenario,
        brood_year,
        label,
        count(source_row) as input_rows
    from {{ ref('history__causes') }}
    group by all
),

subjects as (
    select distinct
        moved.source_table,
        moved.name,
        moved.scenario,
        moved.year,
        moved.is_projected,
        owners.section,
        owners.owner,
        owners.source_section,
        owners.source_name
    from moved
    left join owners on moved.source_table = owners.source_table and moved.name = owners.name
),

-- The things whose changes reach an estimate. Those of its own stock or program reach its brood alone.
reach as (
    select
        *,
        section as cause_section,
        unnest(list_distinct([owner, if(section = 'programs', name, null)])) as cause_name,
        true as is_own
    from subjects
    union all
    select
        *,
        source_section as cause_section,
        source_name as cause_name,
        false as is_own
    from subjects
    union
    select
        subjects.*,
        sources.source_section as cause_section,
        sources.source_name as cause_name,
        false as is_own
    from subjects
    inner join {{ ref('history__sources') }} as sources
        on subjects.section = sources.section and subjects.owner = sources.name
    union
    select
        *,
        'study' as cause_section,
        null as cause_name,
        false as is_own
    from subjects
    {% if has_section('programs') %}
        union
        select
            subjects.*,
            'programs' as cause_section,
            programs.program as cause_name,
            true as is_own
        from subjects
        inner join {{ ref('int_double_index__codes') }} as pairs
            on subjects.source_table = 'double_index_broods' and subjects.name = pairs.series
        inner join {{ ref('int_recoveries__programs') }} as programs on pairs.tag_code = programs.tag_code
    {% endif %}
),

bearing as (
    select
        reach.source_table,
        reach.name,
        reach.scenario,
        reach.year,
        reach.is_projected,
        concat(causes.label, ' (' || nullif(sum(causes.input_rows), 0) || ')') as cause
    from reach
    inner join causes on reach.cause_section = causes.section and reach.cause_name is not distinct from causes.name
    where
        not reach.is_own
        or (
            coalesce(reach.scenario = causes.scenario, true)
            -- A projected brood leans on others, as do filled sites, fitted sizes and borrowed contact rates.
            and coalesce(reach.year = causes.brood_year or reach.is_projected, true)
        )
    group by reach.source_table, reach.name, reach.scenario, reach.year, reach.is_projected, causes.label
)

select * from {{ source('previous', 'revisions') }}
union all
select
    refresh.refresh_id,
    {% for column in key %}
        moved.{{ column }},
    {% endfor %}
    moved.previous_value,
    moved.value,
    moved.value - moved.previous_value as change,
    coalesce(
        string_agg(distinct bearing.cause, ', ' order by bearing.cause),
        case
            when moved.previous_value is null then 'new in the study'
            when moved.value is null then 'no longer in the study'
            else 'no change to its inputs or settings was found'
        end
    ) as cause,
    moved.is_simulated,
    min(owners.section) as section
from moved
cross join refresh
left join owners on moved.source_table = owners.source_table and moved.name = owners.name
left join bearing
    on
        moved.source_table = bearing.source_table
        and moved.name = bearing.name
        and moved.scenario is not distinct from bearing.scenario
        and moved.year is not distinct from bearing.year
        and moved.is_projected = bearing.is_projected
group by
    refresh.refresh_id, moved.{{ key | join(', moved.') }}, moved.previous_value, moved.value, moved.is_simulated
order by all
