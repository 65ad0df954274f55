with broods as (
    select
        broods.*,
        estimates.status,
        estimates.recruits,
        estimates.size_error,
        estimates.spawner_reduction_rate,
        broods.data_through - broods.brood_year as last_age,
        broods.stock in (
            select releases.stock from {{ ref('int_stocks__releases') }} as releases
            where releases.species = '2'
        ) as is_coho,
        broods.stock in (select dams.stock from {{ ref('int_annual__escapement_dams') }} as dams)
        or broods.cohort_id in (select outside.cohort_id from {{ ref('int_annual__escapement_cohorts') }} as outside)
            as has_stated_escapement
    from {{ ref('int_cohorts__broods') }} as broods
    inner join {{ ref('int_cohorts__estimates') }} as estimates on {{ same_cohort('broods', 'estimates') }}
)

select
    cohort_id,
    case
        when data_through = 0 then 'too_recent.no_run'
        when last_age > first_age + 1 then 'too_recent.maturation'
        else 'too_recent'
    end as check_id,
    null as share,
    null as tags,
    json_object('age', last_age, 'year', data_through) as details
from broods
where status = 'too_recent'

union all
select
    cohort_id,
    'more_fish_than_released.brood' as check_id,
    null as share,
    null as tags,
    json_object('recruits', recruits, 'released', released) as details
from broods
where recruits > released

union all
select
    cohort_id,
    'implausible_survival' as check_id,
    recruits / released as share,
    null as tags,
    json_object('survival', recruits / released) as details
from broods
where
    recruits > {{ threshold('implausible_survival', 'survival_above') }} * released
    and recruits <= released
    and not is_coho

union all
select
    cohort_id,
    'implausible_rate' as check_id,
    spawner_reduction_rate as share,
    null as tags,
    json_object('spawner_reduction_rate', spawner_reduction_rate) as details
from broods
where
    spawner_reduction_rate >= {{ threshold('implausible_rate', 'spawner_reduction_rate_from') }}
    and not has_stated_escapement

union all
select
    cohort_id,
    'uncertain_sizes' as check_id,
    least(size_error, 1) as share,
    null as tags,
    json_object('size_error', size_error) as details
from broods
where size_error >= {{ threshold('uncertain_sizes', 'size_error_from') }}

union all
select
    broods.cohort_id,
    'early_projection' as check_id,
    estimates.maturation_rate as share,
    null as tags,
    json_object('maturation_rate', estimates.maturation_rate, 'last_age', broods.last_age) as details
from broods
inner join {{ ref('int_cohorts__ages') }} as estimates
    on {{ same_cohort('broods', 'estimates') }} and broods.last_age = estimates.age
where
    broods.status = 'projected'
    and estimates.maturation_rate < {{ threshold('early_projection', 'maturation_rate_below') }}
