-- The tables of survey conditions.
with years as (
    select * from {{ ref('int_surveys__conditions') }}
)

select distinct
    {{ problem('survey_condition', 'source_file', 'source_row') }},
    format({{ message('survey_condition', 'column', 'value') }}, condition, written) as message
from years
where is_numeric and written is not null and value is null

union all
select distinct
    {{ problem('survey_condition.share', 'source_file', 'source_row') }},
    format({{ message('survey_condition.share') }}) as message
from years
where observed_share > 1

union all
select
    {{ problem('survey_condition.none', 'source_file', 'null') }},
    format({{ message('survey_condition.none') }}) as message
from years
group by source_file
having count(value + observed_share) = 0

union all
select
    {{ problem('survey_year_excluded', 'source_file', 'min(source_row)') }},
    format({{ message('survey_year_excluded', 'years', 'column') }}, year_ranges(list(run_year)), condition) as message
from years
where is_numeric and value + observed_share is null
group by source_file, condition
