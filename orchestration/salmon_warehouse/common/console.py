"""What a person sees: progress on standard error, and tables on standard output."""

import logging
import re
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from rich.cells import cell_len

_QUIET_SECONDS = 30
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Text that cannot steer the terminal it is shown in."""
    return _CONTROL.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


class Progress:
    """A spinner with the time so far at a terminal. Otherwise a line a step, and one more every half minute."""

    def __init__(self, steps: int = 0) -> None:
        self._steps = steps
        self._step = 0
        self._stage = ""
        self._start = self._last_line = time.monotonic()
        self._display: Any = None

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        self._step = self._step + 1
        start = time.monotonic()
        self._stage = f"{name} (step {self._step} of {self._steps})" if self._steps else name
        logging.getLogger("salmon_warehouse").info(name)
        if sys.stderr.isatty():
            with self._spinner():
                yield
            print(f"{self._stage}: {time.monotonic() - start:.1f} s", file=sys.stderr)
        else:
            self._line(f"{self._stage} ...")
            yield
        logging.getLogger("salmon_warehouse").info("%s took %.1f s", name, time.monotonic() - start)

    def note(self, text: str) -> None:
        logging.getLogger("salmon_warehouse").warning(text)
        self._line(text)

    def detail(self, text: str) -> None:
        if self._display:
            self._display.update(
                self._display.task_ids[0], description=f"{self._stage}: {printable(text)}"
            )
        elif self._stage and time.monotonic() - self._last_line >= _QUIET_SECONDS:
            self._line(f"{self._stage}: {text} ({time.monotonic() - self._start:.0f} s so far)")

    def _line(self, text: str) -> None:
        self._last_line = time.monotonic()
        print(printable(text), file=sys.stderr, flush=True)

    @contextmanager
    def _spinner(self) -> Iterator[None]:
        from rich import progress
        from rich.console import Console

        words = progress.TextColumn("{task.description}", markup=False)
        display = progress.Progress(
            progress.SpinnerColumn(),
            progress.TimeElapsedColumn(),
            words,
            console=Console(stderr=True),
            transient=True,
            get_time=time.monotonic,
        )
        display.add_task(self._stage, total=None)
        display.tasks[0].start_time = self._start
        try:
            with display as self._display:
                yield
        finally:
            self._display = None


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
