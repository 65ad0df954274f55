# For each table, an update that its suite must catch.
estimate_history: "year = 2000"
refresh_runs: "study_hash = null"
setting_history: "refresh_id = 9"
