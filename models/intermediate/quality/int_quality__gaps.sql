{% set codes = {
    'run': 'run_year_missing',
    'hatchery': 'hatchery_year_missing',
    'ocean': 'ocean_year_missing',
    'river_harvest': 'river_harvest_year_missing',
    'unresolved': 'unresolved_tags',
} %}

with causes as (
    select * from {{ ref('int_coverage__causes') }}
    where source_type = 'stock'
),

absences as (
    select
        broods.cohort_id,
        absences.absence,
        absences.detail
    from {{ ref('int_coverage__absences') }} as absences
    inner join {{ ref('int_coverage__broods') }} as broods on {{ same_brood('absences', 'broods') }}
    where broods.source_type = 'stock'
),

found as (
    select
        cohort_id,
        case cause
            {% for cause, code in codes.items() %}
                when '{{ cause }}' then if(is_unusable, '{{ code }}.unusable', '{{ code }}')
            {% endfor %}
            when 'tag_code' then 'tag_code_missing'
            when 'carcasses' then 'unexpanded_carcasses.some'
        end as check_id,
        share,
        tags,
        {{ cause_details() }} as details
    from causes
    where list_contains({{ codes | list + ['tag_code', 'carcasses'] }}, cause)
    union all
    select
        cohort_id,
        case absence
            when 'home' then 'home_unreported'
            when 'catch' then 'no_catch'
            when 'run_year' then 'run_year_missing.unsized'
            when 'catch_year' then 'ocean_year_missing.unsized'
        end as check_id,
        null as share,
        null as tags,
        json_object('hatchery', detail, 'years', detail) as details
    from absences
)

select * from found
qualify row_number() over (partition by cohort_id, split_part(check_id, '.', 1) order by share desc nulls last) = 1
