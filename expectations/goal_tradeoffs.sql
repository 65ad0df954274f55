select *, chance_under_goal - chance_under_msst as gap from goal_tradeoffs
