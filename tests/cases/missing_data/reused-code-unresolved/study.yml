# Simulated data. One code of brood 2012 was reused, and its recoveries are unresolved.
format: 2
max_lag_years: null
replicates: 0
inputs:
  releases: releases.csv
  recoveries: recoveries.csv
programs: {}
stocks:
  alder: {releases: {hatchery_location_code: 3F99901}, brood_years: [2010, 2015], method: annual, nonlanded_mortality: false}
