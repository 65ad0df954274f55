-- The spawner-recruit series, outcomes and shares of origin.
with goal as (
    select * from {{ ref('stg_study__goal') }}
),

broods as (
    select * from {{ ref('int_goals__broods') }}
    where not is_incomplete
),

covariates as (
    select
        source_file,
        source_row,
        brood_year,
        unnest(covariate_names) as name,
        unnest(covariate_columns) as position,
        unnest(covariates) as value
    from broods
)

select
    {{ problem('missing_count', 'source_file', 'min(source_row)') }},
    format(
        {{ message('missing_count', 'brood_years', 'listed_years') }},
        year_ranges(list(brood_year)),
        {{ listing('brood_year') }}
    ) as message
from broods
where spawners = 0 or recruits = 0
group by source_file, series

union all
select
    {{ problem('brood_without_recruits', 'source_file', 'min(source_row)') }},
    format(
        {{ message('brood_without_recruits', 'series', 'brood_years') }}, series, year_ranges(list(brood_year))
    ) as message
from {{ ref('int_goals__broods') }}
where is_incomplete
group by source_file, series

union all
select
    {{ problem('missing_covariate', 'source_file', 'min(if(position is null, null, source_row))') }},
    if(
        count(position) = 0,
        format({{ message('missing_covariate.column', 'column') }}, name),
        format({{ message('missing_covariate', 'column', 'brood_years') }}, name, year_ranges(list(brood_year)))
    ) as message
from covariates
where value is null
group by source_file, name

union all
select
    {{ problem('missing_outcome', 'outcomes.source_file', 'min(outcomes.source_row)') }},
    format({{ message('missing_outcome', 'years') }}, year_ranges(list(errors.year))) as message
from {{ ref('stg_inputs__outcomes') }} as outcomes
inner join {{ ref('outcome_errors') }} as errors on read_year(outcomes.year) = errors.year
where errors.is_used and (errors.ratio > 0) is not true
group by outcomes.source_file

union all
select
    {{ problem('year_without_outcome', 'outcomes.source_file', 'min(outcomes.source_row)') }},
    format({{ message('year_without_outcome', 'years') }}, year_ranges(list(errors.year))) as message
from {{ ref('stg_inputs__outcomes') }} as outcomes
inner join {{ ref('outcome_errors') }} as errors on read_year(outcomes.year) = errors.year
inner join goal on errors.year between goal.outcome_years[1] and goal.outcome_years[2]
where not errors.is_used
group by outcomes.source_file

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
