# Simulated. The shares are blank in the years in which a site was not surveyed.
format: 2
max_lag_years: null
replicates: 0
escapement_goal: {simulated: true, origin: origin.csv}
