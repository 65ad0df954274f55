with catch as (
    select
        settings.analysis,
        settings.scenario,
        cohorts.brood_year,
        cohorts.brood_year + settings.years_after_brood as year,
        cohorts.status,
        cohorts.quality,
        strata.impact_rate as rate,
        (strata.year, strata.month, strata.area, strata.sector) as stratum,
        if(list_contains(settings.areas, strata.area) and strata.sector != 'net', strata.sector, 'outside') as part
    from {{ ref('int_impacts__settings') }} as settings
    inner join {{ ref('cohort_rates') }} as cohorts
        on
            settings.stock = cohorts.stock
            and settings.stock_scenario = cohorts.scenario
            and settings.age = cohorts.age
    left join {{ ref('fishery_rates') }} as strata
        on {{ same_cohort('cohorts', 'strata') }} and cohorts.age = strata.age
    where cohorts.impact_rate is not null
)

select
    analysis,
    scenario,
    brood_year,
    year,
    status,
    quality,
    {% for part in ['commercial', 'recreational', 'outside'] %}
        coalesce(sum(rate order by stratum) filter (where part = '{{ part }}'), 0) as {{ part }}_impact_rate,
    {% endfor %}
    coalesce(sum(rate order by stratum) filter (where part != 'outside'), 0) as impact_rate
from catch
group by all
