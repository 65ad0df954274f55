"""Check the values of a loaded input with the same SQL readers that the staging models use."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

import pyarrow as pa

from salmon_warehouse.common.database import Connection
from salmon_warehouse.common.errors import example, located, nearest
from salmon_warehouse.ingest.kinds import Kind
from salmon_warehouse.ingest.raw_tables import insert_rows
from salmon_warehouse.ingest.reading.body import ROW_NUMBER
from salmon_warehouse.ingest.reading.layout import Column
from salmon_warehouse.ingest.reading.tables import FoundTable

_MOST_PER_COLUMN = 10
_READERS = {
    "text": ("read_code({})", "text"),
    "tag_code": ("read_tag_code({})", "a tag code"),
    "integer": ("read_integer({}, decimal_mark)", "a whole number"),
    "year": ("read_year({})", "a year"),
    "month": ("read_month({})", "a month"),
    "number": ("read_number({}, decimal_mark)", "a number"),
    "count": ("read_number({}, decimal_mark)", "a number"),
    "date": ("read_date({}, date_order)", "a date"),
}


def _read(column: Column) -> str:
    return _READERS[column.type][0].format(f'cells."{column.name}"')


def value_problems(
    connection: Connection, kind: Kind, tables: Mapping[int, FoundTable]
) -> Iterator[str]:
    """Blank, unreadable and out-of-range values, and rows that contradict each other.

    A bad value that need not stop the study becomes a blank and a row of `raw.faults`.
    """
    rows = f"raw.{kind.table} as cells join raw.files using (file_id)"
    for column in (one for one in kind.layout.columns if not one.is_judged_by_models):
        text, read = f'cells."{column.name}"', _read(column)
        expected, is_good = _READERS[column.type][1], f"{read} is not null"
        if column.choices:
            expected = f"one of {', '.join(column.choices)}"
            is_good = f"{read} in {tuple(choice.upper() for choice in column.choices)}"
        elif column.type in ("integer", "number", "count"):
            low, high = column.limits
            is_good = f"{read} between {low} and {high}"
            if high < 1e12:
                expected += f" from {low:g} to {high:g}"
            elif low > -1e12:
                expected += f" of at least {low:g}"
        if column.marks:
            is_good = f"({is_good}) or lower({text}) in {column.marks}"
        is_needed = column.required and not column.may_be_blank
        is_bad = f"if({text} is null, {is_needed}, not coalesce({is_good}, false))"
        found = connection.execute(
            f"select file_id, source_file, source_row, {text} from {rows} where {is_bad} order by all"
        ).fetchall()
        if column.stops_only_if_used:
            _set_aside(connection, kind, column, expected, found)
            continue
        first_rows: dict[tuple[str, str | None], list[int]] = {}
        for _, file, row, value in found:
            first_rows.setdefault((file, value), []).append(row)
        for (file, value), places in islice(first_rows.items(), _MOST_PER_COLUMN):
            others = f" So do {len(places) - 1:,} more rows." if len(places) > 1 else ""
            yield located(_fault(column, value, expected, others), file, places[0])
        if (more := len(first_rows) - _MOST_PER_COLUMN) > 0:
            yield located(f"column {column.name} has {more:,} more such values", found[-1][1])
    if kind.key:
        yield from _contradictions(connection, kind, rows, tables)


def _fault(column: Column, value: str | None, expected: str, others: str = "") -> str:
    if value is None:
        return f"column {column.name} is blank.{others} `where` can leave rows out."
    ours = column.choices and (nearest(value.lower(), column.choices) or column.choices[0])
    cure = f"Say what it means with {example(values={column.name: {value: ours or '...'}})}"
    if column.may_be_blank or not column.required:
        cure += f", or that it is a blank with {example(missing=[value])}"
    return f"column {column.name} has `{value}`, which is not {expected}.{others} {cure}."


def _set_aside(
    connection: Connection, kind: Kind, column: Column, expected: str, found: list[tuple[Any, ...]]
) -> None:
    faults = [
        {
            "raw_table": kind.table,
            "file_id": file_id,
            "source_file": file,
            "source_row": row,
            "column_name": column.name,
            "message": _fault(column, value, expected),
        }
        for file_id, file, row, value in found
    ]
    insert_rows(connection, "faults", faults)
    if faults:
        connection.execute(
            f'update raw.{kind.table} set "{column.name}" = null where (file_id, source_row) in '
            "(select (file_id, source_row) from raw.faults where column_name = ?)",
            [column.name],
        )


def _telling_apart(table: FoundTable, first_row: int, row: int) -> dict[str, str] | None:
    """A `where` that keeps the first of two rows and not the other, if a column of words can."""
    cells = pa.concat_tables(table.read(range(len(table.header.cells))))
    rows = {one[ROW_NUMBER]: one for one in cells.to_pylist()}
    for index, name in table.header.others().items():
        kept, other = ((rows[number][str(index)] or "").strip() for number in (first_row, row))
        if kept != other and any(character.isalpha() for character in kept):
            return {name: kept}
    return None


def _contradictions(
    connection: Connection, kind: Kind, rows: str, tables: Mapping[int, FoundTable]
) -> Iterator[str]:
    key, rest = (
        ", ".join(_read(one) for one in kind.layout.columns if (one.name in kind.key) == is_key)
        for is_key in (True, False)
    )
    found = connection.execute(
        f"""
        with keyed as (
            select file_id, source_file, source_row, input_id,
                row({key})::varchar as key, row({rest})::varchar as rest
            from {rows}
        )
        select file_id, source_file, source_row, first(source_file) over same, first(source_row) over same
        from keyed
        window same as (partition by input_id, key order by file_id, source_row)
        qualify rest != first(rest) over same
        order by file_id, source_row limit {_MOST_PER_COLUMN}
        """
    ).fetchall()
    for file_id, file, row, first_file, first_row in found:
        cause = f"{first_file}, row {first_row} has the same {', '.join(kind.key)} but other values"
        if file == first_file and (where := _telling_apart(tables[file_id], first_row, row)):
            yield located(f"{cause}. Choose one series with {example(where=where)}.", file, row)
            return
        yield located(cause, file, row)
