# Simulated data. Coho take the incidental rates that were fitted to Chinook.
format: 2
max_lag_years: null
replicates: 0
inputs: {releases: releases.csv, recoveries: recoveries.csv, incidental_rates: ctc_fitted}
stocks:
  alder:
    releases: {species: 2}
    brood_years: [2010, 2014]
    method: annual
    max_age: 3
    survival_by_age: [0.5, 0.5]
    data_through: 2018
