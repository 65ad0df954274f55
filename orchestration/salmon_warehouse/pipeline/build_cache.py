"""Keep the recoveries of the build database from one refresh to the next.

The cache is a database of the tables named here and nothing else. A refresh builds in a copy of it, and then adds to
it the rows of the files that were new. A seal beside it has its checksum and that of the code that made it. Without
a matching seal it is discarded. Failing to keep or to take the cache is never an error.
"""

import shutil
from contextlib import suppress
from pathlib import Path

import duckdb

from salmon_warehouse.common.database import Connection, connect, literal
from salmon_warehouse.common.disk import checksum
from salmon_warehouse.ingest.known_files import KEPT_TABLE
from salmon_warehouse.pipeline.publishing.state import code_hash
from salmon_warehouse.pipeline.workspace import DATABASE

_SEAL = "build.seal"
_READINGS = ("raw", "readings")
_TABLES_BY_FILE = (("raw", KEPT_TABLE), ("main", "base_rmis__recoveries"))
"""A file's rows in these never change, and its `file_id` is never another file's."""


def take(cache: Path, scratch: Path, *, is_wanted: bool) -> None:
    """Copy the cached database into `scratch` if it is wanted and intact, and discard it if not."""
    try:
        if is_wanted and (cache / _SEAL).read_bytes() == _seal_of(cache / DATABASE):
            shutil.copyfile(cache / DATABASE, scratch / DATABASE)
            return
    except OSError:
        (scratch / DATABASE).unlink(missing_ok=True)
    _discard(cache)


def keep(scratch: Path, cache: Path) -> None:
    """Bring the cache into line with the database in `scratch`."""
    if not (scratch / DATABASE).exists():
        return
    try:
        cache.mkdir(exist_ok=True)
        (cache / _SEAL).unlink(missing_ok=True)
        with connect(scratch / DATABASE) as connection:
            connection.execute(f"attach {literal(cache / DATABASE)} as cache")
            _update(connection)
            connection.execute("checkpoint cache; detach cache")
        (cache / _SEAL).write_bytes(_seal_of(cache / DATABASE))
    except (OSError, duckdb.Error):
        _discard(cache)


def _update(connection: Connection) -> None:
    built = connection.execute(
        "select schema_name, table_name from duckdb_tables() where database_name = 'build'"
    ).fetchall()
    readings = ".".join(_READINGS)
    connection.execute("begin; create schema if not exists cache.raw")
    connection.execute(f"create or replace table cache.{readings} as from build.{readings}")
    wanted = f"select file_id from build.raw.{KEPT_TABLE}"
    # After bad input, dbt may not have made its table.
    for table in (".".join(name) for name in _TABLES_BY_FILE if name in built):
        connection.execute(f"""
            create table if not exists cache.{table} as from build.{table} limit 0;
            delete from cache.{table} where file_id not in ({wanted});
        """)
        new = connection.execute(
            f"({wanted}) except select file_id from cache.{table} order by 1"
        ).fetchall()
        if new:
            file_ids = ", ".join(str(file_id) for (file_id,) in new)
            connection.execute(
                f"insert into cache.{table} from build.{table} where file_id in ({file_ids})"
            )
    connection.execute("commit")


def _discard(cache: Path) -> None:
    for name in (_SEAL, DATABASE, f"{DATABASE}.wal"):
        with suppress(OSError):
            (cache / name).unlink()


def _seal_of(database: Path) -> bytes:
    return f"{code_hash()} {duckdb.__version__} {checksum(database)}".encode()
