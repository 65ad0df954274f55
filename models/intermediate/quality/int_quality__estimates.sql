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
    {{ caution('cohort_id', 'too_recent', 'unusable') }},
    if(
        last_age > first_age + 1,
        format('No complete brood shows how many fish mature at age {}. Set `assumed_maturation`.', last_age),
        format(
            'The runs through {} are too few to reconstruct it. See `data_through` and `assumed_maturation`.',
            data_through
        )
    ) as message
from broods
where status = 'too_recent'

union all
select
    {{ caution('cohort_id', 'more_fish_than_released') }},
    format(
        'It is reconstructed to {:,.0f} fish of {:,.0f} released. Look for a wrong count in `releases`, '
        || 'a wrong expansion or a wrong `size_at_age`.',
        recruits, released
    ) as message
from broods
where recruits > released

union all
select
    {{ caution('cohort_id', 'implausible_survival', share='recruits / released') }},
    format(
        'Its early life survival is {}, and Chinook almost never reach 25%. Look for a release count that is too '
        || 'low in `releases`, or a wrong expansion.',
        {{ percent('recruits / released') }}
    ) as message
from broods
where recruits > 0.25 * released and recruits <= released and not is_coho

union all
select
    {{ caution('cohort_id', 'implausible_rate', share='spawner_reduction_rate') }},
    format(
        'Its exploitation rate is {}, which more often means missing escapement, such as losses at dams. '
        || 'Give `dam_survival` (1 if there are no dams) or `outside_escapement`.',
        {{ percent('spawner_reduction_rate') }}
    ) as message
from broods
where spawner_reduction_rate >= 0.9 and not has_stated_escapement

union all
select
    {{ caution('cohort_id', 'uncertain_sizes', share='least(size_error, 1)') }},
    format(
        'The error of the fitted sizes alone makes its ocean impacts uncertain by {} either way (95%). '
        || 'Give `size_at_age` in place of `fit_sizes`.',
        {{ percent('size_error') }}
    ) as message
from broods
where size_error >= 0.25

union all
select
    {{ caution('broods.cohort_id', 'early_projection', share='estimates.maturation_rate') }},
    format(
        'Its ocean abundance is projected from the {} that mature at age {}, so a small error in that share '
        || 'is a large one in every rate. A later run in `recoveries` will resolve it.',
        {{ percent('estimates.maturation_rate') }}, broods.last_age
    ) as message
from broods
inner join {{ ref('int_cohorts__ages') }} as estimates
    on {{ same_cohort('broods', 'estimates') }} and broods.last_age = estimates.age
where broods.status = 'projected' and estimates.maturation_rate < 0.15
