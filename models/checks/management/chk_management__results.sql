select
    {{ problem('no_limit', 'run.study_file', 'null') }},
    format({{ message('no_limit', 'stock', 'year', 'reason') }}, found.stock, found.year, found.reason) as message
from {{ ref('harvest_limits') }} as found
cross join {{ ref('stg_study__run') }} as run
where found.is_coming_year and found.allowed_rate is null

union all
select
    {{ problem('no_forecast', 'run.study_file', 'null') }},
    format(
        {{ message('no_forecast', 'stock', 'year', 'reason') }},
        found.stock,
        concat(found.year, ', age ' || found.age),
        coalesce(found.reason, '')
    ) as message
from {{ ref('abundance_forecasts') }} as found
cross join {{ ref('stg_study__run') }} as run
where found.is_coming_year and found.forecast is null

union all
select
    {{ problem('abundance_forecast_without_skill', 'run.study_file', 'null') }},
    format(
        if(
            found.age is null,
            {{ message('abundance_forecast_without_skill', 'stock') }},
            {{ message('abundance_forecast_without_skill.age', 'stock', 'age') }}
        ),
        found.stock,
        coalesce(found.age, 0)
    ) as message
from {{ ref('abundance_forecast_skill') }} as found
cross join {{ ref('stg_study__run') }} as run
where found.skill <= 0

union all
select distinct
    {{ problem('no_outcome_error', 'run.study_file', 'null') }},
    format({{ message('no_outcome_error', 'stock') }}, found.stock) as message
from {{ ref('goal_tradeoffs') }} as found
cross join {{ ref('stg_study__run') }} as run
where found.chance_under_goal is not null and not found.has_outcome_error
