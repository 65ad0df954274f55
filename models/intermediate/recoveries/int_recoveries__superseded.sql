select
    row_id,
    duplicate_of,
    false as is_withdrawn
from {{ ref('int_recoveries__duplicates') }}
union all
select
    row_id,
    null as duplicate_of,
    true as is_withdrawn
from {{ ref('int_recoveries__resubmitted') }}
where is_withdrawn
