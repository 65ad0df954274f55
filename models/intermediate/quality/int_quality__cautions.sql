with found as (
    {% for topic in [
        'excluded_tags', 'years', 'hatcheries', 'tags', 'assumptions', 'sampling', 'outside_escapement', 'regulations'
    ] %}
        select * from {{ ref('int_quality__' ~ topic) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

worded as (
    {{ with_wording('found') }}
)

select
    broods.stock,
    broods.scenario,
    broods.brood_year,
    worded.cohort_id,
    worded.code,
    worded.severity as quality,
    worded.share::double as share,
    worded.tags::integer as tags,
    worded.message,
    worded.finding,
    worded.remedy,
    worded.indicates_bias
from worded
inner join {{ ref('int_cohorts__broods') }} as broods on worded.cohort_id = broods.cohort_id
