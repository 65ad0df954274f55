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
    {{ worst_of('broods.quality', 'borrowed.quality') }} as quality
from estimates
inner join {{ ref('int_natural__broods') }} as broods
    on estimates.series = broods.series and estimates.brood_year = broods.brood_year
inner join {{ ref('int_natural__borrowed_rates') }} as borrowed
    on
        estimates.series = borrowed.series and estimates.brood_year = borrowed.brood_year
        and estimates.age = borrowed.age
where broods.quality != 'unusable'
order by all
