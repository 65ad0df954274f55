select *, allowed_rate - lag(allowed_rate) over (partition by stock order by potential_spawners) as rise
from control_rule_curves
