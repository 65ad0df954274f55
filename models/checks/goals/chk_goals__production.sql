-- The spawner-recruit series, outcomes and shares of origin.
with goal as (
    select * from {{ ref('stg_study__goal') }}
),

broods as (
    select * from {{ ref('int_goals__broods') }}
    where not is_unfinished
),

covariates as (
    select
        source_file,
        source_row,
        unnest(covariate_names) as name,
        unnest(covariate_columns) as position,
        unnest(covariates) as value
    from broods
)

select
    {{ problem('missing_count', 'source_file', 'source_row') }},
    format(
        {{ message('missing_count', 'brood_year', 'column') }},
        brood_year,
        if(spawners > 0, 'recruits', 'spawners')
    ) as message
from broods
where
    (spawners > 0 and recruits > 0) is not true
    and (source_file, source_row) not in (
        select (faults.source_file, faults.source_row) from {{ ref('stg_inputs__faults') }} as faults
    )

union all
select
    {{ problem('brood_without_recruits', 'source_file', 'min(source_row)') }},
    format({{ message('brood_without_recruits', 'series', 'brood_year') }}, series, min(brood_year)) as message
from {{ ref('int_goals__broods') }}
where is_unfinished
group by source_file, series

union all
select distinct
    {{ problem('missing_covariate', 'source_file', 'if(position is null, null, source_row)') }},
    if(
        position is null,
        format({{ message('missing_covariate.column', 'column') }}, name),
        format({{ message('missing_covariate', 'column') }}, name)
    ) as message
from covariates
where value is null

union all
select
    {{ problem('missing_outcome', 'outcomes.source_file', 'outcomes.source_row') }},
    format({{ message('missing_outcome') }}) as message
from {{ ref('stg_inputs__outcomes') }} as outcomes
inner join {{ ref('outcome_errors') }} as errors on read_year(outcomes.year) = errors.year
where errors.is_used and (errors.ratio > 0) is not true

union all
select
    {{ problem('contradicted_share', 'source_file', 'source_row') }},
    format({{ message('contradicted_share') }}) as message
from {{ ref('stg_inputs__origin') }}
where
    abs(read_number(natural_share, decimal_mark) + read_number(hatchery_share, decimal_mark) - 1)
    > {{ threshold('contradicted_share', 'difference_above') }}

union all
{% set used %}
select row_id from {{ ref('int_goals__broods') }}
union all
select outcomes.row_id from {{ ref('stg_inputs__outcomes') }} as outcomes
semi join goal on read_year(outcomes.year) between goal.outcome_years[1] and goal.outcome_years[2]
{% endset %}
{{ faults_in(used) }}
