"""The headings of a run table that have no fixed names: its ages in any notation, and its indices."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from salmon_warehouse.common.errors import example
from salmon_warehouse.ingest.notations import if_gilbert_rich, total_age
from salmon_warehouse.ingest.reading.layout import Header, ReadError, heading_words
from salmon_warehouse.ingest.reading.tables import FoundTable
from salmon_warehouse.study.base import FileOptions

INDEX = re.compile(r"index(_.+)?")
"""Our names for an index and for its CV, in `columns` and `constants`."""
_AGES = {f"age_{age}" for age in range(1, 10)}
_AGE = re.compile(r"(age|a|x|) ?(\d(?: ?\d)?)")
_OCEAN_AGE = re.compile(r"(^|[\W_x])[.,]\d", re.IGNORECASE)
"""As in `Age .3`, `Age-.3` and `x.3`. R's `Age.3` is a total age."""


def settle_columns(table: FoundTable, options: FileOptions, covariates: Sequence[str]) -> None:
    """Give the header its ages, and take from it the columns that only share a name with ours."""
    header = table.header
    _, columns = table.whole
    row_numbers = {index for index, cells in enumerate(columns) if _counts_rows(cells)}
    _find_ages(header, options, taken={header.find(name) for name in covariates} | row_numbers)
    for name in sorted(_AGES & header.positions.keys() - options.columns.keys()):
        if _OCEAN_AGE.search(heading := header.heading(name)):
            raise ReadError(
                f"`{heading}` may be an ocean age, which does not give the total age. "
                f"Name the ages in `columns`, as in {example(columns={'age_5': 'its heading'})}.",
                code="heading_ambiguous",
            )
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


def _counts_rows(cells: list[str | None]) -> bool:
    """R heads such a column X1 or X.1."""
    texts = [(cell or "").strip() for cell in cells]
    if len(texts) < 3 or not all(text.isdecimal() for text in texts):
        return False
    return all(int(later) - int(earlier) == 1 for earlier, later in pairwise(texts))


def _find_ages(header: Header, options: FileOptions, taken: set[int | None]) -> None:
    """Codes of one total age are added up. Short headings, such as 4 or a1.3, count only where none says `age`."""
    is_coded = options.age_notation != "total"
    found = {}
    for index, heading in header.others().items():
        match = _AGE.fullmatch(" ".join(heading_words(heading)))
        if match and index not in taken and "#" not in heading:
            found[index] = match
    has_word = bool(_AGES & header.names) or any(match[1] == "age" for match in found.values())
    if options.age_notation == "european":
        codes = [match[2].replace(" ", "") for match in found.values()]
        header.cautions.extend(if_gilbert_rich(codes, place="the headings"))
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
    found |= named
    for name, columns in Counter(found.values()).items():
        if columns > 1:
            raise ReadError(
                f"several headings would be {name}. Give each index a name of its own in `columns`.",
                code="heading_ambiguous",
            )
    return found
