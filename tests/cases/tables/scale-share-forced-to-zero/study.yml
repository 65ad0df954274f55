# Simulated. 12% of scales are read as age 2, but a thin set of known ages adjusts that share to 0.
format: 2
max_lag_years: null
replicates: 200
scale_ages:
  alder: {simulated: true, reads: scales.csv}
