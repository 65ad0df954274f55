with forecasts as (
    select
        *,
        -- A zero has no logarithm, and counts as half the least that was ever observed.
        min(nullif(observed, 0)) over (partition by stock, age) / 2 as least_fish
    from {{ ref('int_management__forecasts') }}
),

errors as (
    select
        stock,
        age,
        year,
        {% for name in ['forecast', 'last_observed', 'running_mean'] %}
            ln(if({{ name }} = 0, least_fish, {{ name }}) / if(observed = 0, least_fish, observed)) as {{ name }}_error,
        {% endfor %}
        coalesce(observed between forecast_lower and forecast_upper, if(forecast = 0, observed = 0, null))
            as is_covered
    from forecasts
)

select
    stock,
    age,
    count(*)::integer as years,
    exp(avg(forecast_error order by year)) - 1 as bias,
    sqrt(avg(forecast_error ** 2 order by year)) as log_rmse,
    sqrt(avg(last_observed_error ** 2 order by year)) as last_value_log_rmse,
    sqrt(avg(running_mean_error ** 2 order by year)) as running_mean_log_rmse,
    1 - log_rmse / nullif(least(last_value_log_rmse, running_mean_log_rmse), 0) as skill,
    avg(is_covered::integer) as coverage,
    if(skill <= 0, 'doubtful', 'sound') as quality
from errors
where forecast_error + last_observed_error + running_mean_error is not null
group by stock, age
