with ocean_years as (
    select
        stock,
        scenario,
        year,
        impacts
    from {{ ref('cohort_abundance') }}
    union all
    select
        rates.stock,
        rates.scenario,
        rates.brood_year + rates.age as year,
        rates.impacts
    from {{ ref('cohort_rates') }} as rates
    semi join {{ ref('stg_study__stocks') }} as stocks on {{ same_scenario('rates', 'stocks') }} and stocks.is_annual
)

select
    'closed_year_has_no_impacts' as account,
    closed.stock as name,
    closed.scenario as detail,
    closed.year,
    0 as expected_fish,
    {{ exact_sum('ocean_years.impacts') }} as accounted_fish
from {{ ref('int_cohorts__closed_years') }} as closed
inner join ocean_years on {{ same_scenario('closed', 'ocean_years') }} and closed.year = ocean_years.year
where closed.tags = 0
group by all
