-- What the estimates show to be amiss with a survey.
select
    {{ problem('warning', 'survey_without_estimate', 'run.study_file', 'null') }},
    format('survey {} has no {} estimate: {}', surveys.survey, surveys.method, surveys.reason) as message
from {{ ref('carcass_escapement') }} as surveys
cross join {{ ref('stg_study__run') }} as run
where surveys.reason is not null

union all
select
    {{ problem('warning', 'survey_began_late', 'run.study_file', 'null') }},
    format(
        'survey {}: {} of its carcasses were handled in the first period, which the estimates leave out. '
        || 'They are too low if the survey began after the dying did.',
        periods.survey, {{ percent('periods.handled / surveys.carcasses') }}
    ) as message
from {{ ref('carcass_periods') }} as periods
inner join {{ ref('carcass_escapement') }} as surveys
    on periods.survey = surveys.survey and periods.method = surveys.method
cross join {{ ref('stg_study__run') }} as run
where periods.period = 1 and periods.method = 'cjs' and periods.handled > 0.25 * surveys.carcasses
