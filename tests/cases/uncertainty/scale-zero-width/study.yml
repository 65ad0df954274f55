# Simulated. None of the 12 scales of 2014 is of age 4.
name: scale_zero_width
max_lag_years: null
scale_ages:
  s:
    simulated: true
    reads: reads.csv
    escapement: escapement.csv
    impact_rate: {rate: 0.5}
