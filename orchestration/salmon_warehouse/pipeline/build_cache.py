"""Keep the recoveries of the build database from one refresh to the next.

A refresh moves the file out of the cache before it opens it, and back once it has closed it, so a refresh that is
killed leaves no cache. A seal beside the file has its checksum and that of the code that made it. Without a
matching seal the file is discarded. Failing to keep or to take the cache is never an error.
"""

import zlib
from contextlib import suppress
from pathlib import Path

import duckdb

from salmon_warehouse.common.catalog import identifier
from salmon_warehouse.common.database import connect
from salmon_warehouse.ingest.known_files import KEPT_TABLE
from salmon_warehouse.pipeline.publishing.state import code_hash
from salmon_warehouse.pipeline.workspace import DATABASE

_SEAL = "build.seal"
_KEPT = {("raw", KEPT_TABLE), ("raw", "readings"), ("main", "base_rmis__recoveries")}
_OBJECTS = """
    select 'view', schema_name, view_name from duckdb_views() where not internal
    union all select 'table', schema_name, table_name from duckdb_tables()
    union all select distinct if(function_type = 'macro', 'macro', 'macro table'), schema_name, function_name
    from duckdb_functions() where not internal and function_type like '%macro'
"""


def take(cache: Path, scratch: Path, *, is_wanted: bool) -> None:
    """Move the cached database into `scratch`, if it is wanted and intact."""
    with suppress(OSError):
        if is_wanted and (cache / _SEAL).read_bytes() == _seal_of(cache / DATABASE):
            (cache / DATABASE).replace(scratch / DATABASE)
    for name in (_SEAL, DATABASE):
        with suppress(OSError):
            (cache / name).unlink()


def keep(scratch: Path, cache: Path) -> None:
    """Strip the database in `scratch` of all that is built anew each time, and move it into the cache."""
    database = scratch / DATABASE
    with suppress(OSError, duckdb.Error):
        if not database.exists():
            return
        with connect(database) as connection:
            drops = [
                f"drop {kind} {identifier(schema)}.{identifier(name)}"
                for kind, schema, name in connection.execute(_OBJECTS).fetchall()
                if (schema, name) not in _KEPT
            ]
            connection.execute(
                ";".join(
                    ["begin", *drops, "drop schema if exists previous", "commit", "checkpoint"]
                )
            )
        cache.mkdir(exist_ok=True)
        database.replace(cache / DATABASE)
        (cache / _SEAL).write_bytes(_seal_of(cache / DATABASE))


def _seal_of(database: Path) -> bytes:
    checksum = 0
    with database.open("rb") as file:
        while block := file.read(1 << 22):
            checksum = zlib.crc32(block, checksum)
    return f"{code_hash()} {duckdb.__version__} {checksum}".encode()
