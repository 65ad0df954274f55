with limits as (
    select distinct
        broods.stock,
        broods.scenario,
        pools.size_limit
    from {{ ref('int_cohorts__pools') }} as pools
    inner join {{ ref('int_cohorts__broods') }} as broods on pools.cohort_id = broods.cohort_id
    where pools.size_limit > 0
)

select
    stocks.stock,
    stocks.scenario,
    legal.size_age as age,
    legal.month,
    legal.size_limit,
    legal.proportion_legal,
    stocks.is_simulated
from limits
inner join {{ ref('int_stocks__settings') }} as stocks on {{ same_scenario('limits', 'stocks') }}
inner join {{ ref('int_stocks__proportion_legal') }} as legal
    on stocks.size_input_id = legal.input_id and limits.size_limit = legal.size_limit
where {{ month_index('legal.size_age - 1', 'legal.month', 'stocks.birthday') }} between 0 and stocks.max_age * 12 - 13
order by all
