# Simulated data. The stock replaces its carcass recoveries with larger expansions.
format: 2
replicates: 0
max_lag_years: null
inputs:
  releases: releases.csv
  recoveries: recoveries.csv
  locations: locations.csv
programs: {data_through: 2020}
stocks:
  alder:
    releases: {hatchery_location_code: 3FALD HAT}
    brood_years: [2010, 2013]
    method: annual
    nonlanded_mortality: false
    max_age: 4
    replace_recoveries: {path: revised.csv, fisheries: [54]}
