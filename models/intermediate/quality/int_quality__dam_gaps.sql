with spread as (
    select
        stock,
        (max(survival) - min(survival)) / 2 / min(survival) as spread
    from {{ ref('stg_inputs__dam_survival') }}
    group by stock
)

select
    totals.cohort_id,
    totals.age,
    dams.run_year as year,
    (totals.spawners - totals.outside_spawners) * spread.spread as missing
from {{ ref('int_cohorts__totals') }} as totals
inner join {{ ref('int_cohorts__broods') }} as broods on totals.cohort_id = broods.cohort_id
inner join {{ ref('int_annual__escapement_dams') }} as dams
    on broods.stock = dams.stock and broods.brood_year + totals.age = dams.run_year
inner join spread on broods.stock = spread.stock
where dams.is_assumed and missing > 0
