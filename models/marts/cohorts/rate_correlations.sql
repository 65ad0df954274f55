with comparisons as (
    select * from {{ ref('stg_study__comparisons') }}
),

by_age as (
    unpivot (
        select * from {{ ref('cohort_rates') }}
        where status = 'complete'
    ) on impact_rate, maturation_rate into name measure value rate
),

by_brood as (
    unpivot (
        select * from {{ ref('brood_summary') }}
        where status = 'complete'
    ) on spawner_reduction_rate, early_life_survival into name measure value rate
),

stock_rates as (
    select * from by_age
    union all by name
    select * from by_brood
),

series as (
    select
        comparisons.comparison,
        stock_rates.stock,
        stock_rates.scenario,
        stock_rates.measure,
        stock_rates.age,
        stock_rates.brood_year,
        stock_rates.rate,
        stock_rates.is_simulated,
        stock_rates.quality
    from comparisons
    inner join stock_rates
        on if(
            len(comparisons.members) = 0,
            stock_rates.scenario = 'baseline',
            list_contains(comparisons.members, (stock_rates.stock, stock_rates.scenario))
        )
    union all by name
    select
        comparisons.comparison,
        outside.series as stock,
        'outside_series' as measure,
        outside.brood_year,
        outside.value as rate,
        outside.is_simulated
    from comparisons
    inner join {{ ref('stg_inputs__outside_series') }} as outside
        on list_contains(comparisons.outside_series, outside.series) and outside.value is not null
),

kept as (
    select series.*
    from series
    inner join comparisons on series.comparison = comparisons.comparison
    where
        series.brood_year between comparisons.first_brood and comparisons.last_brood
        and not list_contains(comparisons.excluded_broods, series.brood_year)
)

select
    one.comparison,
    one.stock,
    one.scenario,
    one.measure,
    one.age,
    other.stock as other_series,
    other.scenario as other_scenario,
    other.measure as other_measure,
    other.age as other_age,
    count(*)::integer as broods,
    {{ correlation('one.rate', 'other.rate') }} as correlation,
    one.is_simulated or other.is_simulated as is_simulated,
    {{ worst_quality(worst_of('one.quality', 'other.quality')) }} as quality,
    count(*) filter (where 'doubtful' in (one.quality, other.quality))::integer as doubtful_broods
from kept as one
inner join kept as other on one.comparison = other.comparison and one.brood_year = other.brood_year
where
    one.scenario is not null
    and (one.stock != other.stock or one.scenario is distinct from other.scenario)
group by all
order by all
