-- What a council would need to be told about the forecasts and limits.
with found as (
    select
        stock,
        'no_limit' as code,
        format('there is no limit for {}: {}', year, reason) as message
    from {{ ref('harvest_limits') }}
    where is_coming_year and allowed_rate is null
    union all
    select
        stock,
        'no_forecast' as code,
        concat('there is no forecast for ', year, ', age ' || age, ': ', reason) as message
    from {{ ref('abundance_forecasts') }}
    where is_coming_year and forecast is null
    union all
    select
        stock,
        'abundance_forecast_without_skill' as code,
        concat(
            'the forecast', ' of age ' || age, ' was no better than the value of the year before or the running mean'
        ) as message
    from {{ ref('abundance_forecast_skill') }}
    where skill <= 0
    union all
    select distinct
        stock,
        'no_outcome_error' as code,
        'the chances in `goal_tradeoffs` take planned rates to be met exactly. Give `planned_rates` or `rate_error`.'
            as message
    from {{ ref('goal_tradeoffs') }}
    where chance_under_goal is not null and not has_outcome_error
)

select
    'warning' as severity,
    found.code,
    run.study_file as source_file,
    null::integer as source_row,
    format('management of {}: {}', found.stock, found.message) as message
from found
cross join {{ ref('stg_study__run') }} as run
