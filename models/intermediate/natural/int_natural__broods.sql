select
    estimates.series,
    estimates.brood_year,
    {{ worst_quality('cautions.quality') }} as quality,
    series.is_simulated
from {{ ref('int_natural__brood_recruits') }} as estimates
inner join {{ ref('stg_study__natural_series') }} as series on estimates.series = series.series
left join {{ ref('natural_cautions') }} as cautions
    on estimates.series = cautions.series and estimates.brood_year = cautions.brood_year
group by all
