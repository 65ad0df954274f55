-- So that the summary and the warnings say when natural-origin broods are not sound.
select
    {{ problem('natural_cautions', 'run.study_file', 'null') }},
    format(
        {{ message('natural_cautions', 'series', 'brood_years', 'quality') }},
        broods.series,
        {{ listing('broods.brood_year') }},
        broods.quality
    ) as message
from {{ ref('int_natural__broods') }} as broods
cross join {{ ref('stg_study__run') }} as run
where broods.quality != 'sound'
group by run.study_file, broods.series, broods.quality
