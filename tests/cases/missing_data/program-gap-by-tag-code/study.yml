# Simulated data. Each tag code is a program, and run year 2014 has no escapement.
format: 2
replicates: 0
max_lag_years: null
inputs:
  releases: releases.csv
  recoveries: recoveries.csv
  locations: locations.csv
programs: {group_by: tag_code}
