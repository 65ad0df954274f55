# Simulated data. Most of a hatchery's fish are in releases with no tags.
format: 2
replicates: 0
max_lag_years: null
inputs:
  releases: releases.csv
  recoveries: recoveries*.csv
  locations: locations.csv
programs: {}
