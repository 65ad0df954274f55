"""Rows of a delimited text file, in whatever encoding and with whatever separator."""

import codecs
import csv
from collections.abc import Iterator
from pathlib import Path
from typing import TextIO

from salmon_warehouse.common.encodings import wide_encoding
from salmon_warehouse.ingest.reading.layout import ReadError

SEPARATORS = (",", "\t", ";", "|", " ")
NOT_UTF8 = "utf-8, with Windows-1252 where that fails"

_LONGEST_LINE = 1_000_000
_LONGEST_TEXT = 50_000_000


def detect_encoding(path: Path) -> str:
    with path.open("rb") as file:
        if encoding := wide_encoding(file.read(4096)):
            return encoding
        file.seek(0)
        decoder = codecs.getincrementaldecoder("utf-8")()
        try:
            while block := file.read(1 << 20):
                decoder.decode(block)
            decoder.decode(b"", final=True)
        except UnicodeDecodeError:
            return NOT_UTF8
    return "utf-8"


def require_lines(path: Path) -> None:
    """A file that is all one line would take minutes to be found not to be a table."""
    with path.open("rb") as file:
        start = file.read(_LONGEST_LINE + 1)
    if len(start) > _LONGEST_LINE and b"\n" not in start and b"\r" not in start:
        raise ReadError(
            f"the line has over {_LONGEST_LINE:,} bytes, so this is not a table with a row on each line",
            code="table_not_found",
            row=1,
        )


def whole_text(path: Path, encoding: str | None) -> str:
    """A small file's text, with every kind of line end as a newline."""
    detected = encoding or detect_encoding(path)
    name = "utf-8-sig" if detected in (NOT_UTF8, "utf-8") else detected
    with path.open(encoding=name, errors="replace") as file:
        if len(content := file.read(_LONGEST_TEXT + 1)) > _LONGEST_TEXT:
            raise ReadError(
                f"the file is not a table, and has over {_LONGEST_TEXT:,} characters",
                code="table_not_found",
            )
    return content


def text_rows(
    path: Path, encoding: str, separator: str, *, strict: bool = True
) -> Iterator[list[str]]:
    """Every row, empty ones included, so that rows count as a spreadsheet shows them."""
    errors = "windows_1252" if encoding == NOT_UTF8 else "strict"
    if encoding == NOT_UTF8 or codecs.lookup(encoding).name == "utf-8":
        encoding = "utf-8-sig"
    with path.open(encoding=encoding, errors=errors, newline="") as file:
        yield from stream_rows(file, separator, strict=strict)


def stream_rows(
    file: TextIO, separator: str, done: int = 0, *, strict: bool = True
) -> Iterator[list[str]]:
    """The rows from here on, where `done` rows came before."""
    try:
        for row in csv.reader(file, delimiter=separator, skipinitialspace=True, strict=strict):
            yield row
            done += 1
    except csv.Error as error:
        cause = f"a quotation mark is not closed, or is followed by more text ({error})"
        if "field limit" in str(error):
            cause = (
                f"a value has over {csv.field_size_limit():,} characters. A quotation mark may not be "
                "closed, or this is not a table"
            )
        raise ReadError(cause, code="row_malformed", row=done + 1) from None
    except UnicodeError:
        raise ReadError(
            f"the text is not {file.encoding}. Set `encoding` for this input.",
            code="encoding_invalid",
        ) from None
