# Simulated. On twelve years, the choice that asks for more production gets the lower goal.
name: goal_falls_as_demand_rises
max_lag_years: null
escapement_goal:
  simulated: true
  escapement: escapement.csv
  production:
    all: {spawner_recruit: sr.csv, component: river}
    recent:
      spawner_recruit: sr.csv
      component: river
      brood_years: [2005, 2011]
  outcome_error: outcomes.csv
  choices:
    y45: {series: all, production_fraction: 0.45, probability: 0.95, outcome_probability: 0.9}
    y65: {series: all, production_fraction: 0.65, probability: 0.95, outcome_probability: 0.9}
