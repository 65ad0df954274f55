with closed as (
    select distinct
        study_file,
        stock,
        scenario,
        unnest(closed_years) as year
    from {{ ref('stg_study__stocks') }}
),

catch as (
    select
        broods.stock,
        broods.scenario,
        -- The year whose month or age the reconstruction puts the catch in.
        broods.brood_year + if(broods.is_annual, pools.age, 1 + (broods.birthday - 1 + pools.month_index) // 12)
            as year,
        sum(pools.tags) as tags
    from {{ ref('int_cohorts__pools') }} as pools
    inner join {{ ref('int_cohorts__broods') }} as broods on pools.cohort_id = broods.cohort_id
    where pools.is_ocean
    group by all
)

select
    closed.*,
    coalesce(catch.tags, 0) as tags
from closed
left join catch on {{ same_scenario('closed', 'catch') }} and closed.year = catch.year
