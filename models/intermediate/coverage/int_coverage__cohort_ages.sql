select
    cohorts.stock,
    cohorts.scenario,
    cohorts.brood_year,
    totals.age,
    {% for name in ['impacts', 'river_harvest', 'spawners'] %}
        totals.{{ name }},
        coalesce({{ exact_sum('missing.' ~ name) }}, 0) as missing_{{ name }},
    {% endfor %}
    cohorts.cohort_id,
    cohorts.released,
    cohorts.months_without_mortality
from {{ ref('int_cohorts__broods') }} as cohorts
inner join {{ ref('int_cohorts__totals') }} as totals on cohorts.cohort_id = totals.cohort_id
left join {{ ref('int_coverage__cohort_missing') }} as missing
    on totals.cohort_id = missing.cohort_id and totals.age = missing.age
group by all
