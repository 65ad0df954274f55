select
    names.key as identifier,
    names.value ->> '$' as name
from {{ ref('stg_study__settings') }} as settings
cross join json_each(json_extract(settings.settings, '$.names')) as names
where settings.section = 'study'
order by all
