with years as (
    select
        *,
        unnest(range(first_contact_year, last_contact_year + 1))::integer as year
    from {{ ref('int_impacts__settings') }}
)

select
    years.analysis,
    years.scenario,
    years.label,
    years.study_file,
    years.stock,
    years.age,
    years.year,
    years.year - years.years_after_brood as brood_year,
    rates.quality,
    rates.supporting_tags as tags,
    rates.impact_rate is not null as is_used,
    coalesce(rates.quality = 'unusable' and rates.status != 'too_recent', false) as is_unusable
from years
left join {{ ref('cohort_rates') }} as rates
    on
        years.stock = rates.stock
        and years.stock_scenario = rates.scenario
        and years.year - years.years_after_brood = rates.brood_year
        and years.age = rates.age
where not list_contains(years.excluded_contact_years, years.year)
