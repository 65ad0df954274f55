# Simulated data. The home hatchery's returns are absent, so every spawner is a stray.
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
    brood_years: [2008, 2013]
    releases: {hatchery_location_code: 3F199 HOME}
