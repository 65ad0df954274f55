# Simulated data. Most tags of a sampling stratum have the location code of a fork.
format: 2
replicates: 0
max_lag_years: null
inputs:
  releases: releases.csv
  recoveries: recoveries.csv
  locations: locations.csv
  catch_samples: catch_samples.csv
programs: {data_through: 2020}
