select *,
  lag(escapement_goal) over (order by probability)
    - escapement_goal as fall_with_probability,
  ((escapement_goal is null) = (reason is null))::integer as lacks_goal_and_reason
from hatchery_escapement_goals
