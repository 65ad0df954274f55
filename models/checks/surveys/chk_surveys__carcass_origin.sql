-- The counts of hatchery-origin carcasses.
with years as (
    select * from {{ ref('int_surveys__carcass_expansion') }}
),

tags as (
    select * from {{ ref('stg_inputs__carcass_tags') }}
),

strays as (
    select
        study_file,
        run_year,
        input_id,
        unnest(strays) as tag_code
    from years
),

year_faults as (
    select
        years.study_file,
        years.run_year,
        case
            when years.total is null
                then format('survey {} has no {} estimate: {}', years.survey, years.method, years.survey_reason)
            when years.total < years.carcasses_seen
                then format('the survey total, {:.0f}, is less than the carcasses seen', years.total)
            when years.run_size < years.total + years.hatchery_origin_broodstock
                then '`run_size` is less than the survey total and the broodstock'
            when not exists (
                select 1 from tags
                where tags.input_id = years.input_id and tags.survey_tags + tags.broodstock_tags > 0
            ) then 'no tag was recovered, so the clipped fish cannot be shared among tag codes'
        end as fault
    from years
)

select
    {{ problem('bad_hatchery_origin', 'study_file', 'null') }},
    format({{ message('bad_hatchery_origin', 'run_year', 'problem') }}, run_year, fault) as message
from year_faults
where fault is not null

union all
select
    {{ problem('no_retention_data', 'source_file', 'source_row') }},
    format({{ message('no_retention_data', 'tag_code') }}, tag_code) as message
from tags
where tagged_clipped = 0

union all
select
    {{ problem('unknown_stray', 'strays.study_file', 'null') }},
    format(
        {{ message('unknown_stray', 'run_year', 'tag_code') }},
        strays.run_year,
        coalesce(strays.tag_code, '')
    ) as message
from strays
anti join tags on strays.input_id = tags.input_id and strays.tag_code = tags.tag_code
