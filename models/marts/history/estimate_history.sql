select * from {{ source('previous', 'estimate_history') }}
union all by name
select
    refresh.refresh_id,
    estimates.* exclude (section, owner, source_section, source_name, is_projected) -- noqa: RF02
from {{ ref('history__estimates') }} as estimates
cross join {{ ref('stg_study__refresh') }} as refresh
order by all
