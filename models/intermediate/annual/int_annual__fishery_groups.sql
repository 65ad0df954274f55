with named as (
    select
        fishery_group,
        {% for column in ['group_name', 'region', 'timing'] %}
            arg_min({{ column }}, priority) as {{ column }},
        {% endfor %}
        min(priority) as priority
    from {{ ref('stg_inputs__fishery_groups') }}
    group by fishery_group
    union all
    values
    ('other_ocean', 'Other ocean fisheries', 'other', 'preterminal', 1e17),
    ('other_river', 'Other river fisheries', 'terminal', 'terminal', 2e17)
)

select
    row_number() over (order by priority) as group_id,
    fishery_group,
    group_name,
    region,
    timing,
    case timing when 'terminal' then 0 when 'terminal_from_age_4' then 4 else 99 end as terminal_from_age
from named
