"""Find the years in which a sum of streams or reaches lacks one of them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress
from statistics import median

from salmon_warehouse.ingest.raw_tables import PART_BREAK, RawRows

_LARGE_SHARE = 0.1


@dataclass(frozen=True)
class Part:
    fish: float
    cells: dict[str, str]
    """Those of its row that are not read, by heading. One of them may name the part."""


def short_years(years: Sequence[Sequence[Part]]) -> list[bool]:
    """Whether each sum lacks, or has at 0, parts that are a tenth of it usually or in their nearest year.

    `years` are in order. Where no column names the parts, it is whether fewer rows have fish than in another year.
    """
    if max(map(len, years)) == 1:
        return [False] * len(years)
    heading = _naming_column(years)
    if heading is None:
        rows = [sum(part.fish > 0 for part in parts) for parts in years]
        return [count < max(rows) for count in rows]
    return _lack_parts([{part.cells[heading]: part.fish for part in parts} for parts in years])


def short_sums_of_columns(file: RawRows, decimal_mark: str) -> Iterator[int]:
    """The rows in which a sum of columns of spawners has such parts at 0. The columns are not yet added up."""
    year, *others = file.kind.parts_key or file.kind.key or ("",)
    for column in file.kind.layout.columns:
        if not (column.has_spawners and column.name in file.header.summed):
            continue
        series = file.connection.execute(
            f"""
            select list(
                (source_row, [read_count(part, $mark) for part in string_split("{column.name}", $break)])
                order by {year}, record
            )
            from raw.{file.kind.table} where file_id = $file_id and "{column.name}" is not null
            group by ({", ".join(others)}) having count(*) > 0
            """,
            {"break": PART_BREAK, "mark": decimal_mark, "file_id": file.file_id},
        ).fetchall()
        for (rows,) in series:
            years = [
                {str(place): fish or 0 for place, fish in enumerate(parts)} for _, parts in rows
            ]
            yield from (row for row, _ in compress(rows, _lack_parts(years)))


def _lack_parts(years: Sequence[Mapping[str, float]]) -> list[bool]:
    """`years` have the fish of each part, by its name."""
    counts: defaultdict[str, dict[int, float]] = defaultdict(dict)
    for year, parts in enumerate(years):
        for name in (name for name in parts if parts[name] > 0):
            counts[name][year] = parts[name]
    medians = {name: median(fish.values()) for name, fish in counts.items()}

    def is_short(year: int) -> bool:
        nearest = {
            name: fish[min(fish, key=lambda other: abs(other - year))]
            for name, fish in counts.items()
        }
        missing = [name for name in counts if year not in counts[name]]
        return any(
            sum(sizes[name] for name in missing) > _LARGE_SHARE * sum(sizes.values())
            for sizes in (medians, nearest)
        )

    return [is_short(year) for year in range(len(years))]


def _naming_column(years: Sequence[Sequence[Part]]) -> str | None:
    """Of the columns that tell apart the rows of every year, the one with the fewest values."""
    rows = [part for parts in years for part in parts]
    shared = sorted(set.intersection(*(set(part.cells) for part in rows)))
    values = {
        heading: {part.cells[heading] for part in rows}
        for heading in shared
        if all(len({part.cells[heading] for part in parts}) == len(parts) for parts in years)
    }
    # A name recurs over the years, and a row number or an estimate does not.
    names = [heading for heading in values if 2 * len(values[heading]) <= len(rows)]
    return min(names, key=lambda heading: len(values[heading]), default=None)
