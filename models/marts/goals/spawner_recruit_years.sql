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
    {{ worst_of('fits.quality', 'broods.quality') }} as quality
from estimates
inner join {{ ref('int_goals__state_space_fits') }} as fits
    on estimates.series = fits.series and estimates.model = fits.model
left join {{ ref('int_goals__broods') }} as broods
    on estimates.series = broods.series and estimates.year = broods.brood_year
where fits.quality != 'unusable'
order by all
