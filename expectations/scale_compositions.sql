select *, 1 - sum(share) over (partition by series, method, run_year) as missing_share,
  (share is null and reason is null)::integer as lacks_share_and_reason
from scale_compositions
