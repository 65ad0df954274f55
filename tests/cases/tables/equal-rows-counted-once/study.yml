# Simulated. Escapement has a row per tag code and age, and the four codes have equal counts.
format: 2
max_lag_years: null
replicates: 0
inputs: {releases: releases.csv, recoveries: recoveries.csv, outside_escapement: escapement_by_tag.csv}
stocks:
  alder:
    simulated: true
    releases: {hatchery_location_code: H99}
    brood_years: [2010, 2010]
    method: annual
    nonlanded_mortality: false
