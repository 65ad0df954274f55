{% set limit = threshold('doubtful_run', 'share_from') %}

with errors as (
    select
        runs.series,
        runs.brood_year,
        runs.age,
        runs.unfished_run,
        runs.share_of_run,
        rates.has_doubtful_rate or coalesce(totals.has_borrowed_rates, false) as has_doubtful_rate,
        least(coalesce(runs.spawner_error / nullif(runs.spawners, 0), 0) + coalesce(rates.run_error, 0), 1)
            as run_error,
        -- The share of the first age's ocean abundance that is reconstructed from this age's run.
        runs.maturation_rate * coalesce(product(1 - runs.maturation_rate) over (
            partition by runs.series, runs.brood_year order by runs.age rows between unbounded preceding and 1 preceding
        ), 1) as weight,
        runs.later_error
    from {{ ref('int_natural__run_errors') }} as runs
    inner join {{ ref('int_natural__borrowed_rates') }} as rates
        on runs.series = rates.series and runs.brood_year = rates.brood_year and runs.age = rates.age
    left join {{ ref('int_natural__age_totals') }} as totals
        on runs.series = totals.series and runs.brood_year = totals.brood_year and runs.age = totals.age
),

largest as (
    select
        *,
        greatest(
            run_error,
            later_error,
            {{ exact_sum('weight * run_error', over='from_age') }}
            / nullif({{ exact_sum('weight', over='from_age') }}, 0)
        ) as error
    from errors
    window from_age as (partition by series, brood_year order by age desc)
)

select
    series,
    brood_year,
    age,
    if(has_doubtful_rate or error >= {{ limit }}, 'doubtful', 'sound') as quality,
    -- An age that is a small part of its brood can be a large part of its run.
    if(
        greatest(
            share_of_run,
            {{ exact_sum('unfished_run * error', over='run') }} / nullif({{ exact_sum('unfished_run', over='run') }}, 0)
        ) >= {{ limit }},
        'doubtful',
        'sound'
    ) as run_quality
from largest
window run as (partition by series, brood_year + age)
