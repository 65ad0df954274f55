# Simulated data. The site's hatchery has untagged releases, and the rest of the state has none.
format: 2
replicates: 0
max_lag_years: null
inputs:
  releases: releases.csv
  recoveries: recoveries.csv
  locations: locations.csv
programs: {site_totals: totals.csv, data_through: 2020}
