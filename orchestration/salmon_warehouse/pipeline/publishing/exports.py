"""Every table as Parquet and CSV with a data package, and the headline tables as a workbook."""

import codecs
import json
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import xlsxwriter

from salmon_warehouse import __version__
from salmon_warehouse.common.catalog import (
    PublishedColumn,
    PublishedTable,
    identifier,
    published_tables,
)
from salmon_warehouse.common.database import FORMULA_START, Connection, as_plain_text, literal
from salmon_warehouse.study.document import Study

_EXCEL_ROWS = 1_048_576
_FIELD_TYPES = {
    "varchar": "string",
    "double": "number",
    "bigint": "integer",
    "integer": "integer",
    "boolean": "boolean",
    "date": "date",
    "timestamp": "datetime",
}


def write_exports(
    connection: Connection, tables: Sequence[PublishedTable], folder: Path, study: Study
) -> None:
    """The formats are written side by side, each with a cursor of its own."""
    folder.mkdir()
    if not study.export_empty_tables:
        tables = [table for table in tables if _has_rows(connection, table)]
    files = [
        (table, kind)
        for table in tables
        for kind in ("csv", "parquet")
        if kind in study.exports
        and (study.export_ledger_csv or (table.label, kind) != ("recovery_ledger", "csv"))
    ]

    def write(kind: str) -> None:
        with connection.cursor() as cursor:
            if kind == "xlsx":
                _write_workbook(cursor, folder / "headlines.xlsx")
            copy = _copy_csv if kind == "csv" else _copy_parquet
            for table in (table for table, its_kind in files if its_kind == kind):
                copy(cursor, table, folder / f"{table.label}.{kind}")

    with ThreadPoolExecutor() as threads:
        list(threads.map(write, set(study.exports)))
    if files:
        _write_package(files, folder, study.name)


def _has_rows(connection: Connection, table: PublishedTable) -> bool:
    return bool(connection.execute(f"select 1 from {table.relation} limit 1").fetchall())


def _copy_parquet(connection: Connection, table: PublishedTable, path: Path) -> None:
    connection.execute(f"copy {table.relation} to {literal(path)} (format parquet)")


def _copy_csv(connection: Connection, table: PublishedTable, path: Path) -> None:
    ((rows,),) = connection.execute(
        f"copy (select {', '.join(map(_inert, table.columns))} from {table.relation}) to {literal(path)} "
        "(format csv, header, timestampformat '%Y-%m-%dT%H:%M:%SZ')"
    ).fetchall()
    if rows < _EXCEL_ROWS:
        _copy_for_excel(path)


def _copy_for_excel(path: Path) -> None:
    """Excel garbles UTF-8 that has no byte order mark, and other readers stumble over one that has."""
    if not (content := path.read_bytes()).isascii():
        (path.parent / "excel").mkdir(exist_ok=True)
        (path.parent / "excel" / path.name).write_bytes(codecs.BOM_UTF8 + content)


def _write_package(files: list[tuple[PublishedTable, str]], folder: Path, study_name: str) -> None:
    package = {
        "name": "salmon-warehouse-exports",
        "title": study_name,
        "description": f"Made by salmon-warehouse {__version__}. Read the column `quality` of an "
        "estimate, and the table `cautions`, before using it. In the CSV files, text that a "
        "spreadsheet would run as a formula has an apostrophe put before it; Parquet has it exactly.",
        "resources": [_resource(table, kind) for table, kind in files],
    }
    (folder / "datapackage.json").write_text(json.dumps(package, indent=1), encoding="utf-8")


def _inert(column: PublishedColumn) -> str:
    """SQL for a column of a CSV file, in which neither the heading nor a cell is a formula."""
    name = identifier(column.name)
    heading = identifier(as_plain_text(column.name))
    if column.data_type != "varchar" and not column.data_type.startswith(("enum", "json", "union")):
        return f"{name} as {heading}"
    starts = ", ".join(str(ord(character)) for character in FORMULA_START)
    text = f"{name}::varchar"
    return f"if(ascii({text}) in ({starts}), '''' || {text}, {text}) as {heading}"


def _resource(table: PublishedTable, kind: str) -> dict[str, Any]:
    fields = [
        {
            "name": as_plain_text(column.name) if kind == "csv" else column.name,
            "type": _FIELD_TYPES.get(column.data_type, "any"),
            "description": column.description,
            **({"unit": column.unit} if column.unit else {}),
        }
        for column in table.columns
    ]
    return {
        "name": (table.label if kind == "csv" else f"{table.label}-{kind}").lower(),
        "path": f"{table.label}.{kind}",
        "format": kind,
        **({"encoding": "utf-8"} if kind == "csv" else {}),
        "description": table.description,
        "schema": {"fields": fields},
    }


def _write_workbook(connection: Connection, path: Path) -> None:
    options = {
        "strings_to_formulas": False,
        "strings_to_urls": False,
        "in_memory": True,
        "default_date_format": "yyyy-mm-dd hh:mm",
    }
    sheets = [table for table in published_tables() if "sheet" in table.meta]
    described = [("table", "column", "meaning")]
    with path.open("wb") as file, xlsxwriter.Workbook(file, options) as book:
        bold = book.add_format({"bold": True})

        def add_sheet(name: str, rows: list[tuple[Any, ...]]) -> None:
            sheet = book.add_worksheet(name)
            # Even so, the library would take {=...} for an array formula.
            sheet.add_write_handler(str, lambda sheet, *cell: sheet.write_string(*cell))
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row, None if number else bold)
            sheet.freeze_panes(1, 0)
            sheet.set_column(0, len(rows[0]) - 1, 22)

        for table in sorted(sheets, key=lambda table: table.meta["sheet"]):
            if rows := connection.execute(f"from {table.name}").fetchall():
                add_sheet(table.name, [tuple(column.name for column in table.columns), *rows])
                described += [
                    (table.name, column.name, column.description) for column in table.columns
                ]
        add_sheet("dictionary", described)
