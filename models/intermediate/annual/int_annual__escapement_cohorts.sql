with ages as (
    select
        stock,
        scenario,
        brood_year,
        cohort_age,
        bool_or(age = cohort_age) as has_own_row,
        bool_or(is_replacement) as is_replacement,
        {{ exact_sum('tagged_spawners') }} as tagged_spawners
    from {{ ref('int_annual__escapement_outside') }}
    group by stock, scenario, brood_year, cohort_age
)

select
    broods.cohort_id,
    ages.cohort_age as age,
    broods.brood_year + ages.cohort_age as year,
    ages.has_own_row,
    ages.has_own_row and ages.is_replacement as replaces_recoveries,
    ages.tagged_spawners,
    ages.tagged_spawners * broods.tagging_weight * stocks.escapement_multiplier as spawners
from ages
inner join {{ ref('int_cohorts__broods') }} as broods on {{ same_cohort('ages', 'broods') }}
inner join {{ ref('stg_study__stocks') }} as stocks on {{ same_scenario('ages', 'stocks') }}
