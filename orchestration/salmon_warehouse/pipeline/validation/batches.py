"""Pair each suite with the rows that it validates, written as a Parquet file."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb

from salmon_warehouse.common.catalog import CUSTOM, PublishedTable, identifier, published_tables
from salmon_warehouse.common.database import Connection, literal, records
from salmon_warehouse.common.errors import InputError
from salmon_warehouse.common.paths import EXPECTATIONS
from salmon_warehouse.pipeline.validation.bounds import bounds_of

_DEFECT_ROWS = 1000
_NO_DEFECT = [{"type": "expect_column_values_to_be_null", "kwargs": {"column": "defect"}}]


@dataclass(frozen=True)
class Batch:
    suite: dict[str, Any]
    """As Great Expectations stores it."""
    rows: str
    """The path of the Parquet file."""
    own_file: str | None = None
    """The suite's file, if it is an extension's."""


def table_batches(connection: Connection, folder: Path) -> list[Batch]:
    """One for each published table that has rows. Of a table with defects, only those are reported."""
    batches = []
    for table in published_tables():
        path = folder / f"{table.name}.parquet"
        if _write(connection, _defects(connection, table), path):
            batches.append(Batch({"name": table.name, "expectations": _NO_DEFECT}, str(path)))
        elif connection.execute(f"select 1 from {table.relation} limit 1").fetchall():
            batches += _of_table(connection, table, folder)
    return batches


def raw_batches(connection: Connection, folder: Path) -> list[Batch]:
    suites = sorted(EXPECTATIONS.glob("raw_*.json"))
    return [batch for path in suites for batch in _bundled(connection, path.stem, folder)]


def own_batches(connection: Connection, suites: Path, folder: Path) -> list[Batch]:
    """An extension's suite validates its table of the same name, or else the published one."""
    own = connection.execute(
        "select lower(table_name) from information_schema.tables where table_schema = ?", [CUSTOM]
    ).fetchall()
    batches: list[Batch] = []
    for path in sorted(suites.rglob("*")):
        if path.is_dir() or path.suffix in (".sql", ".md") or path.name.startswith("."):
            continue
        schema = CUSTOM if (path.stem.lower(),) in own else "main"
        rows = folder / f"{CUSTOM}.{len(batches)}.parquet"
        try:
            suite = dict(json.loads(path.read_bytes())) | {"name": f"{CUSTOM}.{path.stem}"}
            _write(connection, _query(path, f"{schema}.{identifier(path.stem)}"), rows)
        except (ValueError, TypeError) as error:
            raise InputError(f"{path}: this is not a suite in JSON ({error})") from None
        except duckdb.Error as error:
            raise InputError(f"{path}: the rows to validate cannot be read. {error}") from None
        batches.append(Batch(suite, str(rows), str(path)))
    return batches


def _bundled(connection: Connection, name: str, folder: Path) -> list[Batch]:
    suite = EXPECTATIONS / f"{name}.json"
    rows = folder / f"{name}.parquet"
    has_rows = _write(connection, _query(suite, f"main.{name}"), rows)
    return [Batch(json.loads(suite.read_bytes()), str(rows))] if has_rows else []


def _of_table(connection: Connection, table: PublishedTable, folder: Path) -> list[Batch]:
    """Its own suite, if it has one, and the bounds that follow from its columns' units."""
    own_file = EXPECTATIONS / f"{table.name}.json"
    own = json.loads(own_file.read_bytes())["expectations"] if own_file.exists() else []
    rows = folder / f"{table.name}.parquet"
    has_rows = _write(connection, _query(own_file, table.relation), rows)
    validated = connection.sql(_query(own_file, table.relation)).columns
    bounds = bounds_of(table)
    expectations = own + [bounds[name] for name in bounds if name in validated]
    suite = {"name": table.name, "expectations": expectations}
    batches = [Batch(suite, str(rows))] if has_rows else []
    # A large table is validated by its aggregates, so two rows stand for its other columns.
    if others := [name for name in bounds if name not in validated]:
        columns = f"columns({others!r})"
        extremes = folder / f"{table.name}_extremes.parquet"
        query = f"select min({columns}) from {table.relation} union all select max({columns}) from {table.relation}"
        _write(connection, query, extremes)
        suite = {"name": extremes.stem, "expectations": [bounds[name] for name in others]}
        batches.append(Batch(suite, str(extremes)))
    return batches


def _query(suite: Path, relation: str) -> str:
    own = suite.with_suffix(".sql")
    return (
        own.read_text(encoding="utf-8-sig").rstrip("; \n") if own.exists() else f"from {relation}"
    )


def _write(connection: Connection, query: str, path: Path) -> bool:
    """Whether the query has rows."""
    ((rows,),) = connection.execute(
        f"copy ({query}\n) to {literal(path)} (format parquet)"
    ).fetchall()
    return bool(rows)


def _defects(connection: Connection, table: PublishedTable) -> str:
    """SQL for the rows with what no table may have. A data frame cannot tell NaN from null."""
    documented = [f"{column.name} {column.data_type}" for column in table.columns]
    built = [
        f"{row['column_name']} {row['column_type'].lower()}"
        for row in records(connection, f"describe {table.relation}")
    ]
    if built != documented:
        differing = ", ".join(sorted(set(built) ^ set(documented))) or "their order"
        return f"select {literal(f'columns differ from the documented: {differing}')} as defect"
    cases = ["when false then ''"]
    for column in table.columns:
        if column.data_type == "double":
            cases.append(
                f"""when not isfinite("{column.name}") then '{column.name} is not finite'"""
            )
        if column.name.endswith("_lower"):
            upper = column.name.removesuffix("_lower") + "_upper"
            cases.append(f"when {column.name} > {upper} then '{column.name} is above {upper}'")
    return (
        f"select case {' '.join(cases)} end as defect, * from {table.relation} "
        f"where defect is not null limit {_DEFECT_ROWS}"
    )
