# Simulated data. Only the hatchery's own recoveries were downloaded.
format: 2
max_lag_years: null
replicates: 0
inputs: {releases: releases.csv, recoveries: recoveries.csv}
programs: {data_through: 2018}
