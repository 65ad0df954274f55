# Simulated. Each row is a tally of carcasses, with a column `count`.
format: 2
max_lag_years: null
replicates: 0
carcass_records:
  alder: {simulated: true, path: carcasses.csv}
