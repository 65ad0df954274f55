# Simulated. Each year and age has two rows, one per life history. Age 5 is twice last year's age 4.
format: 2
max_lag_years: null
replicates: 0
management:
  alder:
    simulated: true
    year: 2018
    forecast:
      method: siblings
      ages:
        5:
          abundance:
            path: runs.csv
            where: {age: 5}
          younger_run:
            path: runs.csv
            where: {age: 4}
