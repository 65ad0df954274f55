# Simulated. Eight identical broods. The recoveries have no spawners, and the outside escapement lacks the run
# of 2007.
format: 2
replicates: 0
max_lag_years: null
inputs: {releases: releases.csv, recoveries: recoveries.csv, outside_escapement: outside.csv}
stocks:
  h:
    simulated: true
    releases: {run: 3}
    brood_years: [2000, 2007]
    method: annual
    nonlanded_mortality: false
