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
        end as forecast_source,
        -- A fixed rate does not feel a forecast's error, so the outcome is given half of the escapements'.
        forecast_source = 'past escapements' and loops.outcome_error is null as is_divided,
        -ln(1 - least(coalesce(fits.usual_u_msy, 0), 0.95)) as msy_hazard
    from {{ ref('stg_study__closed_loops') }} as loops
    left join {{ ref('int_goals__posteriors') }} as fits
        on loops.series = fits.series and fits.model = 'state_space'
    cross join escapements
    left join first_rules on loops.series = first_rules.series
),

-- A run that allows the hazard h is planned at h + x, where x is the forecast's error, and fished at (h + x) W.
-- That is h plus the escapements' error, so its mean and variance are known. Each factor gets the same CV, unless
-- that of W is given.
divided as (
    select
        sources.series,
        coalesce(sources.forecast_bias, escapements.bias) as whole_bias,
        greatest(sources.msy_hazard, 0.3, 0.3 - whole_bias) as h,
        ln(1 + (escapements.error / (h + whole_bias)) ** 2) as whole_variance,
        coalesce(sources.outcome_error ** 2, whole_variance / 2) as outcome_variance,
        coalesce(
            sources.forecast_bias,
            if(sources.is_divided, whole_bias / 2, (h + whole_bias) * exp(-outcome_variance / 2) - h)
        ) as forecast_part,
        (h + forecast_part) * sqrt(exp(greatest(whole_variance - outcome_variance, 0)) - 1) as forecast_error,
        ln((h + whole_bias) / (h + forecast_part)) - outcome_variance / 2 as outcome_bias
    from sources
    cross join escapements
    where sources.forecast_source = 'past escapements'
)

select
    loops.* exclude (forecast_error, forecast_bias, outcome_error, msst, msy_hazard), -- noqa: RF02
    coalesce(loops.forecast_error, first_rules.forecast_error, divided.forecast_error) as forecast_error,
    coalesce(
        loops.forecast_bias,
        if(loops.forecast_source = 'managed stock', first_rules.forecast_bias, divided.forecast_part),
        0
    ) as forecast_bias,
    if(
        loops.forecast_source = 'given' and loops.forecast_bias is null,
        coalesce(first_rules.forecast_bias, escapements.bias),
        null
    ) as unused_bias,
    if(loops.outcome_error is null, null, first_rules.outcome_bias) as unused_outcome_bias,
    coalesce(loops.outcome_error, sqrt(divided.outcome_variance), first_rules.outcome_error) as outcome_error,
    if(loops.outcome_error is null, coalesce(divided.outcome_bias, first_rules.outcome_bias), null) as outcome_bias,
    coalesce(loops.msst, first_rules.msst) as msst,
    coalesce(first_rules.is_simulated, false) as has_simulated_errors
from sources as loops
cross join escapements
left join first_rules on loops.series = first_rules.series
left join divided on loops.series = divided.series
