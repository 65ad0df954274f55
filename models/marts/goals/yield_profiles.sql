with estimates as (
    select
        series,
        model,
        unnest(profiles, recursive := true)
    from {{ ref('int_goals__posteriors') }}
)

select
    estimates.series,
    estimates.model,
    estimates.yield_fraction,
    estimates.spawners,
    estimates.yield_probability,
    estimates.overfishing_probability,
    estimates.recruitment_probability,
    estimates.is_existing_goal,
    fits.is_mean_corrected,
    fits.is_simulated,
    fits.quality
from estimates
inner join {{ ref('int_goals__state_space_fits') }} as fits
    on estimates.series = fits.series and estimates.model = fits.model
where fits.quality != 'unusable'
order by all
