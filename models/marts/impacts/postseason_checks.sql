with cells as (
    select * from {{ ref('stg_study__objective_cells') }}
),

-- A cap with no year holds in every year.
caps as (
    select
        'A' as objective,
        cells.stock,
        cells.stock_scenario,
        cells.age,
        conditions.year,
        cells.cap
    from cells
    inner join {{ ref('stg_inputs__conditions') }} as conditions
        on
            lower(cells.spawner_status) = lower(conditions.spawner_status)
            and lower(cells.marine_survival) = lower(conditions.marine_survival)
    where cells.alternative = 'A'
    union all by name
    select distinct
        'B' as objective,
        stock,
        stock_scenario,
        age,
        cap
    from cells
    where alternative = 'B'
    union all by name
    select
        'forecast' as objective,
        stock,
        stock_scenario,
        age,
        cap
    from {{ ref('stg_study__fishery_models') }}
    where cap is not null
    union all by name
    select
        'rule' as objective,
        models.stock,
        models.stock_scenario,
        models.age,
        limits.year,
        limits.allowed_rate as cap,
        limits.quality
    from {{ ref('stg_study__fishery_models') }} as models
    inner join {{ ref('harvest_limits') }} as limits on models.cap_rule = limits.stock
    where limits.allowed_rate is not null
),

-- An age spans two calendar years, and its season is the one with most of the stock's impacts at that age.
seasons as (
    select
        ages.stock,
        ages.scenario,
        ages.age,
        ages.age - 1 + (stocks.birthday > 12)::integer as years_after_brood,
        coalesce(
            {{ exact_sum('if(catch.year - catch.brood_year > years_after_brood, 1, -1) * catch.impacts') }} > 0,
            stocks.birth_month > 7
        )::integer as years_later
    from {{ ref('cohort_rates') }} as ages
    inner join {{ ref('int_stocks__settings') }} as stocks on {{ same_scenario('ages', 'stocks') }}
    left join {{ ref('fishery_rates') }} as catch on {{ same_cohort('ages', 'catch') }} and ages.age = catch.age
    where ages.stock in (select caps.stock from caps)
    group by ages.stock, ages.scenario, ages.age, stocks.birthday, stocks.birth_month
),

forecast as (
    select
        settings.stock,
        settings.stock_scenario as scenario,
        settings.age,
        settings.cap_covers_all,
        direct.brood_year,
        direct.impact_rate,
        direct.outside_impact_rate
    from {{ ref('int_impacts__settings') }} as settings
    inner join {{ ref('int_impacts__direct_rates') }} as direct on {{ same_model('settings', 'direct') }}
    where settings.analysis = 'forecast'
),

rates as (
    select
        cohorts.stock,
        cohorts.scenario,
        cohorts.age,
        cohorts.brood_year,
        cohorts.status,
        cohorts.quality,
        cohorts.is_simulated,
        cohorts.brood_year + seasons.years_after_brood as year,
        cohorts.brood_year + seasons.years_after_brood + seasons.years_later as season_year,
        forecast.outside_impact_rate,
        coalesce(forecast.cap_covers_all or forecast.outside_impact_rate = 0, true) as is_whole,
        if(is_whole, cohorts.impact_rate, forecast.impact_rate) as impact_rate,
        if(is_whole, cohorts.impact_rate_lower, null) as impact_rate_lower,
        if(is_whole, cohorts.impact_rate_upper, null) as impact_rate_upper
    from {{ ref('cohort_rates') }} as cohorts
    inner join seasons on {{ same_scenario('cohorts', 'seasons') }} and cohorts.age = seasons.age
    left join forecast on {{ same_cohort('cohorts', 'forecast') }} and cohorts.age = forecast.age
    where cohorts.impact_rate is not null
)

select
    caps.objective,
    rates.stock,
    rates.age,
    rates.year,
    rates.brood_year,
    rates.status,
    {{ with_interval('impact_rate', 'rates.impact_rate') }},
    caps.cap,
    rates.impact_rate <= caps.cap as is_within_cap,
    rates.is_simulated,
    {{ worst_of('rates.quality', 'caps.quality') }} as quality,
    rates.season_year,
    rates.outside_impact_rate
from caps
inner join rates
    on
        caps.stock = rates.stock
        and caps.stock_scenario = rates.scenario
        and caps.age = rates.age
        and coalesce(caps.year, rates.season_year) = rates.season_year
order by all
