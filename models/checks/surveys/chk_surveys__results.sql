-- What the estimates reveal about a survey.
select
    {{ problem('survey_without_estimate', 'run.study_file', 'null') }},
    format(
        {{ message('survey_without_estimate', 'survey', 'method', 'reason') }},
        surveys.survey,
        surveys.method,
        surveys.reason
    ) as message
from {{ ref('carcass_escapement') }} as surveys
cross join {{ ref('stg_study__run') }} as run
where surveys.reason is not null

union all
select
    {{ problem('survey_began_late', 'run.study_file', 'null') }},
    format(
        {{ message('survey_began_late', 'survey', 'share') }},
        periods.survey,
        {{ percent('periods.handled / surveys.carcasses') }}
    ) as message
from {{ ref('carcass_periods') }} as periods
inner join {{ ref('carcass_escapement') }} as surveys
    on periods.survey = surveys.survey and periods.method = surveys.method
cross join {{ ref('stg_study__run') }} as run
where
    periods.period = 1
    and periods.method = 'cjs'
    and periods.handled > {{ threshold('survey_began_late', 'first_period_share_above') }} * surveys.carcasses
