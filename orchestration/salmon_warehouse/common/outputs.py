"""What an output folder holds."""

WAREHOUSE = "warehouse.duckdb"
REPORT = "report"
EXPORTS = "exports"
STATE = ".state.json"
DBT_ARTIFACTS = "dbt"
PUBLISHED = (WAREHOUSE, REPORT, EXPORTS, DBT_ARTIFACTS, STATE)
"""The set that a refresh replaces. The state comes last, since it vouches for the rest."""
DATA_DOCS = "data_docs"
"""Within the report."""
BACKUPS = "backups"
FINISHED = "finished-build"
PREVIEW = "preview"
