# Simulated data. The count at a coho hatchery includes jacks.
format: 2
replicates: 0
max_lag_years: null
inputs:
  releases: releases.csv
  recoveries: recoveries.csv
  locations: locations.csv
programs: {site_totals: totals.csv, data_through: 2020}
