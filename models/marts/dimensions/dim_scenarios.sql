with settings as (
    select * from {{ ref('history__settings') }}
    where section = 'stocks' and not starts_with(setting, 'file ')
)

select
    settings.name as stock,
    settings.scenario,
    settings.scenario = 'baseline' as is_baseline,
    string_agg(settings.setting || ': ' || settings.value, ', ' order by settings.setting)
    filter (where settings.value != baseline.value) as changes
from settings
inner join settings as baseline
    on settings.name = baseline.name and settings.setting = baseline.setting and baseline.scenario = 'baseline'
group by all
order by all
