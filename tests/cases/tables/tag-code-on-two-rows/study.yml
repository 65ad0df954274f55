# Simulated. The releases have a row per fin clip, so one tag code has two rows.
format: 2
max_lag_years: null
replicates: 0
inputs: {releases: releases.csv, recoveries: recoveries.csv}
stocks:
  alder:
    simulated: true
    releases: {hatchery_location_code: H99}
    brood_years: [2010, 2010]
    method: annual
    nonlanded_mortality: false
