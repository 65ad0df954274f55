"""Capture histories written as strings, as the programs MARK and RMark take them."""

import re
from dataclasses import replace

from salmon_warehouse.ingest.reading import text
from salmon_warehouse.ingest.reading.containers import Member
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import Column, ReadError, match_header
from salmon_warehouse.ingest.reading.tables import FoundTable, find_table, table_of
from salmon_warehouse.study.base import FileOptions

_STRINGS = Layout([Column("ch", aliases=("history", "capture history", "encounter history"))])
_COMMENT = re.compile(r"/\*.*?(\*/|\Z)", re.DOTALL)
_RECORD = re.compile(r"([012]{2,})((?:\s+-?[0-9]{1,9})+)\s*;")
_MOST_PERIODS = 1000


def history_strings(member: Member, layout: Layout, options: FileOptions) -> FoundTable | None:
    """The histories with a column per period, or None if the file has no such strings."""
    try:
        source = find_table(member, _STRINGS, options)
    except ReadError:
        return _mark_file(member, layout, options) if member.format == "text" else None
    numbers, columns = source.whole
    (place,) = source.header.positions["ch"]
    strings = [(cell or "").strip().strip("'") for cell in columns[place]]
    others = [index for index in range(len(columns)) if index != place]
    headings = [source.header.cells[index] for index in others]
    periods, remarks = _periods(numbers, strings)
    kept = match_header(headings, layout.columns, options)
    # Only the layout's own columns are kept, so that no other is taken for a period.
    names = {name: columns[others[at[0]]] for name, at in kept.positions.items()}
    header = match_header([*names, *map(str, range(1, len(periods) + 1))], layout.columns)
    table = table_of(
        header, header_row=source.header_row, numbers=numbers, columns=[*names.values(), *periods]
    )
    return replace(table, remarks=[*source.remarks, *remarks], skipped=source.skipped)


def _mark_file(member: Member, layout: Layout, options: FileOptions) -> FoundTable | None:
    """MARK's .inp: a history, its frequency and a semicolon. A negative frequency is a loss on capture."""
    text.require_lines(member.path)
    content = text.whole_text(member.path, options.encoding)
    lines = _COMMENT.sub(lambda found: "\n" * found[0].count("\n"), content).split("\n")
    records = {row: line.strip() for row, line in enumerate(lines, 1) if line.strip()}
    if not records or not re.match(r"[012]{2,}\s+-?\d.*;", next(iter(records.values()))):
        return None
    strings = []
    counts = []
    for row, line in records.items():
        if not (found := _RECORD.fullmatch(line)) or len(found[2].split()) > 1:
            raise ReadError(
                "a line of a MARK file needs one history, one frequency and a semicolon. Groups and "
                "covariates are not read: give those in a table with the columns ch and count.",
                code="row_malformed",
                row=row,
            )
        count = int(found[2])
        strings.append(re.sub("1(0*)$", r"2\1", found[1]) if count < 0 else found[1])
        counts.append(str(abs(count)))
    periods, remarks = _periods(list(records), strings)
    header = match_header(["count", *map(str, range(1, len(periods) + 1))], layout.columns)
    return replace(
        table_of(header, header_row=0, numbers=list(records), columns=[counts, *periods]),
        remarks=remarks,
    )


def _periods(numbers: list[int], strings: list[str]) -> tuple[list[list[str]], list[str]]:
    """A column for each period, and a remark if leading zeros had to be restored."""
    longest = max(map(len, strings), default=2)
    short = [row for row, history in zip(numbers, strings, strict=True) if len(history) < longest]
    for row, history in zip(numbers, strings, strict=True):
        if not re.fullmatch(f"[012]{{1,{_MOST_PERIODS}}}", history):
            raise ReadError(
                f"`{history[:40]}` is not a capture history of 0, 1 and 2",
                code="value_invalid",
                row=row,
            )
    if short and any(history.startswith("0") and len(history) > 1 for history in strings):
        raise ReadError(
            f"the history is shorter than the others, which have {longest} periods",
            code="value_invalid",
            row=short[0],
        )
    remark = (
        f"{len(short):,} histories have lost their leading zeros, as in a spreadsheet, "
        f"and are filled to the {longest} periods of the longest"
    )
    padded = [history.zfill(longest) for history in strings]
    return [[history[at] for history in padded] for at in range(longest)], [remark] if short else []
