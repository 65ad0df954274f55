select * from {{ source('previous', 'refresh_runs') }}
union all
select
    refresh.refresh_id,
    refresh.refreshed_at,
    refresh.version,
    refresh.study_name,
    run.seed,
    run.replicates,
    refresh.study_hash,
    refresh.input_hashes
from {{ ref('stg_study__refresh') }} as refresh
cross join {{ ref('stg_study__run') }} as run
order by refresh_id
