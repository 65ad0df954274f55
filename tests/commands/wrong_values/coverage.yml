# For each table, an update that its suite must catch.
recovery_coverage: "status = 'absent'"
