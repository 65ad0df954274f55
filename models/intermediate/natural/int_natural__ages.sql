{% set of_rates = threshold('doubtful_rates.moved', 'change_above') %}
{% set of_runs = threshold('doubtful_run', 'share_from') %}

with errors as (
    select
        runs.series,
        runs.brood_year,
        runs.age,
        runs.unfished_run,
        runs.share_of_run,
        rates.has_doubtful_rate,
        greatest(rates.run_error, rates.abundance_error) as rate_error,
        greatest(runs.spawner_error / nullif(runs.spawners, 0), runs.abundance_error) as count_error,
        runs.abundance_error
    from {{ ref('int_natural__run_errors') }} as runs
    inner join {{ ref('int_natural__borrowed_rates') }} as rates
        on runs.series = rates.series and runs.brood_year = rates.brood_year and runs.age = rates.age
)

select
    series,
    brood_year,
    age,
    if(has_doubtful_rate or rate_error > {{ of_rates }} or count_error >= {{ of_runs }}, 'doubtful', 'sound')
        as quality,
    -- An age that is a small part of its brood can be a large part of its run.
    if(
        share_of_run >= {{ of_runs }}
        {% for error, limit in [('rate_error', of_rates), ('abundance_error', of_runs)] %}
            or {{ exact_sum('unfished_run * ' ~ error, over='run') }}
            > {{ exact_sum('unfished_run', over='run') }} * {{ limit }}
        {% endfor %},
        'doubtful',
        'sound'
    ) as run_quality
from errors
window run as (partition by series, brood_year + age)
