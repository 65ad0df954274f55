with estimates as (
    select
        series,
        model,
        is_simulated,
        unnest(effects, recursive := true)
    from {{ ref('int_goals__curves') }}
)

select
    estimates.series,
    estimates.model,
    estimates.covariate,
    {{ with_interval('effect') }},
    estimates.effect_se,
    estimates.is_simulated,
    graded.quality
from estimates
inner join {{ ref('int_goals__quality') }} as graded on estimates.series = graded.series

union all
select
    fits.series,
    fits.model,
    estimates.covariate,
    {{ with_interval('effect') }},
    estimates.effect_se,
    fits.is_simulated,
    fits.quality
from (
    select
        series,
        model,
        unnest(effects, recursive := true)
    from {{ ref('int_goals__posteriors') }}
) as estimates
inner join {{ ref('int_goals__state_space_fits') }} as fits
    on estimates.series = fits.series and estimates.model = fits.model
where fits.quality != 'unusable'
