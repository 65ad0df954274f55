select *, max(probability) over (order by total_escapement) - probability as fall_with_escapement
from hatchery_goal_probability
