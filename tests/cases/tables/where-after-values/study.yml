# Simulated. The species column both selects the rows and stands in for the origin.
format: 2
max_lag_years: null
replicates: 0
carcass_records:
  alder:
    simulated: true
    path: carcasses.csv
    where: {species: Chinook}
    columns: {origin: species}
    values:
      origin: {Chinook: natural}
