with estimates as (
    select
        series,
        model,
        unnest(states, recursive := true)
    from {{ ref('int_goals__posteriors') }}
)

select
    estimates.series,
    estimates.model,
    estimates.year,
    estimates.observed_spawners,
    {{ with_interval('spawners') }},
    {{ with_interval('recruits') }},
    {{ with_interval('productivity') }},
    fits.is_simulated,
    fits.quality
from estimates
inner join {{ ref('int_goals__state_space_fits') }} as fits
    on estimates.series = fits.series and estimates.model = fits.model
where fits.quality != 'unusable'
order by all
