# For each table, an update that its suite must catch.
fish_accounts: "accounted_fish = accounted_fish + 1"
input_files: "sha256 = ''"
table_catalog: "row_count = -1"
