with fits as (
    select * from {{ ref('int_goals__posteriors') }}
    where draws is not null
),

-- The least-squares Ricker curve shows how far the doubtful broods move a fit. It does not for a random walk, in which
-- each brood has a productivity of its own.
doubtful_inputs as (
    select
        fits.series,
        fits.model
    from fits
    left join {{ ref('int_goals__quality') }} as graded on fits.series = graded.series
    where
        fits.series in (select suspect.series from {{ ref('int_goals__suspect_tables') }} as suspect)
        or (graded.doubtful_broods is not null and (graded.quality = 'doubtful' or fits.model = 'random_walk'))
),

convergence as (
    select
        *,
        coalesce(r_hat, 99) > {{ threshold('fit_not_converged', 'r_hat_above') }}
        or effective_draws < {{ threshold('fit_not_converged', 'draws_below') }} as has_failed
    from fits
)

select
    series,
    model,
    'fit_not_converged' as check_id,
    json_object('r_hat', coalesce(r_hat, 99), 'draws', effective_draws) as details
from convergence
where has_failed

union all
select
    series,
    model,
    'fit_mixed_slowly' as check_id,
    json_object('r_hat', r_hat, 'draws', effective_draws, 'divergences', divergences) as details
from convergence
where
    not has_failed and (
        r_hat > {{ threshold('fit_mixed_slowly', 'r_hat_above') }}
        or effective_draws < {{ threshold('fit_mixed_slowly', 'draws_below') }}
        or divergences > draws * {{ threshold('fit_mixed_slowly', 'divergent_share_above') }}
    )

{% for column, parameter in [('alpha_prior_share', 'ln alpha'), ('beta_prior_share', 'S_max')] %}
    union all
    select
        series,
        model,
        'fit_prior_dominates' as check_id,
        json_object('parameter', '{{ parameter }}') as details
    from fits
    where {{ column }} > {{ threshold('fit_prior_dominates', 'variance_share_above') }}
{% endfor %}

union all
select
    series,
    model,
    'fit_bound_matters' as check_id,
    json_object('probability', share_past_bound) as details
from fits
where share_past_bound > {{ threshold('fit_bound_matters', 'probability_above') }}

union all
select
    series,
    model,
    'fit_no_capacity' as check_id,
    json_object() as details
from fits
where beta_prior_share = 0 and beta_lower < beta * {{ threshold('fit_no_capacity', 'lower_share_below') }}

union all
select
    series,
    model,
    'fit_few_broods' as check_id,
    json_object('broods', years) as details
from fits
where years < {{ threshold('fit_few_broods', 'broods_below') }}

union all
select
    series,
    model,
    'fit_few_ages' as check_id,
    json_object('years', aged_years) as details
from fits
where aged_years < {{ threshold('fit_few_ages', 'years_below') }}

union all
select
    series,
    model,
    'fit_doubtful_input' as check_id,
    json_object() as details
from doubtful_inputs
