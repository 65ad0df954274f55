-- The tables of survey conditions.
with years as (
    select * from {{ ref('int_surveys__conditions') }}
)

select distinct
    'survey_condition' as check_id,
    source_file,
    source_row,
    json_object('column', condition, 'value', written) as details
from years
where is_numeric and written is not null and value is null

union all
select distinct
    'survey_condition.share' as check_id,
    source_file,
    source_row,
    json_object() as details
from years
where observed_share > 1

union all
select
    'survey_condition.none' as check_id,
    source_file,
    null as source_row,
    json_object() as details
from years
group by source_file
having count(value + observed_share) = 0

union all
select
    'survey_year_excluded' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object('years', year_ranges(list(run_year)), 'column', condition) as details
from years
where is_numeric and value + observed_share is null
group by source_file, condition

union all
select
    'survey_condition_unused' as check_id,
    source_file,
    null as source_row,
    json_object('columns', {{ listing('condition') }}) as details
from years
where not is_numeric and written is not null
group by source_file
