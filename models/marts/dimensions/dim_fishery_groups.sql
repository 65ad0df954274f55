select
    fishery_group,
    group_name,
    region,
    timing,
    group_id::integer as sort_order
from {{ ref('int_annual__fishery_groups') }}
order by group_id
