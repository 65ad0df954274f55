# Simulated. Every brood's age-2 impact rate is 0.0458. Brood 2003 has lost 96% of its escapement, and brood
# 2004 borrows its contacts.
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
