with by_region as (
    select
        broods.stock,
        broods.scenario,
        pools.area,
        pools.sector,
        broods.is_simulated,
        named.region,
        sum(pools.tags) as tags,
        sum(pools.tags * pools.expansion * pools.harvest order by pools.cohort_id, pools.pool) as fish
    from {{ ref('int_cohorts__pools') }} as pools
    inner join {{ ref('int_cohorts__broods') }} as broods on pools.cohort_id = broods.cohort_id
    inner join {{ ref('int_annual__fishery_groups') }} as named on pools.group_id = named.group_id
    where pools.is_ocean
    group by all
),

totals as (
    select
        stock,
        scenario,
        area,
        sector,
        is_simulated,
        sum(tags)::integer as tags,
        sum(fish order by region) as harvest,
        arg_max(region, (fish, region)) as main_region
    from by_region
    group by all
)

select
    stock,
    scenario,
    area,
    sector,
    tags,
    harvest,
    harvest / list_sum(list_sort(list(harvest) over (partition by stock, scenario)))
        as harvest_share,
    is_simulated,
    main_region as region
from totals
order by stock, scenario, area, sector
