# Simulated. Each capture history is a string in one column, such as 001010.
format: 2
max_lag_years: null
replicates: 0
carcass_surveys:
  alder: {simulated: true, histories: histories.csv}
