"""Replaced warehouses. One is deleted only when it is seen to hold nothing that the current one lacks."""

import os
from contextlib import suppress
from datetime import UTC, datetime
from itertools import count
from pathlib import Path

import duckdb

from salmon_warehouse.common.catalog import published_tables
from salmon_warehouse.common.database import Connection, connect
from salmon_warehouse.common.disk import remove
from salmon_warehouse.common.outputs import BACKUPS, WAREHOUSE

_CLOCK_SECONDS = 10
"""Some file systems keep only coarse times."""
_OBJECTS = """
    select 'table', schema_name, table_name from duckdb_tables()
    union all select 'view', schema_name, view_name from duckdb_views() where not internal
    union all select distinct 'macro', schema_name, function_name from duckdb_functions() where not internal
    order by all
"""


def backups(output: Path) -> list[Path]:
    """Oldest first."""
    return sorted((output / BACKUPS).glob("warehouse-????????T??????Z-??.duckdb"))


def new_backup(output: Path) -> Path:
    """A name that no backup has, and that sorts after those of the same second."""
    now = f"{datetime.now(UTC):%Y%m%dT%H%M%SZ}"
    names = (output / BACKUPS / f"warehouse-{now}-{number:02}.duckdb" for number in count(1))
    taken = [path for path in backups(output) if now in path.name]
    return next(name for name in names if not taken or name > taken[-1])


def protect(backup: Path) -> None:
    """Mark a backup as one that is never deleted."""
    backup.parent.mkdir(exist_ok=True)
    _mark_of(backup).write_text(
        f"{backup.name} may have been changed after its refresh, and is kept as long as this file is here.\n"
    )


def seal(backup: Path) -> None:
    """Date a new backup before the time in its name, so that any later change shows.

    A program that had the warehouse open goes on writing to the same file.
    """
    with suppress(OSError):
        earlier = min(backup.stat().st_mtime, _time_of(backup) - _CLOCK_SECONDS)
        os.utime(backup, (earlier, earlier))


def _time_of(backup: Path) -> float:
    return datetime.fromisoformat(backup.name.split("-")[1]).timestamp()


def _is_as_sealed(backup: Path) -> bool:
    return backup.stat().st_mtime < _time_of(backup)


def _mark_of(backup: Path) -> Path:
    return backup.with_suffix(".keep.txt")


def prune(output: Path) -> None:
    """Keep the newest backup, and any that has a user's objects, other refreshes or damage."""
    older = [
        path for path in backups(output)[:-1] if _is_as_sealed(path) and not _mark_of(path).exists()
    ]
    current = _refreshes(output / WAREHOUSE) if older else None
    for path in older if current else ():
        if (own := _refreshes(path)) and current and own <= current and not own_objects(path):
            with suppress(OSError):
                remove(path)
                remove(path.with_name(f"{path.name}.wal"))


def objects_in(connection: Connection) -> list[tuple[str, str, str]]:
    """The kind, schema and name of each table, view and macro."""
    return connection.execute(_OBJECTS).fetchall()


def own_objects(path: Path) -> list[str]:
    """The tables, views and macros that a user has saved in a warehouse."""
    try:
        with connect(path, read_only=True) as connection:
            found = objects_in(connection)
            published = {table.name for table in published_tables()}
            # Since 0.3.0 a warehouse lists its tables, with those of its extensions.
            if ("table", "main", "table_catalog") in found:
                listed = connection.execute("select table_name from table_catalog").fetchall()
                published.update(name for (name,) in listed)
    except (duckdb.Error, UnicodeError):
        return []
    labels = [
        (kind, name if schema == "main" else f"{schema}.{name}") for kind, schema, name in found
    ]
    return [f"the {kind} {label}" for kind, label in labels if label not in published]


def _refreshes(path: Path) -> set[tuple[object, ...]] | None:
    try:
        with connect(path, read_only=True) as connection:
            query = "select refresh_id, refreshed_at, study_hash from refresh_runs"
            return set(connection.execute(query).fetchall())
    except (duckdb.Error, UnicodeError):
        return None
