"""Tables with years or months across the page, as reports print them, read as one row per cell."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

from salmon_warehouse.common.errors import example
from salmon_warehouse.ingest.reading.containers import Member
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import ROW_BREAK, Header, ReadError, match_header
from salmon_warehouse.ingest.reading.tables import FoundTable, find_table, require_fit, table_of
from salmon_warehouse.study.base import FileOptions

_YEAR = re.compile(
    r"[\[X]?(19|20)\d\d(\.0)?[\]* ]*|\[?[A-Za-z]{3,9}\.? \d{4} ?\W ?[A-Za-z]{3,9}\.? \d{4}\]?"
)
_MONTH = re.compile(
    r"\b(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?"
    r"|nov(ember)?|dec(ember)?)\b\.?( ?[a-z]/)*",
    re.IGNORECASE,
)


def _lowest_parts(header: Header) -> dict[int, str]:
    return {index: cell.split(ROW_BREAK)[-1].strip() for index, cell in enumerate(header.cells)}


def years(header: Header) -> dict[int, str]:
    """Three or more years in order, after a column of labels. A row of counts could hardly be that."""
    found = {
        index: cell.removeprefix("X")
        for index, cell in _lowest_parts(header).items()
        if _YEAR.fullmatch(cell)
    }
    last_years = [int(re.findall(r"\d{4}", year)[-1]) for year in found.values()]
    steps = {later - earlier for earlier, later in pairwise(last_years)}
    return found if len(found) >= 3 and min(found) > 0 and steps in ({1}, {-1}) else {}


def months(header: Header) -> dict[int, str]:
    """Two or more names of months."""
    matches = {index: _MONTH.fullmatch(cell) for index, cell in _lowest_parts(header).items()}
    found = {index: match[1] for index, match in matches.items() if match}
    return found if len(found) >= 2 else {}


@dataclass(frozen=True)
class WideTable:
    """A reader of a table whose headings are the values of one column, and whose cells are those of another."""

    headings: Callable[[Header], dict[int, str]]
    key: str
    value: str
    label: str | None = None
    """A column that, unless the table names it, is the last one before those headings."""

    def __call__(self, member: Member, layout: Layout, options: FileOptions) -> FoundTable | None:
        if (wide := self._find(member, layout, options)) is None:
            return None
        wide_columns = self.headings(wide.header)
        labels = [index for index in range(len(wide.header.cells)) if index not in wide_columns]
        for index in labels if self.headings is months else ():
            if _MONTH.search(cell := _lowest_parts(wide.header)[index]):
                raise ReadError(
                    f"the column `{cell}` is not one month, and cannot be divided among months. "
                    "Say what it holds in a `query`.",
                    code="heading_ambiguous",
                    row=wide.header_row,
                )
        remarks = list(wide.remarks)
        before = wide.header.cells[min(wide_columns) - 1].replace(ROW_BREAK, " ")
        needs_label = self.label is not None and self.label not in wide.header.names
        if self.label and needs_label and before.strip():
            # Found again with its label known, so that a row named Total is data and not a note.
            named = options.model_copy(update={"columns": {**options.columns, self.label: before}})
            wide = self._find(member, layout, named) or wide
        if self.label and needs_label and len(labels) > 1 and before.strip():
            remarks.append(
                f"the column `{before}`, the last before the {self.key}s, is read as {self.label}. "
                f"{example(columns={self.label: 'its heading'})} confirms that or names another."
            )
        headings = [*(wide.header.cells[index] for index in labels), self.key, self.value]
        header = match_header(headings, layout.columns, options)
        header.positions.update({self.key: [len(labels)], self.value: [len(labels) + 1]})
        if self.label and needs_label:
            header.positions[self.label] = [labels.index(min(wide_columns) - 1)]
        header = replace(
            header, missing=[name for name in header.missing if name not in header.names]
        )

        numbers, columns = wide.whole
        stacked = [columns[index] * len(wide_columns) for index in labels]
        stacked.append([heading for heading in wide_columns.values() for _ in numbers])
        stacked.append([cell for index in wide_columns for cell in columns[index]])
        table = table_of(
            require_fit(header, layout),
            header_row=wide.header_row,
            numbers=numbers * len(wide_columns),
            columns=stacked,
        )
        return replace(
            table, separator=wide.separator, remarks=remarks, skipped=wide.skipped, was_wide=True
        )

    def _find(self, member: Member, layout: Layout, options: FileOptions) -> FoundTable | None:
        """The table under a header of one row, or of more where the labels' headings stand higher."""
        labels = [column for column in layout.columns if column.name not in (self.key, self.value)]
        # The first tells notes from data. The second finds a table that lacks a column, to name that.
        choices = (labels, [replace(column, required=False) for column in labels])
        found = []
        for columns in choices:
            wanted = Layout(columns, is_header=lambda header: bool(self.headings(header)))
            for rows in [options.header_rows] if options.header_rows else (1, 2, 3):
                try:
                    table = find_table(
                        member, wanted, options.model_copy(update={"header_rows": rows})
                    )
                except ReadError:
                    continue
                if any(table.header.cells[: min(self.headings(table.header))]):
                    return table
                found.append(table)
        return next(iter(found), None)
