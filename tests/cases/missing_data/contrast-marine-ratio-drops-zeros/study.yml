# Simulated data. The bay releases have no marine catch in two of five broods.
format: 2
replicates: 0
max_lag_years: null
inputs:
  releases: releases.csv
  recoveries: recoveries.csv
  locations: locations.csv
programs: {data_through: 2020}
