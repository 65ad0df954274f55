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
    {{ problem('error', 'missing_count', 'source_file', 'source_row') }},
    format(
        'brood {} has a missing or zero count of {}. Mend it, drop the row, or set `brood_years`.',
        brood_year, if(spawners > 0, 'recruits', 'spawners')
    ) as message
from broods
where
    (spawners > 0 and recruits > 0) is not true
    and (source_file, source_row) not in (
        select (faults.source_file, faults.source_row) from {{ ref('stg_inputs__faults') }} as faults
    )

union all
select
    {{ problem('warning', 'brood_without_recruits', 'source_file', 'min(source_row)') }},
    format('series {} is fitted without the broods from {} on, which have no recruits yet', series, min(brood_year))
        as message
from {{ ref('int_goals__broods') }}
where is_unfinished
group by source_file, series

union all
select distinct
    {{ problem('error', 'missing_covariate', 'source_file', 'if(position is null, null, source_row)') }},
    format(if(position is null, 'there is no column `{}`', 'column {} is blank or not a number'), name)
        as message
from covariates
where value is null

union all
select
    {{ problem('error', 'missing_outcome', 'outcomes.source_file', 'outcomes.source_row') }},
    'the preseason or postseason escapement is missing or 0. Mend it, or set `years`.' as message
from {{ ref('stg_inputs__outcomes') }} as outcomes
inner join {{ ref('outcome_errors') }} as errors on read_year(outcomes.year) = errors.year
where errors.is_used and (errors.ratio > 0) is not true

union all
select
    {{ problem('error', 'contradicted_share', 'source_file', 'source_row') }},
    'natural_share and hatchery_share do not add up to 1' as message
from {{ ref('stg_inputs__origin') }}
where abs(read_number(natural_share, decimal_mark) + read_number(hatchery_share, decimal_mark) - 1) > 0.011

union all
{% set used %}
select row_id from {{ ref('int_goals__broods') }}
union all
select outcomes.row_id from {{ ref('stg_inputs__outcomes') }} as outcomes
semi join goal on read_year(outcomes.year) between goal.outcome_years[1] and goal.outcome_years[2]
{% endset %}
{{ faults_in(used) }}
