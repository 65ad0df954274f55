# For each table, an update that its suite must catch.
abundance_forecast_skill: "coverage = 2"
abundance_forecasts: "forecast = -1"
abundance_indices: "exploitation_rate = 2"
control_rule_curves: "allowed_rate = 1 - allowed_rate"
goal_tradeoffs: "chance_under_msst = chance_under_goal + 0.01"
harvest_cap_checks: "is_over_cap = not is_over_cap"
harvest_limits: "minimum_spawners = s_abc - 1"
stock_status: "geometric_mean = -1"
