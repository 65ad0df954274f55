# Simulated data. A selective fishery is flagged N, and only the double-index pairs show it.
format: 2
replicates: 0
max_lag_years: null
inputs:
  releases: releases.csv
  recoveries: recoveries*.csv
  locations: locations.csv
programs: {}
stocks:
  alder:
    method: annual
    max_age: 4
    brood_years: [2010, 2014]
    releases: {hatchery_location_code: 3F199 HOME, cwt_1st_mark: "5000"}
