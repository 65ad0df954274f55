"""Open DuckDB files the same way everywhere."""

import os
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

import duckdb

from salmon_warehouse.common.errors import UsageError
from salmon_warehouse.common.paths import SQL_FUNCTIONS

Connection = duckdb.DuckDBPyConnection

STORAGE_VERSION = "v1.2.0"
"""DuckDB 2 would by default write a file that R and the 1.x drivers of BI tools cannot open."""

_LARGE_INPUT_ROWS = 500_000
_MEMORY_VARIABLE = "SALMON_WAREHOUSE_MEMORY"

FORMULA_START = ("=", "+", "-", "@", "\t", "\r")
"""Text that begins so would run as a formula when a spreadsheet opens a CSV file."""


def as_plain_text(text: str) -> str:
    """For a cell of a CSV file, so that a spreadsheet does not run it."""
    return f"'{text}" if text.startswith(FORMULA_START) else text


def memory_limit() -> str:
    limit = os.environ.get(_MEMORY_VARIABLE, "2GB")
    try:
        if _MEMORY_VARIABLE in os.environ:
            duckdb.connect(config={"memory_limit": limit}).close()
    except duckdb.Error:
        raise UsageError(
            f"{_MEMORY_VARIABLE} is `{limit}`. Give an amount of memory with its unit, such as 4GB."
        ) from None
    return limit


def require_usable_folder(folder: Path) -> None:
    """DuckDB takes a question mark for the start of a URL's query, and then cannot write its log."""
    path = str(folder.resolve()).removeprefix("\\\\?\\")
    if "?" in path:
        raise UsageError(
            f"{path}: DuckDB cannot write to a folder that has `?` in its path. "
            "Rename that folder, or write to another."
        )


def connect(path: Path | str, *, read_only: bool = False, **settings: Any) -> Connection:
    """A connection that never downloads an extension, and spills to disk past its memory limit."""
    if isinstance(path, Path) and not read_only:
        require_usable_folder(path.parent)
    config = {
        "autoinstall_known_extensions": False,
        "memory_limit": memory_limit(),
        **settings,
    }
    return duckdb.connect(str(path), read_only=read_only, config=config)


def has_large_inputs(connection: Connection) -> bool:
    """Whether a loaded study is so large that its models should be built one at a time."""
    query = f"select 1 from raw.files having sum(data_rows) > {_LARGE_INPUT_ROWS}"
    return bool(connection.execute(query).fetchall())


def literal(text: object) -> str:
    """A quoted SQL string, for the statements that take no parameters."""
    return "'" + str(text).replace("'", "''") + "'"


def records(connection: Connection, query: str, *parameters: object) -> list[dict[str, Any]]:
    result = connection.execute(query, list(parameters))
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def create_sql_functions(connection: Connection) -> None:
    """Make the functions that read values, each after those that it calls."""
    texts = {
        path.stem: path.read_text(encoding="utf-8") for path in sorted(SQL_FUNCTIONS.glob("*.sql"))
    }
    calls = {
        name: [other for other in texts if other != name and f"{other}(" in text]
        for name, text in texts.items()
    }
    connection.execute("\n".join(texts[name] for name in TopologicalSorter(calls).static_order()))


def sample_row(row: dict[str, object]) -> str:
    """A row as a message shows it."""
    cells = (
        f"{name}={value}" for name, value in row.items() if not name.endswith(("_lower", "_upper"))
    )
    return ", ".join(cells)
