with first_rules as (
    select * from {{ ref('int_goals__loop_rules') }}
    qualify row_number() over (partition by series order by place, stock) = 1
),

-- Under an escapement goal, the expected over the realized escapement is the forecast and outcome errors in one.
escapements as (
    select
        if(count(*) >= 3, avg(ln(ratio) order by year), null) as bias,
        if(count(*) >= 3, stddev_samp(ln(ratio) order by year), null) as error
    from {{ ref('outcome_errors') }}
    where is_used and ratio > 0
),

sources as (
    select
        loops.*,
        case
            when loops.forecast_error is not null then 'given'
            when first_rules.forecast_error is not null then 'managed stock'
            when escapements.error is not null then 'past escapements'
        end as forecast_source
    from {{ ref('stg_study__closed_loops') }} as loops
    cross join escapements
    left join first_rules on loops.series = first_rules.series
)

select
    loops.* exclude (forecast_error, forecast_bias, outcome_error, msst), -- noqa: RF02
    coalesce(loops.forecast_error, first_rules.forecast_error, escapements.error) as forecast_error,
    coalesce(
        loops.forecast_bias,
        case loops.forecast_source
            when 'managed stock' then first_rules.forecast_bias
            when 'past escapements' then escapements.bias
        end,
        0
    ) as forecast_bias,
    coalesce(loops.outcome_error, if(loops.forecast_source = 'past escapements', 0, first_rules.outcome_error))
        as outcome_error,
    if(loops.outcome_error is null and loops.forecast_source != 'past escapements', first_rules.outcome_bias, null)
        as outcome_bias,
    coalesce(loops.msst, first_rules.msst) as msst,
    coalesce(first_rules.is_simulated, false) as has_simulated_errors
from sources as loops
cross join escapements
left join first_rules on loops.series = first_rules.series
