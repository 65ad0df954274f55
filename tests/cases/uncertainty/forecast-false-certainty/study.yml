# Simulated. Three contact years have rates of 0.152, 0.183 and 0.197, and the cap is 0.2.
name: forecast_false_certainty
max_lag_years: null
inputs: {releases: releases.csv, recoveries: recoveries.csv, site_areas: sites.csv}
stocks:
  a:
    simulated: true
    releases: {hatchery_location_code: A}
    brood_years: [2010, 2012]
    birth_month: 3
    max_age: 4
    size_at_age: sizes.csv
forecast:
  stock: a
  areas: [SF]
  effort: effort.csv
  contact_years: [2012, 2014]
  seasons: seasons.csv
  cap: 0.2
  replicates: 2000
conservation_objective:
  alternative_b:
    cap: 0.2
    probabilities:
      any: {p70: 0.7, p90: 0.9, p99: 0.99}
