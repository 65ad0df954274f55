"""What an output folder holds."""

WAREHOUSE, REPORT, EXPORTS, STATE = "warehouse.duckdb", "report", "exports", ".state.json"
PUBLISHED = (WAREHOUSE, REPORT, EXPORTS, STATE)
"""The set that a refresh replaces. The state comes last, since it vouches for the rest."""
BACKUPS = "backups"
FINISHED = "finished-build"
