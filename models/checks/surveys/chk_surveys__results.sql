-- What the estimates reveal about a survey.
select
    'survey_without_estimate' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object('survey', surveys.survey, 'method', surveys.method, 'reason', surveys.reason) as details
from {{ ref('carcass_escapement') }} as surveys
cross join {{ ref('stg_study__run') }} as run
where surveys.reason is not null

union all
select
    'survey_began_late' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object('survey', periods.survey, 'share', periods.handled / surveys.carcasses) as details
from {{ ref('carcass_periods') }} as periods
inner join {{ ref('carcass_escapement') }} as surveys
    on periods.survey = surveys.survey and periods.method = surveys.method
cross join {{ ref('stg_study__run') }} as run
where
    periods.period = 1
    and periods.method = 'cjs'
    and periods.handled > {{ threshold('survey_began_late', 'first_period_share_above') }} * surveys.carcasses
