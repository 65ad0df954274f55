# Simulated. The column `Age` repeats the read age in European notation. No fish has a known age.
format: 2
max_lag_years: null
replicates: 0
scale_ages:
  alder:
    simulated: true
    reads:
      path: scales.csv
      columns: {read_age: total_age}
