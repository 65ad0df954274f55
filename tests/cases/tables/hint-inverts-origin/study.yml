# Simulated. The clip column says Y for a clipped fish, and D is a decayed carcass.
format: 2
max_lag_years: null
replicates: 0
carcass_records:
  alder:
    simulated: true
    path: carcasses.csv
    columns: {recovery_date: date, adipose_fin: ad_clipped}
