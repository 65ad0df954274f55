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

bearing as (
    select
        subjects.source_table,
        subjects.name,
        subjects.scenario,
        subjects.year,
        subjects.is_projected,
        concat(causes.label, ' (' || nullif(sum(causes.input_rows), 0) || ')') as cause
    from subjects
    inner join causes
        on
            causes.section = 'study'
            or (subjects.source_section = causes.section and subjects.source_name = causes.name)
            or (
                subjects.section = causes.section
                and subjects.owner = causes.name
                and coalesce(subjects.scenario = causes.scenario, true)
                -- A projected brood leans on the complete ones.
                and coalesce(subjects.year = causes.brood_year or subjects.is_projected, true)
            )
    group by
        subjects.source_table, subjects.name, subjects.scenario, subjects.year, subjects.is_projected, causes.label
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
        string_agg(bearing.cause, ', ' order by bearing.cause),
        case
            when moved.previous_value is null then 'new in the study'
            when moved.value is null then 'no longer in the study'
            else 'no change to its inputs or settings was found'
        end
    ) as cause,
    moved.is_simulated
from moved
cross join refresh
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
