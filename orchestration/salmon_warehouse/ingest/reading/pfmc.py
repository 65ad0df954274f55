"""The monthly effort tables of the workbook that PFMC publishes as Review Appendix A.

Each sheet holds its series twice, the second time with five-year averages. Only the first is read.
"""

import re
from collections.abc import Iterator, Sequence

import pyarrow as pa

from salmon_warehouse.ingest.reading import workbooks
from salmon_warehouse.ingest.reading.body import ROW_NUMBER
from salmon_warehouse.ingest.reading.containers import Member
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import ReadError, match_header
from salmon_warehouse.ingest.reading.tables import FoundTable
from salmon_warehouse.study.base import FileOptions

_SHEETS = ("A-2", "A-4", "A-7", "A-9")
_COLUMNS = (
    "year",
    "month",
    "area",
    "sector",
    "effort",
    "unit",
    "state",
    "year_footnote",
    "source_cell",
)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_TITLE = re.compile(
    r"TABLE A-\d+\.\s+(California|Oregon) .*(commercial|recreational).* effort .*(days fished|angler trips)"
)
_STATES = {"California": "CA", "Oregon": "OR"}
_FOOTNOTES = r"((?:[a-z]/)*)"
_YEAR = re.compile(rf"(\d{{4}})\s*{_FOOTNOTES}")
_AVERAGE = re.compile(r"\d{4}\s*-\s*\d{2,4}.*")
_SUBTOTAL = re.compile(r"total|south of|north of", re.IGNORECASE)


def appendix_a_table(member: Member, layout: Layout, options: FileOptions) -> FoundTable | None:
    """The effort of all four sheets as one table, or None if this is not that workbook."""
    if member.format not in ("xlsx", "xls") or options.sheet is not None:
        return None
    sheets = workbooks.sheets(member)
    rows = [row for name in _SHEETS if name in sheets for row in _sheet_rows(name, sheets[name]())]
    if not rows:
        return None

    def read(wanted: Sequence[int]) -> Iterator[pa.Table]:
        cells = {str(index): pa.array([row[index] for _, row in rows]) for index in wanted}
        yield pa.table({ROW_NUMBER: [number for number, _ in rows], **cells})

    return FoundTable(match_header(_COLUMNS, layout.columns), 1, read)


def _sheet_rows(sheet: str, rows: workbooks.Rows) -> Iterator[tuple[int, list[str]]]:
    title = next(filter(None, (_TITLE.match(row[0]) for row in rows[:5])), None)
    months = next(filter(None, map(_month_columns, rows[:8])), None)
    if title is None or months is None:
        raise ReadError(
            f"sheet {sheet} is not PFMC's table of fishing effort by area and month",
            code="table_not_found",
        )
    state = _STATES[title[1]]
    sector = title[2]
    unit = title[3]

    port = ""
    finished = set()
    for number, row in enumerate(rows, 1):
        label = row[0].strip()
        if year := _YEAR.fullmatch(label):
            if _SUBTOTAL.search(port):
                continue
            for index, month in months.items():
                cell = f"{sheet}!{chr(ord('A') + index)}{number}"
                yield (
                    number,
                    [year[1], str(month), port, sector, row[index], unit, state, year[2], cell],
                )
        elif not any(row[index].strip() for index in months):
            if label and not label.startswith("TABLE"):
                port = re.sub(rf"\s*{_FOOTNOTES}$", "", label)
                if port in finished:
                    return
                finished.add(port)
        elif not _AVERAGE.fullmatch(label) and not _month_columns(row):
            raise ReadError(
                f"sheet {sheet}: `{label}` in column A is not a year",
                code="value_invalid",
                row=number,
            )


def _month_columns(row: list[str]) -> dict[int, int]:
    """The month of each column in a row of headings. A side table may follow after a gap."""
    months = {}
    for index, cell in enumerate(row[1:13], 1):
        if cell.strip().lower()[:3] not in _MONTHS:
            break
        months[index] = _MONTHS.index(cell.strip().lower()[:3]) + 1
    return months
