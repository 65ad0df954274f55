# Simulated. The season's cap comes from an S_MSY that is fitted to only 7 broods.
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
    sublegal_contacts: landed
forecast:
  stock: h
  areas: [BAY]
  effort: effort.csv
  contact_years: [2003, 2009]
  seasons: seasons.csv
  cap_rule: m
  replicates: 500
escapement_goal:
  simulated: true
  production:
    p: {spawner_recruit: sr.csv, recruits: adults}
management:
  m:
    simulated: true
    year: 2013
    potential_spawners: 4000
    control_rule: {kind: de_minimis, s_msy_of_series: p, msst_share: 0.75, f_abc: 0.7}
areas:
  BAY: {locations: 6MO}
