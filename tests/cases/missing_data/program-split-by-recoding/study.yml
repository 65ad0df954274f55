# Simulated data. The release site's basin has another code in the later download.
format: 2
max_lag_years: null
replicates: 0
inputs: {releases: [releases.csv, later_releases.csv], recoveries: recoveries.csv}
programs: {data_through: 2018}
