"""Find the table of a given layout in a file, and read it as text."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import islice
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from salmon_warehouse.common.errors import example, some
from salmon_warehouse.ingest.reading import headers, text, workbooks
from salmon_warehouse.ingest.reading.body import ROW_NUMBER, Body
from salmon_warehouse.ingest.reading.containers import Member
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import (
    Header,
    ReadError,
    match_header,
    repeated_heading,
)
from salmon_warehouse.ingest.reading.plain_blocks import utf8_batches
from salmon_warehouse.study.base import FileOptions

_HEADER_WITHIN = 100


class NoSuchTableError(ReadError):
    """The file holds something else altogether."""


class EmptyFileError(NoSuchTableError):
    """The file or sheet holds nothing."""


@dataclass
class FoundTable:
    header: Header
    header_row: int
    read: Callable[[Sequence[int]], Iterator[pa.Table]]
    """Given the positions of the columns wanted, yields batches of them with row numbers."""
    separator: str | None = None
    remarks: list[str] = field(default_factory=list)
    skipped: list[tuple[int, str]] = field(default_factory=list)
    """Rows of notes below the header; complete once the table is read."""
    has_own_rows: bool = True
    """Its row numbers are the file's, and not those of a query's result."""
    was_wide: bool = False
    """The file has years or months across the page."""

    def in_memory(self) -> "FoundTable":
        """The same table with all its columns read, so that it outlasts its file."""
        batches = list(self.read(range(len(self.header.cells))))
        return replace(self, read=lambda wanted: iter(batches))

    @cached_property
    def whole(self) -> tuple[list[int], list[list[str | None]]]:
        """Its row numbers, and all its columns."""
        places = range(len(self.header.cells))
        batches = list(self.read(places))
        numbers, *columns = (
            [cell for batch in batches for cell in batch[name].to_pylist()]
            for name in (ROW_NUMBER, *map(str, places))
        )
        return numbers, columns


def table_of(
    header: Header, header_row: int, numbers: Sequence[int], columns: Sequence[Sequence[str | None]]
) -> FoundTable:
    """A table that is already in memory, given as its row numbers and its columns."""
    _reject_repeated(header)
    cells = {str(index): pa.array(column, pa.string()) for index, column in enumerate(columns)}
    batch = pa.table({ROW_NUMBER: pa.array(numbers, pa.int32()), **cells})
    return FoundTable(header, header_row, lambda wanted: iter([batch] if len(batch) else []))


def require_fit(header: Header, layout: Layout) -> Header:
    if not layout.fits(header):
        error = _no_header([header], layout)
        raise ReadError(str(error), code=error.code)
    return header


@dataclass(frozen=True)
class _Candidate:
    """One way to see the file as rows: a separator, or a sheet."""

    name: str
    start: list[list[str]]
    rows: Callable[[], Iterable[list[str]]]
    utf8_file: Path | None = None
    """The file, if it can be read in blocks."""


def find_table(member: Member, layout: Layout, options: FileOptions) -> FoundTable:
    if member.format == "parquet":
        return _parquet_table(member.path, layout, options)
    if member.format != "text":
        return _grid_table(_sheet_candidates(member, options), layout, options, is_text=False)

    text.require_lines(member.path)
    detected = None if options.encoding else text.detect_encoding(member.path)
    encoding = options.encoding or str(detected)
    candidates = []
    for separator in text.SEPARATORS:
        utf8_file = member.path if detected == "utf-8" and separator != " " else None
        rows = partial(text.text_rows, member.path, encoding, separator)
        candidates.append(
            _Candidate(
                name=separator, start=_start(rows(strict=False)), rows=rows, utf8_file=utf8_file
            )
        )
    if not any(candidate.start for candidate in candidates):
        next(iter(candidates[0].rows()), None)  # raises what kept its first row from being read
    if layout.is_any_table:  # no heading is known, so the separator is the one that most rows have
        candidates.sort(
            key=lambda candidate: (
                candidate.name == " ",
                -sum(len(row) > 1 for row in candidate.start),
            )
        )
    table = _grid_table(candidates, layout, options, is_text=True)
    if encoding == text.NOT_UTF8:
        table.remarks.append(
            "not UTF-8, so read as Windows-1252. If names look wrong, set `encoding`."
        )
    return table


def _start(rows: Iterable[list[str]]) -> list[list[str]]:
    start: list[list[str]] = []
    try:
        start.extend(islice(rows, _HEADER_WITHIN))
    except ReadError as error:
        if error.row is None:
            raise
    return start


def _sheet_candidates(member: Member, options: FileOptions) -> list[_Candidate]:
    sheets = workbooks.sheets(member)
    if options.sheet is not None and options.sheet not in sheets:
        raise ReadError(
            f"there is no sheet `{options.sheet}`. It has: {', '.join(sheets)}.",
            code="sheet_missing",
        )
    read = {name: rows() for name, rows in sheets.items() if options.sheet in (None, name)}
    return [_Candidate(name, rows[:_HEADER_WITHIN], rows.copy) for name, rows in read.items()]


def _grid_table(
    candidates: list[_Candidate], layout: Layout, options: FileOptions, *, is_text: bool
) -> FoundTable:
    matches: list[tuple[_Candidate, headers.Match]] = []
    misses = []
    for depth in headers.depths(options):
        for candidate in candidates:
            for match in headers.candidates(candidate.start, layout, options, depth):
                if layout.fits(match.header):
                    matches.append((candidate, match))
                    break
                misses.append(match.header)
            if matches and is_text:
                break
        if matches:
            break
    if not matches:
        raise _no_header(misses, layout)
    if len(matches) > 1:
        names = ", ".join(candidate.name for candidate, _ in matches)
        raise ReadError(
            f"several sheets hold such a table ({names}). Choose one with `sheet`.",
            code="sheet_ambiguous",
        )

    candidate, match = matches[0]
    match = headers.widened(match, candidate.start, layout, options)
    number = match.last_row
    header = match.header
    if is_text and _has_row_names(candidate.start[number:], len(header.cells)):
        header = match_header(["", *header.cells], layout.columns, options)
    _reject_repeated(header)
    body = Body(header, layout.columns, allows_short_rows=layout.allows_short_rows)

    def read(wanted: Sequence[int]) -> Iterator[pa.Table]:
        if candidate.utf8_file:
            return utf8_batches(
                candidate.utf8_file,
                separator=candidate.name,
                header_row=number,
                body=body,
                wanted=wanted,
            )
        return body.batches(islice(candidate.rows(), number, None), number + 1, wanted)

    table = FoundTable(
        header,
        header_row=number,
        read=read,
        separator=candidate.name if is_text else None,
        skipped=body.skipped,
    )
    if match.first_row < number and not options.header_rows:
        table.remarks.append(
            f"rows {match.first_row} to {number} are read as one header. "
            f"`header_rows: {number - match.first_row + 1}` confirms that, and `header_rows: 1` denies it."
        )
    return table


def _has_row_names(rows: list[list[str]], width: int) -> bool:
    """R's `write.table` numbers the rows in a first column that has no heading."""
    filled = [row for row in rows if row]
    return bool(filled) and all(
        len(row) == width + 1 and row[0] == str(number) for number, row in enumerate(filled, 1)
    )


def _parquet_table(path: Path, layout: Layout, options: FileOptions) -> FoundTable:
    try:
        file = pq.ParquetFile(path)
    except pa.ArrowException as error:
        raise ReadError(f"the Parquet file is damaged ({error})", code="file_damaged") from None
    names = file.schema_arrow.names
    header = match_header(names, layout.columns, options)
    if not layout.fits(header):
        raise _no_header([header], layout)
    _reject_repeated(header)

    def read(wanted: Sequence[int]) -> Iterator[pa.Table]:
        row = 2  # as if under a header, so that rows have the same numbers in every format
        try:
            for batch in file.iter_batches(250_000, columns=[names[index] for index in wanted]):
                numbers = np.arange(row, row + len(batch), dtype=np.int32)
                cells = {str(index): _as_text(batch[names[index]]) for index in wanted}
                yield pa.table({ROW_NUMBER: numbers, **cells})
                row += len(batch)
        except (pa.ArrowException, OSError) as error:
            raise ReadError(
                f"the Parquet file cannot be read ({error})", code="file_damaged"
            ) from None

    return FoundTable(header, 1, read)


def _as_text(cells: pa.Array) -> pa.Array:
    is_nested = pa.types.is_nested(cells.type)
    return (
        pa.array(map(str, cells.to_pylist()), pa.string()) if is_nested else cells.cast(pa.string())
    )


def _reject_repeated(header: Header) -> None:
    if header.repeated:
        raise repeated_heading(header.repeated[0])


def _no_header(misses: list[Header], layout: Layout) -> ReadError:
    if not misses:
        return EmptyFileError("the file is empty", code="file_empty")
    nearest = max(misses, key=lambda header: len(header.positions))
    if not nearest.missing:
        return NoSuchTableError(
            f"no header row was found. {layout.header_hint}", code="table_not_found"
        )
    unused = [f"`{name}`" for name in nearest.others().values()]
    message = f"there is no column {', '.join(f'`{name}`' for name in nearest.missing)}."
    if unused:
        message += f" The headings that are not used are {some(unused, 20)}."
    if ours := [column for column in layout.columns if column.name in nearest.missing]:
        name = ours[0].name
        choices = ours[0].choices
        message += (
            f" If one of them holds it, give {example(columns={name: 'its heading'})}. If it is the"
            f" same in every row, give {example(constants={name: 'its value'})}"
            + (f", one of {', '.join(choices)}." if choices else ".")
        )
    message = f"{message} {layout.header_hint}".strip()
    required = sum(column.required for column in layout.columns)
    is_other = len(nearest.missing) * 2 >= required
    return (
        NoSuchTableError(message, code="column_missing")
        if is_other
        else ReadError(message, code="column_missing")
    )
