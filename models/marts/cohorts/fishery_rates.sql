with strata as (
    select
        cohort_id,
        stratum,
        age,
        year,
        month,
        area,
        sector,
        sum(tags)::integer as tags,
        {{ pooled('harvest') }} as harvest,
        {{ pooled('contacts') }} as contacts,
        {{ pooled('release_deaths') }} as release_deaths,
        {{ pooled('dropoff_deaths') }} as dropoff_deaths,
        {{ pooled('impacts') }} as impacts
    from {{ ref('int_cohorts__pools') }}
    where
        is_ocean
        and cohort_id in (
            select broods.cohort_id from {{ ref('int_cohorts__broods') }} as broods
            where not broods.is_annual
        )
    group by all
)

select
    broods.stock,
    broods.scenario,
    broods.brood_year,
    strata.age,
    strata.year,
    strata.month,
    strata.area,
    strata.sector,
    brood.status,
    strata.tags,
    strata.harvest,
    strata.contacts,
    strata.release_deaths,
    strata.dropoff_deaths,
    strata.impacts,
    {{ with_interval('contact_rate') }},
    {{ with_interval('impact_rate') }},
    broods.is_simulated,
    {{ quality_at_age('broods', 'strata.age') }} as quality
from strata
inner join {{ ref('int_quality__broods') }} as broods on strata.cohort_id = broods.cohort_id
inner join {{ ref('int_cohorts__estimates') }} as brood on {{ same_cohort('broods', 'brood') }}
left join {{ ref('int_cohorts__strata') }} as estimates
    on {{ same_cohort('broods', 'estimates') }} and strata.stratum = estimates.stratum
order by strata.cohort_id, strata.stratum
