# Simulated. A brood table has returns by age and no total. Its last two broods are incomplete.
format: 2
max_lag_years: null
replicates: 0
escapement_goal:
  simulated: true
  production:
    alder:
      spawner_recruit:
        path: broods.csv
        columns:
          recruits: [age_3, age_4, age_5]
      recruits: adults
