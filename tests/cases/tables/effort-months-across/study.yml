# Simulated. Effort has a row per year and port, a column per month, and no sector.
format: 2
max_lag_years: null
replicates: 0
inputs: {releases: releases.csv, recoveries: recoveries.csv}
stocks:
  alder:
    simulated: true
    releases: {hatchery_location_code: H99}
    brood_years: [2010, 2010]
    birth_month: 9
    size_at_age: sizes.csv
hindcast:
  stock: alder
  areas: [MO]
  effort:
    path: effort.csv
    columns: {area: Port}
  years: [2013, 2014]
  contact_years: [2013, 2013]
