with worded as (
    {{ with_wording(ref('int_goals__fit_cautions')) }}
),

cautions as (
    select
        series,
        model,
        {{ worst_quality('severity') }} as quality,
        string_agg(message, ' ' order by severity desc, message asc) as reason
    from worded
    group by series, model
),

fits as (
    select
        fitted.series,
        fitted.model,
        fitted.years,
        fitted.step,
        fitted.r_hat,
        fitted.effective_draws,
        fitted.divergences,
        nullif(concat_ws(' ', fitted.reason, cautions.reason), '') as reason,
        if(fitted.draws is null, 'unusable', coalesce(cautions.quality, 'sound')) as quality
    from {{ ref('int_goals__posteriors') }} as fitted
    left join cautions on fitted.series = cautions.series and fitted.model = cautions.model
)

select
    fits.*,
    {% for name in ['log_alpha', 'beta', 'covariate_effect', 'sigma', 'autocorrelation', 'walk_sd'] %}
        {{ with_interval(name) }},
    {% endfor %}
    {% for name in ['s_max', 's_msy', 'u_msy', 's_gen', 's_eq'] %}
        {{ with_interval(name) }},
    {% endfor %}
    estimates.log_alpha_se,
    estimates.beta_se,
    estimates.covariate_effect_se,
    estimates.probability_no_replacement,
    series.yield_fraction,
    series.range_probability,
    estimates.goal_range_low,
    estimates.goal_range_high,
    estimates.peak_yield_probability,
    series.is_mean_corrected,
    series.recruit_unit,
    series.is_simulated
from fits
inner join {{ ref('stg_study__production') }} as series on fits.series = series.series
left join {{ ref('int_goals__posteriors') }} as estimates
    on fits.series = estimates.series and fits.model = estimates.model and fits.quality != 'unusable'
