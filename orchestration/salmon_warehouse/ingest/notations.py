"""Rewrite a loaded file's constants, sums of columns, dates that stand for years, and age codes as plain numbers."""

import re
import unicodedata
from collections.abc import Iterator, Mapping

from salmon_warehouse.common.errors import some
from salmon_warehouse.ingest.raw_tables import PART_BREAK, RawRows
from salmon_warehouse.ingest.reading.layout import ReadError

_EUROPEAN = re.compile(r"([0-9])[.,]?([0-9])")
_GILBERT_RICH = re.compile(r"([1-9])(?:[._,(]|sub)? ?([1-9])\)?")
_PARTIAL = re.compile(r"[0-9][MF]|[MF][0-9]|[X?][.,][0-9X?]|[0-9][.,][X?]", re.IGNORECASE)


def add_columns(file: RawRows, decimal_mark: str) -> None:
    """A sum with an unreadable part becomes that part, which is then reported like any bad value."""
    for name in file.header.summed:
        parts = f'string_split("{name}", $break)'
        file.connection.execute(
            f"""
            update raw.{file.kind.table} set "{name}" = coalesce(
                [part for part in {parts} if (read_count(part, $mark) >= 0) is not true][1],
                replace(format('{{:.15g}}', list_sum([read_count(part, $mark) for part in {parts}])), '.', $mark)
            )
            where file_id = $file_id
            """,
            {"break": PART_BREAK, "mark": decimal_mark, "file_id": file.file_id},
        )


def decimal_constants(constants: Mapping[str, str]) -> dict[str, str]:
    """Those with a point. The study file writes them so, whatever the input's decimal mark."""
    return {name: text for name, text in constants.items() if re.fullmatch(r"-?\d*\.\d+", text)}


def write_constants_with_commas(file: RawRows, constants: Mapping[str, str]) -> None:
    columns = {column.name: column for column in file.kind.layout.columns}
    for name, text in decimal_constants(constants).items():
        values = {"text": text.replace(".", ","), "file_id": file.file_id}
        if name not in columns:
            file.connection.execute(
                f"update raw.{file.kind.table}_cells set value = $text where file_id = $file_id and name = $name",
                values | {"name": name},
            )
        elif columns[name].is_numeric:
            file.connection.execute(
                f'update raw.{file.kind.table} set "{name}" = $text where file_id = $file_id',
                values,
            )


def years_from_dates(file: RawRows) -> Iterator[str]:
    """Take the year of each date, in a column of calendar years that holds no year. Yields warnings."""
    for name in {"year", "run_year"} & file.header.positions.keys():
        rows = f"raw.{file.kind.table} where file_id = {file.file_id}"
        if file.connection.execute(
            f"select 1 from {rows} and read_year({name}) > 0 limit 1"
        ).fetchall():
            continue
        # The year is the same in either order of day and month. A short number is no date here.
        date = f"""if(
            regexp_full_match({name}, '\\d{{1,7}}([.,]\\d+)?'), null,
            coalesce(read_date({name}, 'month_first'), read_date({name}, 'day_first'))
        )"""
        ((turns,),) = file.connection.execute(
            f"select list_has_all(list({date} // 100 % 100), [12, 1]) from {rows}"
        ).fetchall()
        file.connection.execute(
            f"update raw.{file.kind.table} set {name} = coalesce(({date} // 10000)::varchar, {name}) "
            f"where file_id = {file.file_id}"
        )
        if turns:
            yield (
                f"the year is taken from `{file.header.heading(name)}`, which has dates in December and January. "
                "If one run spans New Year, give its run year in a `query`."
            )


def total_ages(file: RawRows, notation: str) -> Iterator[str]:
    """Read European or Gilbert-Rich ages. A code that is neither stays, to be reported. Yields warnings."""
    for name in (
        column.name
        for column in file.kind.layout.columns
        if column.is_age and column.name in file.header.positions
    ):
        counts: dict[str, int] = dict(
            file.connection.execute(
                f"select {name}, count(*) from raw.{file.kind.table} where file_id = ? and {name} is not null "
                "group by 1 order by 1",
                [file.file_id],
            ).fetchall()
        )
        codes = {text: unicodedata.normalize("NFKC", text) for text in counts if text != "0"}
        if notation == "european" and codes and not any(map(_EUROPEAN.fullmatch, codes.values())):
            raise ReadError(
                f"`age_notation: european` applies to `{file.header.heading(name)}` too, but it has no age such "
                f"as 1.3 or 03, only {some(list(codes))}. If one column has total ages and another has "
                "codes, convert the codes with `values`.",
                code="file_key_inapplicable",
            )
        partial = [text for text, code in codes.items() if _PARTIAL.fullmatch(code)]
        ages = {
            text: None if text in partial else total_age(code, notation)
            for text, code in codes.items()
        }
        file.connection.execute(
            f"update raw.{file.kind.table} set {name} = ($ages::varchar[])[list_position($codes, {name})] "
            f"where file_id = $file_id and list_contains($codes::varchar[], {name})",
            {"codes": list(ages), "ages": list(ages.values()), "file_id": file.file_id},
        )
        if partial:
            yield (
                f"{sum(counts[text] for text in partial):,} rows have only part of an age in "
                f"`{file.header.heading(name)}` ({some(partial)}), which is read as a blank"
            )
        if notation == "european":
            yield from if_gilbert_rich(list(codes.values()), place=f"`{file.header.heading(name)}`")


def if_gilbert_rich(codes: list[str], place: str) -> Iterator[str]:
    """A warning if ages that are said to be European seem not to be."""
    pairs = [found for code in codes if (found := _EUROPEAN.fullmatch(code))]
    if pairs and all(int(pair[1]) >= max(int(pair[2]), 2) for pair in pairs):
        yield (
            f"every age in {place} has at least as many freshwater as ocean years ({some(codes)}). "
            "If 42 is a fish of total age 4, the notation is `gilbert_rich`."
        )


def total_age(code: str, notation: str) -> str:
    """A code that is not of the notation stays as it is."""
    if notation == "total":
        return code
    return _european(code) if notation == "european" else _gilbert_rich(code)


def _european(code: str) -> str:
    """Winters in fresh water and at sea, and one more as an egg. A spreadsheet makes 02 into 2, and 2.0 too."""
    if found := _EUROPEAN.fullmatch(code):
        return str(int(found[1]) + int(found[2]) + 1)
    return str(int(code) + 1) if re.fullmatch("[0-9]", code) else code


def _gilbert_rich(code: str) -> str:
    """The total age, and then the age at ocean entry."""
    found = _GILBERT_RICH.fullmatch(code)
    return found[1] if found and found[2] <= found[1] else code
