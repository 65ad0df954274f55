select
    series.series,
    count(broods.brood_year) as broods,
    nullif({{ listing("if(broods.quality = 'doubtful', broods.brood_year, null)") }}, '') as doubtful_broods,
    coalesce({{ exact_sum('broods.jack_recruits') }} / {{ exact_sum('broods.recruits') }}, 0) as jack_share,
    if(
        count(broods.brood_year) < {{ threshold('fit_few_broods', 'broods_below') }}
        or series.series in (select units.series from {{ ref('int_goals__run_units') }} as units),
        'doubtful',
        {{ worst_quality('broods.quality') }}
    ) as quality
from {{ ref('stg_study__production') }} as series
left join {{ ref('int_goals__broods') }} as broods on series.series = broods.series and not broods.is_incomplete
group by series.series
