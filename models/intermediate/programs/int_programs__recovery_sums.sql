select
    tag_code,
    run_year,
    age,
    fishery,
    location_code,
    reporting_agency,
    fate,
    is_escapement,
    is_of_release_year,
    is_clip_assumed,
    exclusion,
    is_at_site,
    coalesce(selective_flag = 'S', false) as is_selective,
    selective_flag,
    water,
    detection_method,
    count(*) as tags,
    count_if(is_unexpanded) as unexpanded_tags,
    {{ exact_sum('expansion') }} as fish,
    {{ exact_sum('expansion * expansion') }} as squares,
    min(recovery_location_name) as location_name,
    max(submitted) as submitted,
    min({ 'file_id': file_id, 'source_row': source_row, 'cells': unreadable_values }) filter (
        where unreadable_values is not null and (exclusion is null or is_at_site)
    ) as unreadable
from {{ ref('int_programs__recoveries') }}
group by all
