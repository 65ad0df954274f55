select
    stocks.stock,
    totals.year,
    totals.age,
    totals.brood_year,
    totals.river_run,
    totals.ocean_abundance,
    totals.spawners_per_fish,
    totals.quality,
    {% if has_section('natural_origin') %}
        exists(
            select 1 from {{ ref('int_natural__age_totals') }} as doubts
            where
                doubts.series = totals.series and doubts.brood_year = totals.brood_year and doubts.age = totals.age
                and doubts.excess_reason is not null
        ) as has_doubtful_run,
    {% else %}
        false as has_doubtful_run,
    {% endif %}
    -- A brood's abundance is known once its oldest fish have returned.
    if(
        totals.ocean_abundance is not null and totals.brood_year >= stocks.first_brood,
        totals.brood_year + series.ages[-1] + 1,
        null
    ) as known_from
from {{ ref('stg_study__management') }} as stocks
inner join {{ ref('stg_study__natural_series') }} as series on stocks.forecast_series = series.series
inner join {{ ref('age_totals') }} as totals on stocks.forecast_series = totals.series
where totals.year < stocks.year
