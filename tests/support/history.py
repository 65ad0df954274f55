"""A study's warehouse before and after a change, without a refresh."""

from support.running import built

TABLES = (
    "refresh_runs",
    "estimate_history",
    "setting_history",
    "revisions",
    "revision_causes",
    "recovery_ledger",
    "release_groups",
    "warehouse_format",
)


def saved_warehouse(study, path):
    """A file with the tables that the next refresh reads."""
    connection = built(study, *TABLES).connection
    connection.execute(f"attach '{path}' as last")
    for table in TABLES:
        connection.execute(f"create table last.{table} as from {table}")
    connection.close()
    return path
