"""What a person sees: progress on standard error, and tables on standard output."""

import logging
import re
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from rich.cells import cell_len

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Text that cannot steer the terminal it is shown in."""
    return _CONTROL.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


class Progress:
    """A spinner at a terminal, and otherwise one plain line a stage."""

    def __init__(self) -> None:
        self._status: Any = None
        self._stage = ""

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        self._stage, start = name, time.monotonic()
        logging.getLogger("salmon_warehouse").info(name)
        if not sys.stderr.isatty():
            print(f"{name} ...", file=sys.stderr, flush=True)
            yield
            return
        from rich.console import Console
        from rich.markup import escape

        with Console(stderr=True).status(escape(name)) as self._status:
            yield
        self._status = None
        print(f"{name} ({time.monotonic() - start:.1f} s)", file=sys.stderr)

    def note(self, text: str) -> None:
        logging.getLogger("salmon_warehouse").warning(text)
        print(printable(text), file=sys.stderr, flush=True)

    def detail(self, text: str) -> None:
        if self._status:
            from rich.text import Text

            self._status.update(Text(f"{self._stage}: {printable(text)}"))


class Silence(Progress):
    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        yield


def cell_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 10_000 else f"{value:.5g}"
    return printable(str(value)).replace("\n", "\\n").replace("\t", "\\t")


def table_text(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Aligned columns. No value is ever cut short to fit the terminal."""
    listed = list(rows)
    texts = [[cell_text(value) for value in row] for row in [headings, *listed]]
    widths = [max(map(cell_len, column)) for column in zip(*texts, strict=True)]
    is_number = [
        any(isinstance(row[index], int | float) for row in listed) for index in range(len(widths))
    ]
    texts.insert(1, ["-" * width for width in widths])

    def padded(text: str, width: int, to_right: bool) -> str:
        gap = " " * (width - cell_len(text))
        return gap + text if to_right else text + gap

    return "\n".join("  ".join(map(padded, row, widths, is_number)).rstrip() for row in texts)
