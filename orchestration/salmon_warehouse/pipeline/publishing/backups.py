"""Replaced warehouses. One is deleted only when the current warehouse is seen to hold all its history."""

from contextlib import suppress
from datetime import UTC, datetime
from itertools import count
from pathlib import Path

import duckdb

from salmon_warehouse.common.database import connect
from salmon_warehouse.common.disk import remove
from salmon_warehouse.common.outputs import BACKUPS, WAREHOUSE


def backups(output: Path) -> list[Path]:
    """Oldest first."""
    return sorted((output / BACKUPS).glob("warehouse-????????T??????Z-??.duckdb"))


def new_backup(output: Path) -> Path:
    """A name that no backup has, and that sorts after those of the same second."""
    now = f"{datetime.now(UTC):%Y%m%dT%H%M%SZ}"
    names = (output / BACKUPS / f"warehouse-{now}-{number:02}.duckdb" for number in count(1))
    taken = [path for path in backups(output) if now in path.name]
    return next(name for name in names if not taken or name > taken[-1])


def prune(output: Path) -> None:
    """Keep the newest backup, and any with a refresh that the warehouse lacks or that cannot be read."""
    older = backups(output)[:-1]
    current = _refreshes(output / WAREHOUSE) if older else None
    for path in older if current else ():
        if (own := _refreshes(path)) and current and own <= current:
            with suppress(OSError):
                remove(path)
                remove(path.with_name(f"{path.name}.wal"))


def _refreshes(path: Path) -> set[tuple[object, ...]] | None:
    try:
        with connect(path, read_only=True) as connection:
            query = "select refresh_id, refreshed_at, study_hash from refresh_runs"
            return set(connection.execute(query).fetchall())
    except (duckdb.Error, UnicodeError):
        return None
