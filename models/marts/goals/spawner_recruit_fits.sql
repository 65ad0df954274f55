select
    estimates.series,
    estimates.model,
    estimates.years,
    {% for name in ['log_alpha', 'beta', 'covariate_effect'] %}
        {{ with_interval(name) }},
        estimates.{{ name }}_se,
    {% endfor %}
    {% for name in ['s_max', 's_msy', 'u_msy', 's_gen'] %}
        {{ with_interval(name) }},
    {% endfor %}
    estimates.sigma,
    estimates.aicc,
    estimates.reason,
    estimates.is_simulated,
    estimates.autocorrelation,
    estimates.is_mean_corrected,
    if(list_contains(graded.moved_curves, estimates.model), 'doubtful', graded.quality) as quality,
    series.recruit_unit,
    {{ with_interval('s_eq') }}
from {{ ref('int_goals__curves') }} as estimates
inner join {{ ref('stg_study__production') }} as series on estimates.series = series.series
inner join {{ ref('int_goals__quality') }} as graded on estimates.series = graded.series

union all by name
select * exclude (step) from {{ ref('int_goals__state_space_fits') }}
