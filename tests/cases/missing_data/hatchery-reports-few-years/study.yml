# Simulated data. The hatchery reported only the runs of 2012 and 2013.
format: 2
replicates: 0
max_lag_years: null
inputs:
  releases: releases.csv
  recoveries: recoveries*.csv
  locations: locations.csv
programs: {}
