"""Tell from a file's own values how it writes numbers and dates, without guessing."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from salmon_warehouse.ingest.reading.layout import ReadError

# 1,234 and 1.234 each mean two things.
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_DECIMAL = re.compile(r"[-+]?[\d\s.,']*?([.,])\d+([eE][-+]?\d+)?")
_GROUPED = re.compile(r"[-+]?\d{1,3}([.,])\d{3}(\1\d{3})+")
_SHORT_DATE = re.compile(r"(\d{1,2})([/.-])(\d{1,2})\2(\d{2}|\d{4})(\s.*)?")
_OTHER_MARK = {".": ",", ",": "."}


@dataclass(frozen=True)
class Sample:
    """A distinct value of a column, and the first row that has it."""

    column: str
    value: str
    row: int
    is_whole: bool = False
    """The column holds counts, years or the like."""


def decimal_mark(numbers: Iterable[Sample], separator: str | None) -> str:
    votes: Counter[str] = Counter()
    doubtful = []
    for sample in numbers:
        value = sample.value.strip("[]* ")
        if either := _EITHER.fullmatch(value):
            doubtful.append((sample, either[1]))
        elif grouped := _GROUPED.fullmatch(value):
            votes[_OTHER_MARK[grouped[1]]] += 1
        elif decimal := _DECIMAL.fullmatch(value):
            votes[decimal[1]] += 1
    if votes:
        return "," if votes[","] > votes["."] else "."
    for sample, mark in doubtful:
        # Semicolons are the separator of places that write a decimal comma.
        if separator == ";" or (mark == "," and not sample.is_whole):
            raise ReadError(
                f"`{sample.value}` in column {sample.column} could have a decimal mark or a "
                'thousands separator. Set `decimal_mark` for this input to "." or ",".',
                code="decimal_mark_ambiguous",
                row=sample.row,
            )
    return "."


def date_order(dates: Iterable[Sample]) -> str:
    evidence: dict[str, Sample] = {}
    doubtful = None
    for sample in dates:
        if parts := _SHORT_DATE.fullmatch(sample.value):
            first = int(parts[1])
            second = int(parts[3])
            if first > 12 >= second:
                evidence.setdefault("day_first", sample)
            elif second > 12 >= first:
                evidence.setdefault("month_first", sample)
            elif first != second and first <= 12:
                doubtful = doubtful or sample
    if len(evidence) == 2:
        day = evidence["day_first"]
        month = evidence["month_first"]
        raise ReadError(
            f"`{day.value}` in column {day.column} has the day first, but `{month.value}` in row "
            f"{month.row} has the month first. Correct the file, or set `date_order` for this input.",
            code="date_order_ambiguous",
            row=day.row,
        )
    if doubtful and not evidence:
        raise ReadError(
            f"`{doubtful.value}` in column {doubtful.column} could have the day or the month "
            "first, and no other date in the file settles it. Set `date_order` for this input "
            "to month_first or day_first.",
            code="date_order_ambiguous",
            row=doubtful.row,
        )
    return next(iter(evidence), "month_first")
