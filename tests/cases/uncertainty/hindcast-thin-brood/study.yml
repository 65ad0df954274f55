# Simulated. Four broods have 104 tags each. Brood 2012 has 3, and was fished with a fifth of the effort.
name: hindcast_thin_brood
max_lag_years: null
inputs: {releases: releases.csv, recoveries: recoveries.csv, site_areas: sites.csv}
stocks:
  a:
    simulated: true
    releases: {hatchery_location_code: A}
    brood_years: [2010, 2014]
    birth_month: 3
    max_age: 4
    size_at_age: sizes.csv
hindcast:
  stock: a
  areas: [SF]
  effort: effort.csv
  contact_years: [2012, 2016]
  years: [2012, 2016]
  replicates: 2000
