"""Run one `query` on the Arrow table on standard input, with no access to files or the network.

It writes the result and ends with status 0, or writes a message and ends with FAILED.
"""

import json
import os
import sys
import threading
import time

import duckdb
import pyarrow as pa

FAILED, OUT_OF_MEMORY = 2, 3


def _is_one_select(connection: duckdb.DuckDBPyConnection, query: str) -> bool:
    """DuckDB parses a pivot as several statements, so those of the text are counted by its semicolons."""
    text = query.encode()
    marks = [text[start : start + 1] for start, _ in duckdb.tokenize(query)]
    statements = connection.extract_statements(query)
    is_single = b";" not in b"".join(marks).rstrip(b";")
    return is_single and bool(statements) and statements[-1].type.name in ("SELECT", "MULTI")


def _result(file: pa.Table, query: str, megabytes: int) -> pa.Table:
    settings: dict[str, str | bool | int | float | list[str]] = {
        "autoinstall_known_extensions": False,
        "autoload_known_extensions": False,
        "python_enable_replacements": False,
        "memory_limit": f"{megabytes}MB",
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
        return rows.project(", ".join(cells)).to_arrow_table().rename_columns(rows.columns)


def _watch_memory(megabytes: int) -> None:
    """DuckDB's own limit does not count every allocation."""
    if sys.platform != "win32":
        import resource

        unit = 1 if sys.platform == "darwin" else 1024
        start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        while (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - start) * unit < 2e6 * megabytes:
            time.sleep(0.02)
        os._exit(OUT_OF_MEMORY)


def main() -> int:
    file = pa.ipc.open_stream(sys.stdin.buffer.read()).read_all()
    request = json.loads(file.schema.metadata[b"request"])
    threading.Thread(target=_watch_memory, args=[request["megabytes"]], daemon=True).start()
    try:
        result = _result(file, request["query"], request["megabytes"])
    except (duckdb.OutOfMemoryException, MemoryError):
        return OUT_OF_MEMORY
    except duckdb.Error as error:
        sys.stdout.buffer.write(" ".join(str(error).split("\nLINE")[0].split()).encode())
        return FAILED
    with pa.ipc.new_stream(sys.stdout.buffer, result.schema) as stream:
        stream.write_table(result)
    return 0


if __name__ == "__main__":
    sys.exit(main())
