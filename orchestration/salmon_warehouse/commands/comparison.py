"""Put the results of one query before and after a change side by side."""

import pyarrow as pa

_BEFORE = "_unchanged"


def side_by_side(before: pa.Table, after: pa.Table) -> pa.Table:
    """The rows paired by their leading columns. A column that differs stands twice, the old one first."""
    names = after.column_names
    old_rows, new_rows = (
        list(zip(*(column.to_pylist() for column in table.columns), strict=True))
        for table in (before, after)
    )
    width = _key_width(after.schema, old_rows, new_rows)
    old, new = (
        {repr(row[:width]) if width else str(number): row for number, row in enumerate(rows)}
        for rows in (old_rows, new_rows)
    )
    keys = [*new, *(key for key in old if key not in new)]
    blank = (None,) * len(names)
    columns = []
    headings = []
    for index, field in enumerate(after.schema):
        was, now = ([side.get(key, blank)[index] for key in keys] for side in (old, new))
        if index < width:
            now = [(new.get(key) or old[key])[index] for key in keys]
        elif was != now:
            columns.append(pa.array(was, field.type))
            headings.append(field.name + _BEFORE)
        columns.append(pa.array(now, field.type))
        headings.append(field.name)
    return pa.table(columns, names=headings)


def _key_width(schema: pa.Schema, *sides: list[tuple[object, ...]]) -> int:
    """How many leading columns tell the rows apart; 0 if none do, so that rows pair by position."""
    if all(len(rows) <= 1 for rows in sides):
        return 0
    for width in range(1, len(schema)):
        if all(len({repr(row[:width]) for row in rows}) == len(rows) for rows in sides):
            is_measured = pa.types.is_floating(schema[width - 1].type)
            same = [{repr(row[:width]) for row in rows} for rows in sides]
            return 0 if is_measured and same[0] != same[1] else width
    return 0
