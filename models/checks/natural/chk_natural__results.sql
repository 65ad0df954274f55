-- So that the summary and the warnings say when natural-origin broods are not sound.
select
    'natural_cautions' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object(
        'series', broods.series,
        'brood_years', {{ listing('broods.brood_year') }},
        'quality', broods.quality
    ) as details
from {{ ref('int_natural__broods') }} as broods
cross join {{ ref('stg_study__run') }} as run
where broods.quality != 'sound'
group by run.study_file, broods.series, broods.quality
