select *, years - successes as failures from escapement_goal_fits
