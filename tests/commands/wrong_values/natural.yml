# For each table, an update that its suite must catch.
age_totals: "river_run = 2 * ocean_abundance"
natural_abundance: "impacts = -1"
natural_cautions: "message = null"
natural_cohorts: "unfished_run = spawners - 1"
natural_recruits: "recruits = -1"
natural_spawners: "spawners = -1"
run_totals: "spawners = -1"
