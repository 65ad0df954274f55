with estimates as (
    select
        series,
        unnest(ages, recursive := true)
    from {{ ref('int_natural__estimates') }}
)

select
    estimates.series,
    estimates.sex,
    estimates.brood_year,
    estimates.age,
    {{ with_interval('spawners') }},
    {{ with_interval('ocean_abundance') }},
    estimates.impacts,
    {{ with_interval('impact_rate') }},
    {{ with_interval('maturation_rate') }},
    estimates.river_run,
    {{ with_interval('unfished_run') }},
    broods.is_simulated,
    broods.quality
from estimates
inner join {{ ref('int_natural__broods') }} as broods
    on estimates.series = broods.series and estimates.brood_year = broods.brood_year
where broods.quality != 'unusable'
order by all
