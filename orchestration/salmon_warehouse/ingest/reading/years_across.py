"""A table of counts with one row per place and one column per year, as GrandTab is often kept."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

import pyarrow as pa

from salmon_warehouse.ingest.reading.body import ROW_NUMBER
from salmon_warehouse.ingest.reading.containers import Member
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import Column, Header, ReadError, match_header
from salmon_warehouse.ingest.reading.tables import FoundTable, find_table
from salmon_warehouse.study.base import FileOptions

_YEAR = re.compile(
    r"[\[X]?(19|20)\d\d(\.0)?[\]* ]*|\[?[A-Za-z]{3,9}\.? \d{4} ?\W ?[A-Za-z]{3,9}\.? \d{4}\]?"
)


def _years(header: Header) -> dict[int, str]:
    cells = {index: cell.strip() for index, cell in enumerate(header.cells)}
    return {index: cell.removeprefix("X") for index, cell in cells.items() if _YEAR.fullmatch(cell)}


def _is_header(header: Header) -> bool:
    """Words, and then nothing but years that run in order. A row of counts could hardly do that."""
    years = _years(header)
    ends = [int(re.findall(r"\d{4}", year)[-1]) for year in years.values()]
    steps = {later - earlier for earlier, later in pairwise(ends)}
    return len(years) >= 3 and min(years) > 0 and steps in ({1}, {-1})


def years_across(member: Member, layout: Layout, options: FileOptions) -> FoundTable | None:
    """Such a table as one row per component and year, or None if the file holds none."""
    named = Column("component", required=False)
    try:
        wide = find_table(member, Layout([named], is_header=_is_header), options)
    except ReadError:
        return None
    years = _years(wide.header)
    if "component" not in wide.header.positions and wide.header.cells[min(years) - 1].strip():
        columns = {"component": wide.header.cells[min(years) - 1]}
        return years_across(member, layout, options.model_copy(update={"columns": columns}))
    labels = [index for index in range(len(wide.header.cells)) if index not in years]
    component = wide.header.positions.get("component", [min(years) - 1])[0]
    headings = [*(wide.header.cells[index] for index in labels), "component", "year", "fish"]
    header = match_header(headings, layout.columns, {})
    header.positions.update({name: [len(labels) + at] for at, name in enumerate(headings[-3:])})

    def read(wanted: Sequence[int]) -> Iterator[pa.Table]:
        for batch in wide.read(range(len(wide.header.cells))):
            for index, year in years.items():
                cells = [batch[str(label)] for label in (*labels, component)]
                cells += [pa.repeat(year, len(batch)), batch[str(index)]]
                yield pa.table(
                    {ROW_NUMBER: batch[ROW_NUMBER], **{str(at): cells[at] for at in wanted}}
                )

    return FoundTable(header, wide.header_row, read, wide.separator, wide.remarks, wide.skipped)
