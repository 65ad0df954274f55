"""Tell which columns of a capture-history or chop file are survey periods, and their order."""

import re

from salmon_warehouse.ingest.reading.layout import Header

_NUMBERED = re.compile(r"[^\W\d]{0,8}[ ._]?(\d{1,4}([.,]\d+)?(E\+\d+)?)")
_DATED = re.compile(r"\d{4}-\d\d-\d\d|\d\d?/\d\d?(/\d{2,4})?|\d\d?-[A-Za-z]{3}(-\d{2,4})?")


def period_columns(header: Header) -> list[tuple[int, str]]:
    """The columns headed 1, 2, 3 (or y1998, y1999; week 5, week 6), or else headed by dates.

    Numbers must run without a gap, which also tells a header from a row of data.
    """
    others = header.others()
    numbered = sorted(
        (float(found[1].replace(",", ".")), index)
        for index, name in others.items()
        if (found := _NUMBERED.fullmatch(name))
    )
    if not numbered:
        return [(index, name) for index, name in others.items() if _DATED.fullmatch(name)]
    is_unbroken = all(number == numbered[0][0] + rank for rank, (number, _) in enumerate(numbered))
    return [(index, others[index]) for _, index in numbered] if is_unbroken else []
