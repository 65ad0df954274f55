# Simulated. Brood 2011 has an age-3 run of 40, and 200 of its age-4 fish are landed in the same year.
name: projected_below_known_catch
max_lag_years: null
inputs: {releases: releases.csv, recoveries: recoveries.csv, site_areas: sites.csv}
stocks:
  a:
    simulated: true
    releases: {hatchery_location_code: A}
    brood_years: [2010, 2011]
    birth_month: 3
    max_age: 4
    size_at_age: sizes.csv
