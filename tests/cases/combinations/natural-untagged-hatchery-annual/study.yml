# Simulated. Natural fish follow R = 3 S exp(-S/5000) with no noise, so S_MSY is 2,339 and brood 2005 has 5,392
# recruits. A quarter of each release group is tagged.
format: 2
replicates: 0
max_lag_years: null
inputs: {releases: releases.csv, recoveries: recoveries.csv}
stocks:
  h:
    simulated: true
    releases: {run: 3}
    brood_years: [2000, 2017]
    method: annual
    max_age: 4
natural_origin:
  wild:
    simulated: true
    stock: h
    counts: counts.csv
    scales: scales.csv
    parent_spawners: parents.csv
    brood_years: [2003, 2014]
escapement_goal:
  simulated: true
  production:
    wild: {natural_origin: wild}
