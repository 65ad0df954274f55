# Simulated. A brood table has a column per age. Age 5 is twice age 4 of the same brood.
format: 2
max_lag_years: null
replicates: 0
management:
  alder:
    simulated: true
    year: 2020
    forecast:
      method: siblings
      ages:
        5:
          abundance:
            path: brood_table.csv
            columns: {year: brood_year, fish: age_5}
          younger_run:
            path: brood_table.csv
            columns: {year: brood_year, fish: age_4}
