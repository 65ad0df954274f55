# For each table, an update that its suite must catch.
calendar_year_rates: "exploitation_rate = 2"
catch_locations: "share = 2"
fishery_mortalities: "deaths = landed - 1"
mortality_distribution: "share = share / 2"
sampling_strata: "sampled_share = 2"
