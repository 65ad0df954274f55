select
    series.series,
    if(
        {{ exact_sum('pools.tags * pools.expansion * pools.is_selective') }}
        >= 0.01 * {{ exact_sum('pools.tags * pools.expansion') }},
        stocks.selective_release_mortality,
        1
    ) as selective_release_mortality
from {{ ref('stg_study__natural_series') }} as series
inner join {{ ref('stg_study__stocks') }} as stocks on {{ same_scenario('series', 'stocks') }}
left join {{ ref('int_cohorts__broods') }} as broods on {{ same_scenario('series', 'broods') }}
left join {{ ref('int_cohorts__pools') }} as pools on broods.cohort_id = pools.cohort_id and pools.group_id > 0
group by series.series, stocks.selective_release_mortality
