-- So that the summary and the warnings say when natural-origin broods are not sound.
select
    {{ problem('warning', 'natural_cautions', 'run.study_file', 'null') }},
    format(
        'natural-origin series {}: the broods {} are {}. `natural_cautions` says why.',
        broods.series, {{ listing('broods.brood_year') }}, broods.quality
    ) as message
from {{ ref('int_natural__broods') }} as broods
cross join {{ ref('stg_study__run') }} as run
where broods.quality != 'sound'
group by run.study_file, broods.series, broods.quality
