select
    codes.source_id,
    codes.source_type,
    codes.source,
    codes.scenario,
    codes.brood_year,
    codes.data_through,
    codes.newest_run,
    codes.is_simulated,
    cohorts.cohort_id,
    min(releases.first_main_age) as first_main_age,
    min(releases.last_main_age) as last_main_age,
    max(releases.first_adult_age) as first_adult_age,
    min(releases.last_adult_age) as last_adult_age
from {{ ref('int_coverage__codes') }} as codes
inner join {{ ref('int_coverage__releases') }} as releases on codes.tag_code = releases.tag_code
left join {{ ref('int_cohorts__broods') }} as cohorts
    on
        codes.source_type = 'stock' and codes.source = cohorts.stock and codes.scenario = cohorts.scenario
        and codes.brood_year = cohorts.brood_year
where codes.source_type != 'family'
group by all
