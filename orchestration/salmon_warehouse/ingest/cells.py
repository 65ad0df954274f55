"""Choose a file's rows, and give its cells one spelling, as the study's file keys say."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping
from difflib import SequenceMatcher

import pyarrow as pa
import pyarrow.compute as pc

from salmon_warehouse.common.errors import example, some, suggestion
from salmon_warehouse.ingest.reading.body import BLANKS
from salmon_warehouse.ingest.reading.layout import Column, Header, ReadError
from salmon_warehouse.study.base import Exclusion, FileOptions

# Not Unicode's NFKC, which would also turn a footnote's superscript into a digit.
_LOOK_ALIKES = {
    **{full_width: full_width - 0xFEE0 for full_width in range(0xFF01, 0xFF5F)},
    **dict.fromkeys((0xA0, 0x2009, 0x202F, 0x3000), ord(" ")),
    **dict.fromkeys((0x200B, 0xFEFF)),
    0x2212: ord("-"),
}
_NO_NUMBER = re.compile(r"-(9,?)?999([.,]0+)?|--")
_FOOTNOTED = re.compile(r"(.*[\d\]]|NA|--)\s*(?:[a-z]/\s*)+")
_WHOLE = re.compile(r"(-?)0*(\d+)(?:[.,]0+)?")
_BLANK_WORDS = BLANKS.to_pylist()


def _key(text: str) -> str:
    """A value without its case, carets, leading zeros and a spreadsheet's `.0`."""
    text = unicodedata.normalize("NFC", text).translate(_LOOK_ALIKES).replace("^", " ").strip()
    whole = _WHOLE.fullmatch(text)
    return whole[1] + whole[2] if whole else text.casefold()


class Cells:
    """The `where`, `values` and `missing` of one table."""

    def __init__(self, header: Header, options: FileOptions) -> None:
        self._header = header
        self._options = options
        self._where = {name: self._place("where", name) for name in options.where}
        self._values = {
            self._place("values", name): {_key(theirs): ours for theirs, ours in words.items()}
            for name, words in options.values.items()
        }
        self._missing = dict.fromkeys(map(_key, options.missing))
        self._seen: dict[str, Counter[str]] = {name: Counter() for name in self._where}
        self._no_numbers: set[str] = set()
        self.rows_left_out = 0

    @property
    def places(self) -> set[int]:
        """The columns that must be read to choose the rows."""
        return set(self._where.values())

    def kept(self, batch: pa.Table) -> pa.Table:
        """The rows that `where` keeps."""
        is_kept = None
        for name, index in self._where.items():
            cells = _trimmed(batch[str(index)])
            counts = Counter(
                dict(tuple(entry.values()) for entry in pc.value_counts(cells).to_pylist())
            )
            self._seen[name] += counts
            hits = [text for text in counts if self._keeps(name, text)]
            matches = pc.is_in(cells, pa.array(hits, pa.string()))
            is_kept = matches if is_kept is None else pc.and_(is_kept, matches)
        kept = batch if is_kept is None else batch.filter(is_kept)
        self.rows_left_out += len(batch) - len(kept)
        return kept

    def read(self, batch: pa.Table, index: int, column: Column | None = None) -> pa.ChunkedArray:
        """One column's text, in which a blank of any spelling is null."""
        cells = _trimmed(batch[str(index)])
        words = {
            **(column.synonyms if column else {}),
            **self._missing,
            **self._values.get(index, {}),
        }
        takes_numbers = column is not None and column.is_numeric and column.type != "date"
        if words or takes_numbers:
            distinct = pc.unique(cells)
            if not words:
                distinct = distinct.filter(pc.match_substring_regex(distinct, "^-|/$"))
            marks = column.marks if column else ()
            changes = {
                text: ours
                for text in distinct.drop_null().to_pylist()
                if (ours := self._ours(text, words, takes_numbers and text not in marks)) != text
            }
            if changes:
                places = pc.index_in(cells, pa.array(list(changes)))
                changed = pa.array(list(changes.values()), pa.string()).take(places)
                cells = pc.if_else(pc.is_null(places), cells, changed)
        return pc.if_else(pc.is_in(cells, BLANKS), None, cells)

    def remarks(self, rows_kept: int) -> Iterator[tuple[str, str]]:
        """The causes and words of what the reader should know. No row kept is an error."""
        for name, condition in self._options.where.items():
            found = [text for text in self._seen[name] if not self._is(name, text, "")]
            for value in self._named(name):
                if value and not any(self._is(name, text, value) for text in found):
                    cause = (
                        f"`where` names {name} `{value}`, which no row has. It has: {some(found)}."
                    )
                    if not rows_kept:
                        raise ReadError(cause, code="no_rows_selected")
                    yield "where", cause
            if isinstance(condition, Exclusion):
                continue
            if strays := self._near_misses(name):
                yield (
                    "where",
                    f"`where` excludes a few rows whose {name} looks misspelled: {some(strays)}",
                )
            blanks = sum(rows for text, rows in self._seen[name].items() if text not in found)
            if blanks and "" not in condition:
                yield "where", f"{blanks:,} rows have a blank {name}, so `where` excludes them"
        if self.rows_left_out and not rows_kept:
            raise ReadError(
                "no row has all the values that `where` asks for", code="no_rows_selected"
            )
        if codes := sorted(self._no_numbers):
            yield (
                "blank",
                f"{' and '.join(codes)} is read as a blank. {example(missing=codes)} confirms that.",
            )

    def _named(self, name: str) -> list[str]:
        condition = self._options.where[name]
        return condition.values if isinstance(condition, Exclusion) else condition

    def _keeps(self, name: str, text: str) -> bool:
        is_named = any(self._is(name, text, value) for value in self._named(name))
        return is_named != isinstance(self._options.where[name], Exclusion)

    def _is(self, name: str, text: str, value: str) -> bool:
        """Whether a cell is a value that `where` names: the file's own word, or else what `values` makes of it."""
        words = {**self._missing, **self._values.get(self._where[name], {})}
        if _key(text) == _key(value) or (value and _key(value) in words):
            return _key(text) == _key(value)
        ours = words.get(_key(text), text)
        return _key("" if ours is None or ours in _BLANK_WORDS else ours) == _key(value)

    def _near_misses(self, name: str) -> list[str]:
        """Rare values that are much like a wanted one."""
        wanted = set(map(_key, self._named(name))) - {""}
        counts = {text: rows for text, rows in self._seen[name].items() if text}
        kept = sum(rows for text, rows in counts.items() if self._keeps(name, text))
        return [
            text
            for text, rows in counts.items()
            if rows <= max(1, kept // 10)
            and not self._keeps(name, text)
            and not _WHOLE.fullmatch(text)
            and any(
                SequenceMatcher(None, _key(text), key).ratio() > 0.8
                or (len(key) > 3 and key in _key(text))
                for key in wanted
            )
        ]

    def _ours(self, text: str, words: Mapping[str, str | None], is_number: bool) -> str | None:
        if _key(text) in words:
            return words[_key(text)]
        if is_number and (footnoted := _FOOTNOTED.fullmatch(text)):
            return self._ours(footnoted[1], words, is_number)
        if is_number and _NO_NUMBER.fullmatch(text):
            self._no_numbers |= {text} - {"--"}
            return None
        return text

    def _place(self, key: str, name: str) -> int:
        index = self._header.find(name)
        if index is None:
            names = [*self._header.positions, *self._header.others().values()]
            raise ReadError(
                f"`{key}` names `{name}`, which is not a column of the file.{suggestion(name, names)}",
                code="column_unknown",
            )
        return index


def _trimmed(cells: pa.ChunkedArray) -> pa.ChunkedArray:
    """Give look-alike characters one spelling, and trim."""
    cells = cells.fill_null("")
    if not pc.all(pc.string_is_ascii(cells), min_count=0).as_py():
        plain = (
            cell and unicodedata.normalize("NFC", cell).translate(_LOOK_ALIKES)
            for cell in cells.to_pylist()
        )
        cells = pa.array(plain, pa.string())
    return pc.utf8_trim(cells, " \t\r\n\0")
