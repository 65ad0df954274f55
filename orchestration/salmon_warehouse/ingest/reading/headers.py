"""Find the header among a table's first rows. It may be two or three rows deep."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from salmon_warehouse.ingest.reading.layout import (
    ROW_BREAK,
    Column,
    Header,
    heading_key,
    match_header,
)
from salmon_warehouse.study.base import FileOptions

_DEEPEST = 3
_NUMBER = re.compile(r"\[?[-+]?[.,]?\d[\d\s.,]*\]?(\*|[a-z]/)*")

Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Layout:
    columns: Sequence[Column]
    allows_short_rows: bool = True
    """Typed tables often stop a row at its last value. An export that does so is damaged."""
    is_header: Callable[[Header], bool] | None = None
    """A further test of a header, for tables whose columns have no fixed names."""
    header_hint: str = ""
    is_any_table: bool = False
    """Its header is the first row that is over half as wide as the table."""

    def fits(self, header: Header) -> bool:
        return not header.missing and (self.is_header is None or self.is_header(header))


@dataclass(frozen=True)
class Match:
    header: Header
    first_row: int
    last_row: int


def candidates(rows: Rows, layout: Layout, options: FileOptions, depth: int) -> Iterator[Match]:
    """Each run of `depth` rows read as a header, from the top down, whether it fits or not."""
    widest = max((sum(map(bool, row)) for row in rows), default=0)
    for first in range(len(rows) - depth + 1):
        block = rows[first : first + depth]
        if layout.is_any_table and 2 * len([cell for cell in _joined(block) if cell]) <= widest:
            continue  # a title
        is_words = depth == 1 or options.header_rows or not any(map(_has_numbers, block))
        if is_words and all(any(cell.strip() for cell in row) for row in block):
            header = match_header(_joined(block), layout.columns, options)
            yield Match(header, first + 1, first + depth)


def depths(options: FileOptions) -> Sequence[int]:
    return [options.header_rows] if options.header_rows else range(1, _DEEPEST + 1)


def widened(match: Match, rows: Rows, layout: Layout, options: FileOptions) -> Match:
    """The header with the rows of subheadings below it, and the groups above that tell its headings apart."""
    while not options.header_rows and match.last_row - match.first_row + 1 < _DEEPEST:
        first = match.first_row
        last = match.last_row
        if _are_subheadings(rows[last : last + _DEEPEST], match.header, layout):
            last += 1
        elif _repeats(match.header) and first > 1 and _are_groups(rows[first - 2]):
            first -= 1
        else:
            break
        header = match_header(_joined(rows[first - 1 : last]), layout.columns, options)
        if not layout.fits(header):
            break
        match = Match(header, first, last)
    return match


def _joined(rows: Rows) -> list[str]:
    """One heading per column. An upper one spans the blanks to its right, as a merged cell does."""
    if len(rows) == 1:
        return list(rows[0])
    headings: list[list[str]] = []
    above = [""] * len(rows)
    for column in zip_longest(*rows, fillvalue=""):
        cells = [cell.strip() for cell in column]
        own = next((level for level, cell in enumerate(cells) if cell), 0)
        above = above[:own] + cells[own:]
        headings.append([*dict.fromkeys(filter(None, above))])
    return [ROW_BREAK.join(parts) for parts in headings]


def _has_numbers(row: Sequence[str]) -> bool:
    return any(_NUMBER.fullmatch(cell.strip()) for cell in row)


def _repeats(header: Header) -> bool:
    keys = [key for key in map(heading_key, header.cells) if key]
    return len(set(keys)) < len(keys)


def _are_groups(row: Sequence[str]) -> bool:
    return any(cell.strip() for cell in row[1:]) and not _has_numbers(row)


def _are_subheadings(rows: Rows, header: Header, layout: Layout) -> bool:
    """Whether the first row has words where the data below have numbers, and no key of its own."""
    keys = [column for column in layout.columns if column.required and column.is_numeric]
    keys = [column for column in keys if column.name in header.positions]
    data = next(filter(_has_numbers, rows), None)
    if not keys or data is None or _has_numbers(rows[0]):
        return False
    place = header.positions[keys[0].name][0]
    key = "".join(rows[0][place : place + 1]).strip()
    return (not key or key.startswith("(")) and any(
        heading_key(cell) and _has_numbers([below])
        for cell, below in zip(rows[0], data, strict=False)
    )
