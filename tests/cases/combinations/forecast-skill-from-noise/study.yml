# Simulated. The index and the jacks are independent random numbers.
format: 2
replicates: 0
max_lag_years: null
management:
  s:
    simulated: true
    year: 2022
    index: index.csv
    forecast: {method: jacks}
