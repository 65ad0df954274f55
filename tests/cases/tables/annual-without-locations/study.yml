# Simulated. The recoveries have no recovery_location_code, which the annual method needs.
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
