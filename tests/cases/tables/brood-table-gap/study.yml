# Simulated. A brood table has one blank brood at its start and two in the middle.
format: 2
max_lag_years: null
replicates: 0
escapement_goal:
  simulated: true
  production:
    alder: {spawner_recruit: broods.csv, recruits: adults}
