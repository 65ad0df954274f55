# Simulated data. The recoveries begin with run year 2013.
format: 2
replicates: 0
max_lag_years: null
inputs:
  releases: releases.csv
  recoveries: recoveries.csv
  locations: locations.csv
programs: {}
stocks:
  alder:
    releases: {hatchery_location_code: 3FALD HAT}
    brood_years: [2008, 2015]
    method: annual
    nonlanded_mortality: false
    max_age: 5
