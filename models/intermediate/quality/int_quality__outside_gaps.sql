with broods as (
    select cohorts.* from {{ ref('int_cohorts__broods') }} as cohorts
    semi join {{ ref('int_annual__escapement_outside') }} as outside on {{ same_scenario('cohorts', 'outside') }}
),

replaced as (
    select
        tags.stock,
        tags.scenario,
        tags.brood_year,
        tags.age,
        {{ exact_sum('tags.expansion / coalesce(dams.survival, 1)') }} as tagged_fish
    from {{ ref('int_recoveries__of_stocks') }} as tags
    left join {{ ref('int_annual__escapement_dams') }} as dams
        on tags.stock = dams.stock and tags.run_year = dams.run_year
    where tags.disposition = 'outside_escapement'
    group by all
),

cells as (
    select
        broods.stock,
        broods.scenario,
        totals.cohort_id,
        totals.age,
        broods.brood_year + totals.age as year,
        totals.spawners,
        coalesce(outside.has_own_row, false) as has_row,
        totals.spawners - totals.outside_spawners
        + coalesce(replaced.tagged_fish * totals.outside_spawners / nullif(outside.tagged_spawners, 0), 0)
            as recovered,
        {{ exact_sum('totals.spawners', over='brood') }} as brood_spawners,
        {{ exact_sum('totals.impacts + totals.river_harvest', over='brood') }} + brood_spawners - totals.spawners
            as other_fish
    from broods
    inner join {{ ref('int_cohorts__totals') }} as totals on broods.cohort_id = totals.cohort_id
    left join {{ ref('int_annual__escapement_cohorts') }} as outside
        on totals.cohort_id = outside.cohort_id and totals.age = outside.age
    left join replaced on {{ same_cohort('broods', 'replaced') }} and totals.age = replaced.age
    where broods.brood_year + totals.age <= broods.data_through
    window brood as (partition by totals.cohort_id)
),

compared as (
    select
        *,
        avg(has_row::integer) over stock as coverage,
        age between min(if(has_row, age, null)) over stock and max(if(has_row, age, null)) over stock as is_middle_age,
        {{ exact_sum('if(has_row, recovered, 0)', over='stock') }}
        / nullif({{ exact_sum('if(has_row, spawners, 0)', over='stock') }}, 0) as recovered_share,
        other_fish * {{ exact_sum('if(has_row, spawners, 0)', over='same_age') }}
        / nullif({{ exact_sum('if(has_row, other_fish, 0)', over='same_age') }}, 0) as expected
    from cells
    window stock as (partition by stock, scenario), same_age as (partition by stock, scenario, age)
)

select
    cohort_id,
    age,
    year,
    brood_spawners,
    -- With no row at this age in any brood, its recoveries show how large it is. A middle age is never small.
    coalesce(expected, spawners / nullif(recovered_share, 0), if(is_middle_age, brood_spawners / 2, 0))
    * abs(1 - recovered_share) as missing
from compared
where
    not has_row
    and abs(1 - recovered_share) > {{ threshold('outside_year_missing', 'difference_from_recoveries_above') }}
    -- A file of a few years may patch just those that the recoveries lack.
    and (
        coverage >= {{ threshold('outside_year_missing', 'file_coverage_from') }}
        or spawners < expected * {{ threshold('outside_year_missing', 'share_of_expected_below') }}
    )
    and missing > 0
