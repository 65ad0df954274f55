select
    loops.series,
    coalesce(list_position(loops.rules, rules.stock), 0) as place,
    rules.*,
    errors.forecast_bias,
    errors.forecast_error,
    errors.outcome_bias,
    errors.outcome_error
from {{ ref('stg_study__closed_loops') }} as loops
inner join {{ ref('int_management__rules') }} as rules
    on if(loops.rules is null, loops.series = rules.s_msy_of_series, list_contains(loops.rules, rules.stock))
inner join {{ ref('int_management__estimates') }} as errors on rules.stock = errors.stock
