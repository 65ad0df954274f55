"""What the reader is told about a kind of table, and how a header row is matched to it."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

ColumnType = Literal["text", "tag_code", "integer", "year", "month", "number", "count", "date"]


class ReadError(Exception):
    """A file cannot be read as the table it should hold."""

    def __init__(self, message: str, row: int | None = None) -> None:
        super().__init__(message)
        self.row = row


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
    is_judged_by_models: bool = False
    """The loader lets any value through."""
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

    def others(self) -> dict[int, str]:
        """The headed columns that the layout does not name."""
        taken = {index for indexes in self.positions.values() for index in indexes}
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
_FOOTNOTE = re.compile(r"\s+([a-z]/)+\s*$")
ROW_BREAK = "\x1f"
"""Stands between the parts of a heading that was written in several rows."""


def heading_key(text: str) -> str:
    """A heading without its case, spacing and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())


def repeated_heading(name: str) -> ReadError:
    return ReadError(
        f"the header has the column `{name}` more than once. "
        f'In `columns` and other keys, call them "{name} #1", "{name} #2" and so on.'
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
    cells: Sequence[str], columns: Sequence[Column], mapping: Mapping[str, str]
) -> Header:
    """Find the columns in a row. `mapping` gives the file's own headings for some of them."""
    found = _by_key(cells)
    mapped = {heading_key(heading) for heading in mapping.values()}

    header = Header(cells, {}, [])
    for column in columns:
        if column.name in mapping:
            keys = [key for key in [heading_key(mapping[column.name])] if key in found]
        else:
            keys, aliases = (
                [key for key in map(heading_key, names) if key in found and key not in mapped]
                for names in ((column.name, *column.renamed), column.aliases)
            )
            keys = keys or aliases[:1]
        if keys:
            header.positions[column.name] = [found[key][0] for key in keys]
            header.repeated.extend(
                cells[found[key][0]].split(ROW_BREAK)[-1] for key in keys if len(found[key]) > 1
            )
        elif column.required or column.name in mapping:
            header.missing.append(mapping.get(column.name, column.name))
    return header
