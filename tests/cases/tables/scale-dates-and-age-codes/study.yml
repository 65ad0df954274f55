# Simulated. Scales have a date but no year, and Gilbert-Rich ages.
format: 2
max_lag_years: null
replicates: 0
scale_ages:
  alder:
    simulated: true
    reads:
      path: scales.csv
      columns: {year: sample_date, read_age: scale_age}
