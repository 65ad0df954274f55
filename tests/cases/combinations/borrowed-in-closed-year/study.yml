# Simulated. Nothing is fished in 2002, the first brood's summer at age 2.
format: 2
replicates: 0
max_lag_years: null
inputs: {releases: releases.csv, recoveries: recoveries.csv}
stocks:
  h:
    simulated: true
    releases: {run: 3}
    brood_years: [2000, 2007]
    birth_month: 9
    max_age: 4
    size_at_age: sizes.csv
    sublegal_contacts: borrowed
    closed_years: [2002]
