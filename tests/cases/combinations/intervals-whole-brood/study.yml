# Simulated. 160 random broods, a quarter tagged. truth.csv has the age-3 truth of the tagged fish (*_tag) and
# of all fish (*_all).
format: 2
replicates: 400
max_lag_years: null
inputs: {releases: releases.csv, recoveries: recoveries.csv.gz}
stocks:
  s0:
    simulated: true
    releases: {run: 1}
    brood_years: [2000, 2039]
    method: annual
    max_age: 4
    expand_for_tagging: true
    nonlanded_mortality: false
  s1:
    simulated: true
    releases: {run: 2}
    brood_years: [2000, 2039]
    method: annual
    max_age: 4
    expand_for_tagging: true
    nonlanded_mortality: false
  s2:
    simulated: true
    releases: {run: 3}
    brood_years: [2000, 2039]
    method: annual
    max_age: 4
    expand_for_tagging: true
    nonlanded_mortality: false
  s3:
    simulated: true
    releases: {run: 4}
    brood_years: [2000, 2039]
    method: annual
    max_age: 4
    expand_for_tagging: true
    nonlanded_mortality: false
