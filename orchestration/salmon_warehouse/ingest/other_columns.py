"""The columns beyond a layout's own: those that the models read, and a warning of the rest."""

import re
from collections.abc import Collection, Iterator

from salmon_warehouse.common.errors import example, some
from salmon_warehouse.ingest import run_headings
from salmon_warehouse.ingest.input_specs import Kind
from salmon_warehouse.ingest.periods import period_columns
from salmon_warehouse.ingest.reading.layout import Header, heading_key, heading_words
from salmon_warehouse.ingest.reading.tables import FoundTable
from salmon_warehouse.study.base import FileOptions

_NUMBER = re.compile(
    r"[-\N{MINUS SIGN}+<>~(\[$]? ?[.,]?\d[\d\s.,]*(e[-+]?\d+)?\s*"
    r"([^\d\s]{0,8}|[-\N{EN DASH}] ?[\d.,]+|([(\[±]|\+/-|[a-z]/).*)",
    re.IGNORECASE,
)
"""It may be a range, be in brackets, or be followed by a unit, an error or footnotes."""
_YEAR = re.compile(r"(19|20)\d\d")
_YEARS = {"year", "yr", "brood", "by"}
_TOTALS = {"total", "totals", "season", "sum", "mean", "average", "avg"}


def columns_to_read(
    kind: Kind, header: Header, options: FileOptions, wanted: Collection[str]
) -> list[tuple[int, str]]:
    """Their places, and their names in `<table>_cells`. `wanted` is the study's selectors or covariates."""
    match kind.other_columns:
        case "ignored":
            return []
        case "periods":
            return period_columns(header)
        case "components" if "fish" in header.names:
            return []
        case "components" | "conditions":
            return list(header.others().items())
        case "selectors":
            return _selectors(kind, header, wanted)
    places = {name: header.find(name) for name in sorted(wanted)}
    found = [(index, f"covariate:{name}") for name, index in places.items() if index is not None]
    if kind.other_columns == "indices":
        indices = run_headings.indices_and_misread_ages(header, options)
        found += [(index, name) for index, name in indices.items() if index not in places.values()]
    return found


def _selectors(kind: Kind, header: Header, wanted: Collection[str]) -> list[tuple[int, str]]:
    places = {heading_key(cell): index for index, cell in enumerate(header.cells)}
    for column in kind.layout.columns:
        for name in (column.name, *column.aliases) if column.name in header.positions else ():
            places[heading_key(name)] = header.positions[column.name][0]
    keys = {name: heading_key(name) for name in sorted(wanted)}
    return [(places[key], name) for name, key in keys.items() if key in places]


def unused_numbers(kind: Kind, table: FoundTable, used: Collection[int]) -> Iterator[str]:
    """A warning of the columns of numbers that a wide table has and nothing reads."""
    is_sum = table.was_wide or (bool(table.header.summed) and bool(kind.key or kind.parts_key))
    if not is_sum and kind.other_columns not in ("covariates", "indices"):
        return
    has_own_totals = is_sum and kind.other_columns != "indices"
    _, columns = table.whole
    unused = [
        heading
        for index, heading in table.header.others().items()
        if index not in used
        and not (has_own_totals and _TOTALS.intersection(heading_words(heading)))
        and _has_counts(heading, columns[index])
    ]
    if unused:
        advice = "To read one, name it in `columns`."
        if kind.other_columns == "covariates":
            advice = "To read one, name it in `columns` or `covariate`."
        if kind.other_columns == "indices":
            advice = "To read one, name it in `covariate`, or in `columns` as an `age_4`, an `index_NAME` or the like."
        yield (
            f"these columns have numbers and are not used: {some(unused, 20)}. "
            f"{advice} {example(ignore=unused[:20])} confirms that they are not needed."
        )


def _has_counts(heading: str, cells: list[str | None]) -> bool:
    """Whether it has numbers that are not years. A word that is repeated may stand for a blank, and counts once."""
    texts = [(cell or "").strip() for cell in cells]
    numbers = [text for text in texts if _NUMBER.fullmatch(text)]
    others = set(texts) - set(numbers) - {""}
    if _YEARS.intersection(heading_words(heading)) and all(map(_YEAR.fullmatch, numbers)):
        return False
    return len(numbers) > len(others)
