select * from {{ source('previous', 'setting_history') }}
union all
select
    refresh.refresh_id,
    settings.*
from {{ ref('history__settings') }} as settings
cross join {{ ref('stg_study__refresh') }} as refresh
order by all
