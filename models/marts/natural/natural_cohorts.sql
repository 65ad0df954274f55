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
    {{ worst_of('broods.quality', 'ages.quality') }} as quality
from estimates
inner join {{ ref('int_natural__broods') }} as broods
    on estimates.series = broods.series and estimates.brood_year = broods.brood_year
inner join {{ ref('int_natural__ages') }} as ages
    on estimates.series = ages.series and estimates.brood_year = ages.brood_year and estimates.age = ages.age
where broods.quality != 'unusable'
order by all
