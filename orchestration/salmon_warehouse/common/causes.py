"""Cautions and warnings grouped by their cause, with each remedy apart from what was found."""

import csv
import re
import string
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from salmon_warehouse.common.paths import SEEDS

_TITLES = {
    "catch_left_out": "Catch excluded",
    "fishing_left_out": "Fishing excluded",
    "not_rebuilt": "Not reconstructed",
    "river_tags_left_out": "River tags excluded",
    "troubled_release": "Release with an integrity flag",
    "unsteady_goal": "Unstable goal",
    "weighty_tag": "Influential tag",
}
"""For the published codes that do not read as a title."""


@dataclass
class Cause:
    code: str
    quality: str | None
    count: int = 0
    findings: dict[str, list[str]] = field(default_factory=dict)
    """The places that each finding is about."""
    remedies: list[str] = field(default_factory=list)

    @property
    def title(self) -> str:
        return _TITLES.get(self.code) or self.code.replace("_", " ").capitalize()


@cache
def _remedies() -> dict[str, list[str]]:
    """By code, those of the catalog's remedies that are the same for every row."""
    found = defaultdict(list)
    with (SEEDS / "check_catalog.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            parts = list(string.Formatter().parse(row["remedy"]))
            if parts and all(name is None for _, name, *_ in parts):
                found[row["check_id"].split(".")[0]].append("".join(text for text, *_ in parts))
    return found


def by_cause(rows: Iterable[dict[str, Any]], place: Callable[[dict[str, Any]], str]) -> list[Cause]:
    """The worst and commonest first, and last the broods that only need more years."""
    causes: dict[tuple[str, str | None], Cause] = {}
    for row in rows:
        key, finding = (row["code"], row.get("quality")), row["message"]
        cause = causes.setdefault(key, Cause(*key))
        for remedy in (one for one in _remedies().get(row["code"], ()) if one in finding):
            finding = re.sub(f" ?{re.escape(remedy)}", "", finding)
            cause.remedies += [] if remedy in cause.remedies else [remedy]
        cause.findings.setdefault(finding, []).append(place(row))
        cause.count += 1
    return sorted(
        causes.values(),
        key=lambda one: (one.code == "too_recent", one.quality != "unusable", -one.count, one.code),
    )
