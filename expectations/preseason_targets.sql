select *, target - cap as target_above_cap,
  target - lag(target) over (partition by alternative, cap order by probability) as rise_with_caution
from preseason_targets
