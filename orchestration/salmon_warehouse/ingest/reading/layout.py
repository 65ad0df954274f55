"""What the reader is told about a kind of table, and how a header row is matched to it."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from salmon_warehouse.common.errors import Problem, example, problem_at
from salmon_warehouse.study.base import FileOptions

ColumnType = Literal["text", "tag_code", "integer", "year", "month", "number", "count", "date"]


class ReadError(Exception):
    """A file cannot be read as the table it should hold."""

    def __init__(self, message: str, *, code: str, row: int | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.row = row

    def in_file(self, file: str) -> Problem:
        return problem_at(str(self), code=self.code, file=file, row=self.row)


@dataclass(frozen=True)
class Column:
    name: str
    type: ColumnType = "text"
    required: bool = True
    """The header must have it."""
    may_be_blank: bool = False
    """A required column may still have blank cells."""
    aliases: tuple[str, ...] = ()
    """Other headings, in order of preference."""
    guesses: tuple[str, ...] = ()
    """Headings that usually mean it, but not always. Taking one is a warning."""
    renamed: tuple[str, ...] = ()
    """Its headings in other format versions. A file that has several is read from all."""
    limits: tuple[float, float] = (0, 1e12)
    choices: tuple[str, ...] = ()
    marks: tuple[str, ...] = ()
    """Lower-case signs that may stand in place of a number."""
    if_absent: str | None = None
    """The value of every row when the header lacks the column."""
    synonyms: Mapping[str, str | None] = field(default_factory=dict)
    """Words that agencies write, in lower case, and ours for each. None is a blank."""
    is_age: bool = False
    """It is a total age, which `age_notation` applies to."""
    is_composition: bool = False
    """It counts only beside its like, as an age does. So `scale` passes it over, and a blank part of a sum is 0."""
    has_spawners: bool = False
    """It counts spawners, so a large part of its sum that is 0 or absent may be a stream that was not surveyed."""
    is_never_blank: bool = False
    """An optional column that, where a file has it, must be filled in."""
    is_validated_in_dbt: bool = False
    """The models check its values, and the loader does not."""
    stops_only_if_used: bool = False
    """A bad value is read as a blank, and the models raise an error if they need its row."""

    @property
    def is_numeric(self) -> bool:
        return self.type not in ("text", "tag_code")


@dataclass(frozen=True)
class Header:
    """Where a layout's columns are in one row of headings."""

    cells: Sequence[str]
    positions: dict[str, list[int]]
    missing: list[str]
    repeated: list[str] = field(default_factory=list)
    constants: Mapping[str, str] = field(default_factory=dict)
    """The columns that the study gives one value for."""
    summed: set[str] = field(default_factory=set)
    """The columns that are the sum of their positions. Any other takes the first that is filled."""
    cautions: list[str] = field(default_factory=list)
    """Warnings about headings that may not mean what they were taken for."""
    ignored: set[int] = field(default_factory=set)
    """The places of the headings that the study says not to read."""

    @property
    def names(self) -> set[str]:
        """The layout's columns that the table has, in the file or as constants."""
        return {*self.positions, *self.constants}

    def heading(self, name: str) -> str:
        """What the file calls one of the layout's columns."""
        headings = _numbered(self.cells)
        joint = " + " if name in self.summed else " or "
        return joint.join(headings[index] for index in self.positions[name])

    def others(self) -> dict[int, str]:
        """The headed columns that the layout does not name, and the study does not ignore."""
        taken = {index for indexes in self.positions.values() for index in indexes} | self.ignored
        return {
            index: name
            for index, name in enumerate(_numbered(self.cells))
            if index not in taken and heading_key(name) and not _INDEX.fullmatch(name)
        }

    def find(self, name: str) -> int | None:
        """Where a column is that a study calls by our name for it, or by the file's own."""
        if name in self.positions:
            return self.positions[name][0]
        found = _by_key(self.cells).get(heading_key(name), [])
        if len(found) > 1:
            raise repeated_heading(name)
        return found[0] if found else None


# What pandas and readr call a column that had no heading.
_INDEX = re.compile(r"Unnamed: \d+|\.\.\.\d+")
_UNIT = re.compile(r"\s*[(\[].*[)\]]\s*$")
_PLAIN_UNITS = ("fish", "n", "no", "number", "count", "year", "")
_FOOTNOTE = re.compile(r"\s+([a-z]/)+\s*$")
ROW_BREAK = "\x1f"
"""Stands between the parts of a heading that was written in several rows."""


def heading_key(text: str) -> str:
    """A heading without its case, spacing and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())


def heading_words(text: str) -> list[str]:
    """The runs of letters and of digits in a heading, in lower case and without a unit such as (fish)."""
    unit = _UNIT.search(text)
    if unit and heading_key(unit[0]) in _PLAIN_UNITS:
        text = text[: unit.start()]
    plain = unicodedata.normalize("NFKC", text).casefold()
    return re.findall(r"\d+|[^\W\d_]+", plain)


def repeated_heading(name: str) -> ReadError:
    return ReadError(
        f"the header has the column `{name}` more than once. "
        f'In `columns` and other keys, call them "{name} #1", "{name} #2" and so on.',
        code="heading_ambiguous",
    )


def _numbered(cells: Sequence[str]) -> list[str]:
    """Each heading on one line, with its number if it stands more than once."""
    names = [_FOOTNOTE.sub("", cell.replace(ROW_BREAK, " ")).strip() for cell in cells]
    keys = list(map(heading_key, names))
    counts = Counter(keys)
    return [
        f"{name} #{keys[: index + 1].count(key)}" if key and counts[key] > 1 else name
        for index, (name, key) in enumerate(zip(names, keys, strict=True))
    ]


def _by_key(cells: Sequence[str]) -> dict[str, list[int]]:
    """The places of each heading. A form that is less exact counts only where no better one does."""
    found: dict[str, list[int]] = {}
    for forms in (
        [[cell] for cell in cells],
        [[name] for name in _numbered(cells)],
        [[_UNIT.sub("", _FOOTNOTE.sub("", cell))] for cell in cells],
        [cell.split(ROW_BREAK) for cell in cells],
    ):
        places: dict[str, list[int]] = {}
        for index, names in enumerate(forms):
            for key in dict.fromkeys(map(heading_key, names)):
                places.setdefault(key, []).append(index)
        found = places | found
    return found


def match_header(
    cells: Sequence[str], columns: Sequence[Column], options: FileOptions | None = None
) -> Header:
    """Find the columns in a row, by their names or by the study's `columns` and `constants`."""
    mapping = options.columns if options else {}
    constants = options.constants if options else {}
    every = _by_key(cells)
    # `Harvest %` is no number of fish, although its key is that of `Harvest`.
    without_shares = (
        _by_key(["" if "%" in cell else cell for cell in cells])
        if any("%" in cell for cell in cells)
        else every
    )
    mapped = {heading_key(part) for heading in mapping.values() for part in _listed(heading)}
    ignored = set(map(heading_key, options.ignore if options else ()))
    mapped |= ignored

    header = Header(
        cells, {}, [], constants={c.name: constants[c.name] for c in columns if c.name in constants}
    )
    header.ignored.update(index for key in ignored for index in every.get(key, ()))
    for column in columns:
        is_fish = column.type == "count" and not column.is_composition
        found = without_shares if is_fish and column.name not in mapping else every
        if column.name in mapping:
            headings = _listed(mapping[column.name])
            header.missing.extend(
                heading for heading in headings if heading_key(heading) not in found
            )
            keys = [key for key in map(heading_key, headings) if key in found]
            if len(headings) > 1:
                header.summed.add(column.name)
        else:
            keys, aliases = (
                [key for key in map(heading_key, names) if key in found and key not in mapped]
                for names in ((column.name, *column.renamed), (*column.aliases, *column.guesses))
            )
            if chosen := keys or aliases:
                rivals = [] if keys else [cells[found[key][0]] for key in aliases[1:]]
                header.cautions.extend(_cautions(column, cells[found[chosen[0]][0]], rivals))
            keys = keys or aliases[:1]
        if keys:
            header.positions[column.name] = [found[key][0] for key in keys]
            header.repeated.extend(
                cells[found[key][0]].split(ROW_BREAK)[-1] for key in keys if len(found[key]) > 1
            )
        elif column.required and column.name not in constants and not mapping.get(column.name):
            header.missing.append(column.name)
    return header


def _listed(headings: str | list[str] | None) -> list[str]:
    return [headings] if isinstance(headings, str) else headings or []


def _cautions(column: Column, cell: str, rivals: list[str]) -> list[str]:
    """A warning if a heading was matched by a guess, without its unit, or among several that would do."""
    heading = _FOOTNOTE.sub("", cell).replace(ROW_BREAK, " ").strip()
    unit = _UNIT.search(heading)
    if rivals:
        cause = f", and not {' or '.join(f'`{rival}`' for rival in rivals)}"
    elif unit and column.is_numeric and heading_key(unit[0]) not in _PLAIN_UNITS:
        cause = f", with no conversion for {unit[0].strip()}. See `scale`"
    elif heading_key(heading) in map(heading_key, column.guesses):
        cause = ""
    else:
        return []
    denial = "" if column.required else f", and {example(columns={column.name: None})} denies it"
    return [
        f"the heading `{heading}` is read as {column.name}{cause}. "
        f"{example(columns={column.name: heading})} confirms that{denial}."
    ]
