"""The headings of a run table that have no fixed names: its ages in any notation, and its indices."""

import re
from collections.abc import Sequence

from salmon_warehouse.ingest.notations import total_age
from salmon_warehouse.ingest.reading.layout import Header, ReadError, heading_words
from salmon_warehouse.ingest.reading.tables import FoundTable
from salmon_warehouse.study.base import FileOptions

INDEX = re.compile(r"index(_.+)?")
"""Our names for an index and for its CV, in `columns` and `constants`."""
_AGES = {f"age_{age}" for age in range(1, 10)}
_AGE = re.compile(r"(age|a|x|) ?(\d(?: ?\d)?)")


def settle_columns(table: FoundTable, options: FileOptions, covariates: Sequence[str]) -> None:
    """Give the header its ages, and take from it the columns that only share a name with ours."""
    header = table.header
    _find_ages(header, options, taken={header.find(name) for name in covariates})
    _, columns = table.whole
    is_long = {"age", "fish"} <= header.names and not _AGES & header.names
    strays = [] if is_long else ["age", "fish"]
    if "run" in header.positions:
        cells = columns[header.positions["run"][0]]
        if not any((cell or "").strip()[:1].isdigit() for cell in cells) or "run" in map(
            str.casefold, options.where
        ):
            strays.append("run")  # such as Fall
    for name in strays:
        if name not in options.columns:
            header.positions.pop(name, None)


def _find_ages(header: Header, options: FileOptions, taken: set[int | None]) -> None:
    """Codes of one total age are added up. Short headings, such as 4 or a1.3, count only where none says `age`."""
    is_coded = options.age_notation != "total"
    found = {}
    for index, heading in header.others().items():
        match = _AGE.fullmatch(" ".join(heading_words(heading)))
        if match and index not in taken and "#" not in heading:
            found[index] = match
    has_word = bool(_AGES & header.names) or any(match[1] == "age" for match in found.values())
    for index, match in found.items():
        code = match[2].replace(" ", "")
        name = f"age_{total_age(code, options.age_notation)}"
        is_wanted = name in _AGES and name not in options.columns
        if (
            is_wanted
            and (match[1] == "age" or not has_word)
            and (is_coded or name not in header.names)
        ):
            header.positions.setdefault(name, []).append(index)
            if len(header.positions[name]) > 1:
                header.summed.add(name)


def indices_and_misread_ages(header: Header, options: FileOptions) -> dict[int, str]:
    """Each index and its CV under our name. A heading that begins as an age and is none is kept, to be reported."""
    named = {}
    for name, heading in options.columns.items():
        if INDEX.fullmatch(name) and heading:
            text = heading if isinstance(heading, str) else heading[0]
            if (index := header.find(text)) is None:
                raise ReadError(f"there is no column `{text}`.", code="column_missing")
            named[index] = name

    found = {}
    needs_cv = set()
    for index, heading in header.others().items():
        words = heading_words(heading)
        if index in named:
            continue
        if words[:1] == ["age"] and "".join(words[1:2]).isdigit():
            if not _AGES & options.columns.keys():
                found[index] = f"age:{heading}"
        elif "index" in words:
            rest = [word for word in words if word not in ("index", "cv")]
            name = "_".join(["index", *rest, *(["cv"] if "cv" in words else [])])
            if name not in options.columns:
                found[index] = name
            if words[0] != "index":
                needs_cv.add(index)
    # A heading such as `PDO index` is no count of spawners, unless it has a CV.
    names = {*found.values(), *named.values(), *options.constants}
    for index in needs_cv & found.keys():
        name = found[index].removesuffix("_cv")
        if not {name, f"{name}_cv"} <= names:
            del found[index]
    return found | named
