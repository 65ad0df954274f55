# Simulated. The same data, with the escapement of one tag code against the catch of four.
format: 2
max_lag_years: null
replicates: 0
inputs:
  releases: releases.csv
  recoveries: recoveries.csv
  outside_escapement:
    path: escapement_by_tag.csv
    where: {site: North pen}
stocks:
  alder:
    simulated: true
    releases: {hatchery_location_code: H99}
    brood_years: [2010, 2010]
    method: annual
    nonlanded_mortality: false
