"""Sort the rows under a header into data and notes, and gather the data in batches."""

import re
from collections.abc import Iterable, Iterator, Sequence
from operator import itemgetter

import pyarrow as pa
import pyarrow.compute as pc

from salmon_warehouse.ingest.reading.layout import Column, Header, ReadError, heading_key

ROW_NUMBER = "source_row"
BLANKS = pa.array(["", "NA", "N/A", "n/a", "<NA>", "NULL", "null"])
_BATCH_ROWS = 125_000
_NUMBER = re.compile(r"[-+]?[.,]?\d[\d\s.,/:eE+*-]*")
# No note or total begins with a number, one letter, or a word that has a digit.
_PLAIN_START = re.compile(r"^(\d|[A-Za-z]$|[A-Za-z]+\d\w*$)")
_DATE = re.compile(r"\d\d? [A-Za-z]{3,9} \d{2,4}|[A-Za-z]{3,9} \d\d?, \d{4}")
_REMARK = re.compile(r"[#*`]|[^\W\d][\w ]*:|[a-z]/ ")
_TOTAL = re.compile(r"(grand )?(totals?|sums?|means?|averages?)\b", re.IGNORECASE)


class Body:
    """The rows below one header. `skipped` collects the notes and totals among them."""

    def __init__(self, header: Header, columns: Sequence[Column], *, allows_short_rows: bool):
        self.width = len(header.cells)
        self._keys = [heading_key(cell) for cell in header.cells]
        required = [
            column for column in columns if column.required and column.name in header.positions
        ]
        self._required = [header.positions[column.name][0] for column in required]
        self._numeric = [
            header.positions[column.name][0] for column in required if column.is_numeric
        ]
        self._names = [
            header.positions[column.name][0] for column in required if column.type == "text"
        ]
        # A total of escapement is a component like any other.
        self._components = header.positions.get("component", [])
        headed = max(index for index, cell in enumerate(header.cells) if cell.strip()) + 1
        self._shortest = (
            max(self._required, default=headed - 1) + 1 if allows_short_rows else headed
        )
        self.telling_columns = [0, *self._numeric[:1]]
        """The columns that tell a plain row of data at a glance."""
        self.skipped: list[tuple[int, str]] = []

    def batches(
        self, rows: Iterable[list[str]], first_row: int, wanted: Sequence[int]
    ) -> Iterator[pa.Table]:
        """Tables with the row number and the wanted cells, named by their positions."""
        pick = itemgetter(*wanted, 0)  # the extra cell keeps the result a tuple
        probe = self._numeric[0] if self._numeric else None
        numbers: list[int] = []
        picked: list[tuple[str, ...]] = []
        for number, row in enumerate(rows, first_row):
            is_plain = (
                probe is not None
                and len(row) == self.width
                and row[probe].isdigit()
                and _PLAIN_START.match(row[0])
            )
            if not is_plain:
                if not self._is_data(number, row):
                    continue
                row = row + [""] * (self.width - len(row))
            numbers.append(number)
            picked.append(pick(row))
            if len(numbers) == _BATCH_ROWS:
                yield _table(numbers, picked, wanted)
                numbers = []
                picked = []
        if numbers:
            yield _table(numbers, picked, wanted)

    def are_all_plain(self, cells: pa.Table) -> bool:
        """The same glance as in `batches`, at a whole table of full rows."""
        return bool(self._numeric) and all(
            pc.all(passes).as_py()
            for passes in (
                pc.utf8_is_digit(cells[str(self._numeric[0])]),
                pc.match_substring_regex(pc.unique(cells["0"]), _PLAIN_START.pattern),
            )
        )

    def _is_data(self, number: int, row: list[str]) -> bool:
        cells = [cell.strip(" \t\r\n\0\x1a\xa0\ufeff") for cell in row]
        filled = [index for index, cell in enumerate(cells) if cell]
        if not filled:
            return False
        if self._is_note(cells, filled) or self._is_header_again(cells):
            self.skipped.append((number, ", ".join(cells[index] for index in filled)))
            return False
        if filled[-1] >= self.width or len(cells) < self._shortest:
            raise ReadError(
                f"the row has {len(cells)} fields and the header has {self.width}. "
                "A separator inside a value needs quotation marks, or the file is cut short.",
                code="row_malformed",
                row=number,
            )
        return True

    def _is_header_again(self, cells: list[str]) -> bool:
        return len(cells) >= self._shortest and all(
            heading_key(cells[index]) == self._keys[index] for index in self._required or [0, -1]
        )

    def _is_note(self, cells: list[str], filled: list[int]) -> bool:
        """A note begins with words and could not be a row of data."""
        first = cells[filled[0]]
        if _NUMBER.fullmatch(first):
            return False
        padded = cells + [""] * (self.width - len(cells))
        numbers = [bool(_NUMBER.fullmatch(padded[index])) for index in self._numeric]
        is_whole = bool(self._required) and all(padded[index] for index in self._required)
        if _TOTAL.match(first):
            is_component = filled[0] in self._components and all(numbers)
            if filled[0] not in self._names and not is_component:
                return True
        if _REMARK.match(first):
            return not (is_whole and all(numbers))
        if len(filled) == 1:
            return (" " in first or (len(first) > 3 and first.isalpha())) and not _DATE.fullmatch(
                first
            )
        return " " in first and bool(self._numeric) and not is_whole and not any(numbers)


def _table(numbers: list[int], picked: list[tuple[str, ...]], wanted: Sequence[int]) -> pa.Table:
    columns = zip(wanted, zip(*picked, strict=True), strict=False)
    arrays = {str(index): pa.array(cells, pa.string()) for index, cells in columns}
    return pa.table({ROW_NUMBER: pa.array(numbers, pa.int32()), **arrays})
