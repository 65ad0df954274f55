"""Check the values of a loaded input with the same SQL readers that the staging models use."""

from collections.abc import Iterator, Mapping
from typing import Any

from salmon_warehouse.common.database import Connection
from salmon_warehouse.common.errors import Problem, example, problem_at, ranges, some
from salmon_warehouse.ingest.input_specs import Kind
from salmon_warehouse.ingest.raw_tables import insert_rows
from salmon_warehouse.ingest.reading.layout import Column, Header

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


def read_sql(column: Column) -> str:
    return _READERS[column.type][0].format(f'cells."{column.name}"')


def drop_blank_rows(connection: Connection, kind: Kind, file_id: int) -> list[int]:
    """Remove the rows that have a key and nothing else, where a blank would be an error. Returns their numbers."""
    values = [column for column in kind.layout.columns if column.name not in kind.key]
    if not kind.key or not any(column.required and not column.may_be_blank for column in values):
        return []
    is_blank = " and ".join(f'"{column.name}" is null' for column in values)
    rows = f"from raw.{kind.table} where file_id = {file_id} and {is_blank}"
    found = [row for (row,) in connection.execute(f"select source_row {rows}").fetchall()]
    if found:
        connection.execute(f"delete {rows}")
    return found


def value_problems(
    connection: Connection, kind: Kind, headers: Mapping[int, Header]
) -> Iterator[Problem]:
    """Blank, unreadable and out-of-range values, in one message for each file and column.

    A bad value that need not stop the study becomes a blank and a row of `raw.invalid_values`.
    """
    rows = f"raw.{kind.table} as cells join raw.files using (file_id)"
    for column in (column for column in kind.layout.columns if not column.is_validated_in_dbt):
        text = f'cells."{column.name}"'
        read = read_sql(column)
        expected = _READERS[column.type][1]
        is_good = f"{read} is not null"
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
        is_needed = str(column.required and not column.may_be_blank)
        if column.is_never_blank:
            is_needed = f"list_contains(columns_found, '{column.name}')"
        is_bad = f"if({text} is null, {is_needed}, not coalesce({is_good}, false))"
        found = connection.execute(
            f"select file_id, record, source_file, source_row, {text} from {rows} where {is_bad} order by all"
        ).fetchall()
        if column.stops_only_if_used:
            _set_aside(connection, kind, column, expected=expected, found=found, headers=headers)
            continue
        causes: dict[tuple[int, str, bool], list[tuple[int, str]]] = {}
        for file_id, _, file, row, value in found:
            causes.setdefault((file_id, file, value is None), []).append((row, value))
        for (file_id, file, is_blank), cells in causes.items():
            numbers = [row for row, _ in cells]
            values = [] if is_blank else list(dict.fromkeys(value for _, value in cells))
            others = f" in rows {ranges(numbers)}" if len(set(numbers)) > 1 else ""
            yield problem_at(
                _message(column, headers[file_id], values=values, expected=expected, rows=others),
                code="value_blank" if is_blank else "value_invalid",
                file=file,
                row=numbers[0],
            )


def _message(
    column: Column, header: Header, values: list[str], expected: str, rows: str = ""
) -> str:
    """What is wrong with a column's values, and every key that could resolve it. It proposes no meaning."""
    name = column.name
    heading = header.heading(name) if name in header.positions else name
    is_renamed = heading.casefold() != name
    called = f"column {name} (`{heading}` in the file)" if is_renamed else f"column {name}"
    if not values:
        exclusion = example(where={name: {"not": None}})
        return f"{called} is blank{rows}. Fill it in, or exclude such rows with {exclusion}."
    shown = some([f"`{value[:60]}`" for value in values])
    verdict = "none of which is" if values[1:] else "which is not"
    cause = f"{called} has {shown}{rows}, {verdict} {expected}."
    if name in header.constants:
        return f"`constants` gives {name} as {shown}, which is not {expected}."
    advice = []
    if is_renamed and not column.required:
        advice.append(f"If `{heading}` is something else, give {example(columns={name: None})}.")
    if column.is_age:
        advice.append(
            "If these are age codes, give `age_notation: european` (1.3 is age 5) or "
            "`age_notation: gilbert_rich` (42 is age 4)."
        )
        return " ".join([cause, *advice, "`values` can say what any other code means."])
    meanings = example(values={name: dict.fromkeys(values[:4], "...")})
    advice.append(f"Say what {'each' if values[1:] else 'it'} means with {meanings}")
    blank = ", where `null` is a blank." if column.may_be_blank or not column.required else "."
    return " ".join([cause, *advice]) + blank


def _set_aside(
    connection: Connection,
    kind: Kind,
    column: Column,
    expected: str,
    found: list[tuple[Any, ...]],
    headers: Mapping[int, Header],
) -> None:
    invalid_values = [
        {
            "raw_table": kind.table,
            "file_id": file_id,
            "record": record,
            "source_file": file,
            "source_row": row,
            "column_name": column.name,
            "message": _message(
                column, headers[file_id], values=[value] if value else [], expected=expected
            ),
        }
        for file_id, record, file, row, value in found
    ]
    insert_rows(connection, "invalid_values", invalid_values)
    if invalid_values:
        connection.execute(
            f'update raw.{kind.table} set "{column.name}" = null where (file_id, record) in '
            "(select (file_id, record) from raw.invalid_values where column_name = ?)",
            [column.name],
        )
