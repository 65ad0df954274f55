# Simulated. The years are in a second header row, under one spanning word.
format: 2
max_lag_years: null
replicates: 0
escapement_goal:
  simulated: true
  escapement:
    path: counts.csv
    columns: {component: Stream}
  total: [Alder Creek, Birch Creek, Cedar River]
