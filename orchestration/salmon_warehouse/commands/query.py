"""Read-only queries of a published warehouse, and their results as text."""

import csv
import json
import math
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any, TextIO

import duckdb

from salmon_warehouse.common.console import table_text
from salmon_warehouse.common.database import Connection, as_plain_text, connect
from salmon_warehouse.common.errors import UsageError
from salmon_warehouse.common.outputs import WAREHOUSE

_TABLE_ROWS = 1000
_TABLES = """
    select subject, table_name, row_count, key_columns from table_catalog
    where row_count > 0 order by subject, table_name
"""


def find_warehouse(location: Path) -> Path:
    """The warehouse that a warehouse file, an output folder, a study or its folder stands for."""
    if location.is_dir():
        candidates = [location / WAREHOUSE, location / "output" / WAREHOUSE]
    elif location.suffix.lower() in (".yml", ".yaml"):
        candidates = [location.parent / "output" / WAREHOUSE]
    else:
        candidates = [location]
    for candidate in candidates:
        if candidate.is_file():
            return candidate
    raise UsageError(f"{candidates[-1]}: there is no warehouse here. Run `refresh` first.")


def open_warehouse(location: Path) -> Connection:
    """A connection that can change neither the warehouse nor any other file."""
    path = find_warehouse(location)
    try:
        return connect(path, read_only=True, enable_external_access=False, temp_directory="")
    except duckdb.Error as error:
        raise UsageError(f"{path}: the warehouse cannot be opened: {error}") from None


def print_query(location: Path, query: str | None, style: str, stream: TextIO) -> None:
    with open_warehouse(location) as connection:
        try:
            print_result(connection.execute(_TABLES if query is None else query), style, stream)
        except duckdb.Error as error:
            if query is None:
                raise UsageError(
                    "this warehouse has no `table_catalog` yet. Run `refresh`."
                ) from None
            raise UsageError(str(error)) from None


def print_result(result: Connection, style: str, stream: TextIO) -> None:
    """Print the pending result of a connection as `table`, `csv` or `json`."""
    if not result or not result.description:
        raise UsageError("the query is empty")
    names = [column[0] for column in result.description]
    if style == "table":
        shown = [[_plain(value) for value in row] for row in result.fetchmany(_TABLE_ROWS)]
        print(table_text(names, shown), file=stream)
        if result.fetchone():
            print(f"(the first {_TABLE_ROWS:,} rows; --format csv gives all)", file=stream)
    elif style == "csv":
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(map(_inert, names))
        writer.writerows(map(_inert, row) for row in _rows(result))
    else:
        keys = [name if name not in names[:at] else f"{name}_{at}" for at, name in enumerate(names)]
        stream.write("[")
        for number, row in enumerate(_rows(result)):
            record = dict(zip(keys, map(_plain, row), strict=True))
            stream.write(("," if number else "") + "\n  " + json.dumps(record, default=str))
        stream.write("\n]\n")


def _rows(result: Connection) -> Iterator[tuple[Any, ...]]:
    while batch := result.fetchmany(10_000):
        yield from batch


def _plain(value: object) -> object:
    if isinstance(value, Decimal):
        return float(value)
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _inert(value: object) -> object:
    return as_plain_text(value) if isinstance(value, str) else value
