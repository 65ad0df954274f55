select *, (log_alpha is null and reason is null)::integer + coalesce(s_gen > s_msy or s_msy > s_max, false)::integer as faults
from spawner_recruit_fits
