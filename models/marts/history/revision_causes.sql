select * from {{ source('previous', 'revision_causes') }}
union all by name
select
    refresh.refresh_id,
    causes.* exclude (label) -- noqa: RF02
from {{ ref('history__causes') }} as causes
cross join {{ ref('stg_study__refresh') }} as refresh
order by all
