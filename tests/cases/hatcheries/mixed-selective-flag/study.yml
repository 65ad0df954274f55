# Simulated data. One stock is caught under the flag S, and its twin under M.
format: 2
max_lag_years: null
replicates: 0
inputs:
  releases: releases.csv
  recoveries: recoveries.csv
stocks:
  selective: {releases: {hatchery_location_code: H90}, brood_years: [2010, 2014], method: annual, nonlanded_mortality: false}
  mixed: {releases: {hatchery_location_code: H91}, brood_years: [2010, 2014], method: annual, nonlanded_mortality: false}
