select *,
  lag(escapement_goal) over (partition by series, includes_hatchery_goals, production_fraction order by probability)
    - escapement_goal as fall_with_probability,
  lag(recommended_goal) over (partition by series, includes_hatchery_goals, probability order by production_fraction)
    - recommended_goal as fall_with_fraction,
  ((escapement_goal is null) = (reason is null))::integer as lacks_goal_and_reason
from escapement_goals
