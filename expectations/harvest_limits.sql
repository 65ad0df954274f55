select *, minimum_spawners - s_abc as room, coalesce(allowed_rate::varchar, reason) as has_answer
from harvest_limits
