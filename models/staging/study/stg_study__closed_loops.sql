with loops as (
    select
        * exclude (closed_loop),
        closed_loop as settings
    from {{ ref('stg_study__production') }}
    where closed_loop is not null
)

select
    study_file,
    series,
    seed,
    existing_goal,
    covariate_at is not null as has_stated_covariates,
    {{ setting('goals', 'double[]') }} as goals,
    {{ setting('rates', 'double[]') }} as rates,
    {{ setting('rules', 'varchar[]') }} as rules,
    {% for key in ['max_rate', 'forecast_error', 'forecast_bias', 'outcome_error', 'low_productivity', 'msst'] %}
        {{ setting(key) }} as {{ key }},
    {% endfor %}
    {{ setting('floor') }} as floor,
    {{ setting('risk_limit') }} as risk_limit,
    {{ setting('ages', 'struct(age integer, share double)[]') }} as ages
from loops
