with found as (
    {% for topic in [
        'gaps', 'unsampled_years', 'excluded_tags', 'tags', 'assumptions', 'sampling', 'outside_escapement',
        'regulations', 'filling',
    ] %}
        select
            *,
            json_extract_string(details, 'missing') as gap
        from {{ ref('int_quality__' ~ topic) }}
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
    worded.gap,
    worded.indicates_bias
from worded
inner join {{ ref('int_cohorts__broods') }} as broods on worded.cohort_id = broods.cohort_id
-- A code stands once for a brood, in its plainest form.
qualify row_number() over (partition by worded.cohort_id, worded.code order by worded.check_id) = 1
