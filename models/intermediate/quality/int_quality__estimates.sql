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
    {{ caution('cohort_id', 'too_recent') }},
    case
        when data_through = 0 then format({{ message('too_recent.no_run') }})
        when last_age > first_age + 1 then format({{ message('too_recent.maturation', 'age') }}, last_age)
        else format({{ message('too_recent', 'year') }}, data_through)
    end as message
from broods
where status = 'too_recent'

union all
select
    {{ caution('cohort_id', 'more_fish_than_released.brood') }},
    format({{ message('more_fish_than_released.brood', 'recruits', 'released') }}, recruits, released) as message
from broods
where recruits > released

union all
select
    {{ caution('cohort_id', 'implausible_survival', share='recruits / released') }},
    format({{ message('implausible_survival', 'survival') }}, {{ percent('recruits / released') }}) as message
from broods
where
    recruits > {{ threshold('implausible_survival', 'survival_above') }} * released
    and recruits <= released
    and not is_coho

union all
select
    {{ caution('cohort_id', 'implausible_rate', share='spawner_reduction_rate') }},
    format(
        {{ message('implausible_rate', 'spawner_reduction_rate') }},
        {{ percent('spawner_reduction_rate') }}
    ) as message
from broods
where
    spawner_reduction_rate >= {{ threshold('implausible_rate', 'spawner_reduction_rate_from') }}
    and not has_stated_escapement

union all
select
    {{ caution('cohort_id', 'uncertain_sizes', share='least(size_error, 1)') }},
    format({{ message('uncertain_sizes', 'size_error') }}, {{ percent('size_error') }}) as message
from broods
where size_error >= {{ threshold('uncertain_sizes', 'size_error_from') }}

union all
select
    {{ caution('broods.cohort_id', 'early_projection', share='estimates.maturation_rate') }},
    format(
        {{ message('early_projection', 'maturation_rate', 'last_age') }},
        {{ percent('estimates.maturation_rate') }},
        broods.last_age
    ) as message
from broods
inner join {{ ref('int_cohorts__ages') }} as estimates
    on {{ same_cohort('broods', 'estimates') }} and broods.last_age = estimates.age
where
    broods.status = 'projected'
    and estimates.maturation_rate < {{ threshold('early_projection', 'maturation_rate_below') }}
