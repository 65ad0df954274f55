select
    'no_limit' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object('stock', found.stock, 'year', found.year, 'reason', found.reason) as details
from {{ ref('harvest_limits') }} as found
cross join {{ ref('stg_study__run') }} as run
where found.is_coming_year and found.allowed_rate is null

union all
select
    'no_forecast' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object(
        'stock', found.stock,
        'year', concat(found.year, ', age ' || found.age),
        'reason', coalesce(found.reason, '')
    ) as details
from {{ ref('abundance_forecasts') }} as found
cross join {{ ref('stg_study__run') }} as run
where found.is_coming_year and found.forecast is null

union all
select
    if(found.age is null, 'abundance_forecast_without_skill', 'abundance_forecast_without_skill.age') as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object('stock', found.stock, 'age', found.age) as details
from {{ ref('abundance_forecast_skill') }} as found
cross join {{ ref('stg_study__run') }} as run
where found.skill <= 0

union all
select distinct
    'no_outcome_error' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object('stock', found.stock) as details
from {{ ref('goal_tradeoffs') }} as found
cross join {{ ref('stg_study__run') }} as run
where found.chance_under_goal is not null and not found.has_outcome_error
