"""Run one `query` on the Arrow table in its folder, with no other access to files or the network.

It writes the result beside that table, or sends its parent the reason for a failure.
"""

import os
import sys
import threading
import time
from dataclasses import dataclass

import duckdb
import pyarrow as pa

from salmon_warehouse.common.subprocesses import Parent

SOURCE = "source.arrow"
RESULT = "result.arrow"
_ROWS_IN_BATCH = 2048


@dataclass(frozen=True)
class Limits:
    memory_megabytes: int
    added_rows: int
    """The result may have this many rows more than the file."""
    added_megabytes: int
    """The result may have this much more than twice the file's size."""


def _is_one_select(connection: duckdb.DuckDBPyConnection, query: str) -> bool:
    """DuckDB parses a pivot as several statements, so those of the text are counted by its semicolons."""
    text = query.encode()
    marks = [text[start : start + 1] for start, _ in duckdb.tokenize(query)]
    statements = connection.extract_statements(query)
    is_single = b";" not in b"".join(marks).rstrip(b";")
    return is_single and bool(statements) and statements[-1].type.name in ("SELECT", "MULTI")


def _result(file: pa.Table, query: str, limits: Limits) -> pa.Table:
    settings: dict[str, str | bool | int | float | list[str]] = {
        "autoinstall_known_extensions": False,
        "autoload_known_extensions": False,
        "python_enable_replacements": False,
        "memory_limit": f"{limits.memory_megabytes}MB",
        "temp_directory": "",
        "threads": 1,  # so that rows come in one order
    }
    with duckdb.connect(config=settings) as connection:
        connection.from_arrow(file).create("file")
        connection.execute("set enable_external_access = false; set lock_configuration = true")
        if not _is_one_select(connection, query) or (rows := connection.sql(query)) is None:
            raise duckdb.InvalidInputException("it must be one `select` from the table `file`")
        cells = []
        for position, (name, kind) in enumerate(zip(rows.columns, rows.types, strict=True), 1):
            wanted = "double" if kind.id in ("float", "double", "decimal") else "varchar"
            wanted = (
                "bigint"
                if name == "source_row" and kind.id.endswith(("int", "integer"))
                else wanted
            )
            cells.append(f"#{position}::{wanted}")
        if len(set(rows.columns)) < len(rows.columns):
            raise duckdb.InvalidInputException("two of its columns have the same name")
        batches = rows.project(", ".join(cells)).to_arrow_reader(_ROWS_IN_BATCH)
        return _within_limits(batches, file, limits).rename_columns(rows.columns)


def _within_limits(batches: pa.RecordBatchReader, file: pa.Table, limits: Limits) -> pa.Table:
    most_rows = len(file) + limits.added_rows
    most_bytes = 2 * file.nbytes + limits.added_megabytes * 1e6
    kept = []
    rows = 0
    size = 0
    for batch in batches:
        kept.append(batch)
        rows += len(batch)
        size += batch.nbytes
        if rows > most_rows:
            raise duckdb.InvalidInputException(f"its result has over {most_rows:,} rows")
        if size > most_bytes:
            raise duckdb.InvalidInputException(f"its result is over {most_bytes / 1e6:,.0f} MB")
    return pa.Table.from_batches(kept, batches.schema)


def _fail_for_memory(parent: Parent, limits: Limits) -> None:
    parent.send(failure=f"it needs over {limits.memory_megabytes:,} MB of memory")
    os._exit(0)


def _watch_memory(parent: Parent, limits: Limits) -> None:
    """DuckDB's own limit does not count every allocation."""
    if sys.platform != "win32":
        import resource

        unit = 1 if sys.platform == "darwin" else 1024
        start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        most = start + 2e6 * limits.memory_megabytes / unit
        while resource.getrusage(resource.RUSAGE_SELF).ru_maxrss < most:
            time.sleep(0.02)
        _fail_for_memory(parent, limits)


def main() -> None:
    parent = Parent()
    orders = parent.wait()
    limits = Limits(**orders["limits"])
    with pa.OSFile(SOURCE) as source:
        file = pa.ipc.open_stream(source).read_all()
    threading.Thread(target=_watch_memory, args=[parent, limits], daemon=True).start()
    try:
        result = _result(file, orders["query"], limits)
    except (duckdb.Error, OSError, MemoryError) as error:  # Arrow passes on DuckDB's as OSError
        if isinstance(error, MemoryError) or str(error).startswith("Out of Memory"):
            _fail_for_memory(parent, limits)
        parent.send(failure=" ".join(str(error).split("\nLINE")[0].split())[:2000])
    else:
        with pa.ipc.new_stream(RESULT, result.schema) as stream:
            stream.write_table(result)
    os._exit(0)


if __name__ == "__main__":
    main()
