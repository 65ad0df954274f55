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

checked as (
    select
        years.study_file,
        case
            when years.total is null
                then
                    format(
                        {{ message('bad_hatchery_origin', 'run_year', 'survey', 'method', 'reason') }},
                        years.run_year, years.survey, years.method, years.survey_reason
                    )
            when years.total < years.carcasses_seen
                then
                    format(
                        {{ message('bad_hatchery_origin.total', 'run_year', 'total') }}, years.run_year, years.total
                    )
            when years.run_size < years.total + years.hatchery_origin_broodstock
                then format({{ message('bad_hatchery_origin.run_size', 'run_year') }}, years.run_year)
            when not exists (
                select 1 from tags
                where tags.input_id = years.input_id and tags.survey_tags + tags.broodstock_tags > 0
            ) then format({{ message('bad_hatchery_origin.tags', 'run_year') }}, years.run_year)
        end as message
    from years
)

select
    {{ problem('bad_hatchery_origin', 'study_file', 'null') }},
    message
from checked
where message is not null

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
