# Simulated. Eight identical broods. The outside escapement has one row, a fish of age 6.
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
