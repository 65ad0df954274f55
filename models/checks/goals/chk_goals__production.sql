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
    'missing_count' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('brood_years', year_ranges(list(brood_year)), 'listed_years', {{ listing('brood_year') }}) as details
from broods
where spawners = 0 or recruits = 0
group by source_file, series

union all
select
    'brood_without_recruits' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('series', series, 'brood_years', year_ranges(list(brood_year))) as details
from {{ ref('int_goals__broods') }}
where is_incomplete
group by source_file, series

union all
select
    if(count(position) = 0, 'missing_covariate.column', 'missing_covariate') as check_id,
    source_file,
    min(if(position is null, null, source_row)) as source_row,
    json_object('column', name, 'brood_years', year_ranges(list(brood_year))) as details
from covariates
where value is null
group by source_file, name

union all
select
    'missing_outcome' as check_id,
    outcomes.source_file,
    min(outcomes.source_row) as source_row,
    json_object('years', year_ranges(list(errors.year))) as details
from {{ ref('stg_inputs__outcomes') }} as outcomes
inner join {{ ref('outcome_errors') }} as errors on outcomes.year = errors.year
where errors.is_used and (errors.ratio > 0) is not true
group by outcomes.source_file

union all
select
    'year_without_outcome' as check_id,
    outcomes.source_file,
    min(outcomes.source_row) as source_row,
    json_object('years', year_ranges(list(errors.year))) as details
from {{ ref('stg_inputs__outcomes') }} as outcomes
inner join {{ ref('outcome_errors') }} as errors on outcomes.year = errors.year
inner join goal on errors.year between goal.outcome_years[1] and goal.outcome_years[2]
where not errors.is_used
group by outcomes.source_file

union all
select
    'contradicted_share' as check_id,
    source_file,
    source_row,
    json_object() as details
from {{ ref('stg_inputs__origin') }}
where abs(natural_share + hatchery_share - 1) > {{ threshold('contradicted_share', 'difference_above') }}

union all
{% set used %}
select row_id from {{ ref('int_goals__broods') }}
union all
select counts.row_id from {{ ref('stg_inputs__spawner_recruit') }} as counts
semi join {{ ref('stg_study__production') }} as series
    on counts.input_id = series.input_id and series.closed_loop is not null and counts.brood_year > series.brood_years[2]
union all
select outcomes.row_id from {{ ref('stg_inputs__outcomes') }} as outcomes
semi join goal on outcomes.year between goal.outcome_years[1] and goal.outcome_years[2]
{% endset %}
{{ invalid_values_in(used) }}
