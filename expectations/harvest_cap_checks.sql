select *, (is_over_cap is distinct from (ocean_harvest_rate > cap + 5e-10))::integer as has_wrong_verdict
from harvest_cap_checks
