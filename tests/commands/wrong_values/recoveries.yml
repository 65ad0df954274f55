# For each table, an update that its suite must catch.
data_quality: "recoveries = recoveries + 1"
recovery_ledger: "age = null"
release_groups: "tag_code = '060001'"
