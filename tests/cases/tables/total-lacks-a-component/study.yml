# Simulated. One part of the total was not surveyed in the first four years.
format: 2
max_lag_years: null
replicates: 0
escapement_goal:
  simulated: true
  escapement: counts.csv
  total: [mainstem, side creek]
  production:
    alder: {spawner_recruit: broods.csv, component: mainstem}
