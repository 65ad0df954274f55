select
    cohorts.cohort_id,
    least(greatest(missing.cohort_age, cohorts.first_age), cohorts.max_age) as age,
    missing.brood_year + missing.age as run_year,
    missing.omission,
    {{ exact_sum('missing.ocean_fish * cohorts.tagging_weight') }} as impacts,
    {{ exact_sum('if(missing.is_escapement, 0, missing.fish - missing.ocean_fish) * cohorts.tagging_weight') }}
        as river_harvest,
    {{ exact_sum(
        'if(missing.is_escapement, missing.fish, 0) * cohorts.tagging_weight * stocks.escapement_multiplier'
        ~ ' / coalesce(dams.survival, 1)'
    ) }} as spawners
from {{ ref('int_coverage__missing_fish') }} as missing
inner join {{ ref('int_coverage__broods') }} as broods on {{ same_brood('missing', 'broods') }}
inner join {{ ref('int_cohorts__broods') }} as cohorts on broods.cohort_id = cohorts.cohort_id
inner join {{ ref('stg_study__stocks') }} as stocks on {{ same_scenario('cohorts', 'stocks') }}
left join {{ ref('int_annual__escapement_dams') }} as dams
    on cohorts.stock = dams.stock and missing.brood_year + missing.age = dams.run_year
group by all
