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
            when years.total is null then 'bad_hatchery_origin'
            when years.total < years.carcasses_seen then 'bad_hatchery_origin.total'
            when years.run_size < years.total + years.hatchery_origin_broodstock then 'bad_hatchery_origin.run_size'
            when not exists (
                select 1 from tags
                where tags.input_id = years.input_id and tags.survey_tags + tags.broodstock_tags > 0
            ) then 'bad_hatchery_origin.tags'
        end as check_id,
        json_object(
            'run_year', years.run_year,
            'survey', years.survey,
            'method', years.method,
            'reason', years.survey_reason,
            'total', years.total
        ) as details
    from years
)

select
    check_id,
    study_file as source_file,
    null as source_row,
    details
from checked
where check_id is not null

union all
select
    'no_retention_data' as check_id,
    source_file,
    source_row,
    json_object('tag_code', tag_code) as details
from tags
where tagged_clipped = 0

union all
select
    'unknown_stray' as check_id,
    strays.study_file as source_file,
    null as source_row,
    json_object('run_year', strays.run_year, 'tag_code', coalesce(strays.tag_code, '')) as details
from strays
anti join tags on strays.input_id = tags.input_id and strays.tag_code = tags.tag_code
