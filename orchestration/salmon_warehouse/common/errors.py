"""Failures that end a command with a message and an exit status, never a traceback."""

import difflib
import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

_MOST_SHOWN = 40


@dataclass(frozen=True)
class Problem:
    """One error: its message for people, and its code and place for scripts."""

    message: str
    """The whole text, which names the place too."""
    code: str | None = None
    """From `error_codes` or the seed `check_catalog`. Only an error of a study or an input has one."""
    file: str | None = None
    row: int | None = None
    """The first row at issue, or the line of a study file."""


def problem_at(cause: str, *, code: str, file: str | None, row: int | None = None) -> Problem:
    """A problem whose message begins with its file and row."""
    return Problem(located(cause, file, row), code=code, file=file, row=row)


def as_problems(problems: Iterable[Problem | str]) -> list[Problem]:
    """Plain text is a problem with no code."""
    return [Problem(item) if isinstance(item, str) else item for item in problems]


class WarehouseError(Exception):
    """An internal error or a failure of the system, and the base of every other error.

    `problems` has the messages, and `details` has each with its code, file and row.
    """

    exit_status = 1
    heading = "The command failed"

    def __init__(self, *problems: Problem | str) -> None:
        self.details = as_problems(problems)
        self.problems = [problem.message for problem in self.details]
        super().__init__(*self.problems)

    def __str__(self) -> str:
        more = len(self.problems) - _MOST_SHOWN
        return self._listing(
            [*self.problems[:_MOST_SHOWN], *([f"and {more:,} more"] if more > 0 else [])]
        )

    def in_full(self) -> str:
        return self._listing(self.problems)

    def _listing(self, problems: list[str]) -> str:
        return "\n- ".join([f"{self.heading}:", *problems])


class InputError(WarehouseError):
    exit_status = 2
    heading = "The study or its inputs cannot be used"


class UsageError(InputError):
    heading = "That cannot be done"


class ValidationError(WarehouseError):
    exit_status = 3
    heading = "Validation failed, so nothing was published"


class BusyError(WarehouseError):
    exit_status = 4
    heading = "Another refresh is running"


class StoppedError(WarehouseError):
    """Its exit status is 128 plus the number of the signal."""

    heading = "The command was stopped"


def located(message: str, file: str | None, row: int | None = None) -> str:
    """Put the file and row, where known, before a message."""
    if file is None:
        return message
    return f"{file}: {message}" if row is None else f"{file}, row {row}: {message}"


def nearest(word: str, choices: Iterable[str]) -> str | None:
    return next(iter(difflib.get_close_matches(word, list(choices), n=1, cutoff=0.5)), None)


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest choice, or nothing if none is near."""
    found = nearest(word, choices)
    return f" Did you mean `{found}`?" if found else ""


def ranges(numbers: Iterable[int]) -> str:
    """Years or rows in short, as 1995-1998, 2001."""
    runs = (
        [number for _, number in run]
        for _, run in groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0])
    )
    return some([f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs])


def some(items: Sequence[str], most: int = 12) -> str:
    """The first items of a list, and how many more there are."""
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + more


def example(**keys: object) -> str:
    """Keys as they would be typed in a study file."""

    def typed(value: object) -> str:
        if isinstance(value, dict):
            return (
                "{" + ", ".join(f"{typed(key)}: {typed(item)}" for key, item in value.items()) + "}"
            )
        if isinstance(value, list):
            return "[" + ", ".join(map(typed, value)) + "]"
        if value is None or isinstance(value, bool):
            return json.dumps(value)
        text = str(value)
        is_plain = re.fullmatch(r"\w[\w ./-]*", text) and text.lower() not in (
            "null",
            "true",
            "false",
        )
        return text if is_plain else json.dumps(text, ensure_ascii=False)

    return f"`{typed(keys)[1:-1]}`"
