# For each table, an update that its suite must catch.
dim_areas: "area = 'SF'"
dim_fishery_groups: "timing = null"
dim_names: "name = null"
dim_rmis_codes: "name = null"
dim_scenarios: "scenario = 'baseline'"
dim_stocks: "stock = 'one'"
