with found as (
    {% for topic in ['left_out', 'years', 'hatcheries', 'tags', 'assumptions', 'sampling', 'outside', 'regulations'] %}
        select * from {{ ref('int_quality__' ~ topic) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    broods.stock,
    broods.scenario,
    broods.brood_year,
    found.*
from found
inner join {{ ref('int_cohorts__broods') }} as broods on found.cohort_id = broods.cohort_id
