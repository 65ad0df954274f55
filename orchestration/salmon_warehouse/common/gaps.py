"""The cautions about one missing block of recoveries, as one item for all the broods that it affects."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from salmon_warehouse.common.database import Connection, records
from salmon_warehouse.common.errors import ranges

Caution = dict[str, Any]
"""A row of `cautions` or of `program_cautions`."""

_BETWEEN_BLOCKS = re.compile(r"(?<=\d{4}), and ")


@dataclass(frozen=True)
class Gap:
    source: str
    """A stock or a program."""
    scenario: str | None
    """A program has none."""
    blocks: list[str]
    """What is missing. Blocks that a brood's caution gives one size for stay together."""
    codes: list[str]
    brood_years: list[int]
    unusable_years: list[int]
    least_share: float | None
    greatest_share: float | None
    tags: int
    """The tags that these broods are expected to lack."""
    worst_year: int
    effect: str
    """On the estimates of the brood of `worst_year`."""
    remedy: str

    @property
    def missing(self) -> str:
        """The blocks, with all the years of one place together."""
        years_of = defaultdict(list)
        for block in self.blocks:
            what, _, years = block.rpartition(" ")
            years_of[what].append(years)
        return ", and ".join(f"{what} {', '.join(years)}" for what, years in years_of.items())

    @property
    def quality(self) -> str:
        return "unusable" if self.unusable_years else "doubtful"

    @property
    def broods(self) -> str:
        return f"brood{'s' if len(self.brood_years) > 1 else ''} {ranges(self.brood_years)}"

    @property
    def shares(self) -> str:
        ends = (self.least_share, self.greatest_share)
        texts = dict.fromkeys(f"{share:.0%}" for share in ends if share is not None)
        return " to ".join(texts) or "an unknown share"

    @property
    def size(self) -> str:
        whose = "these broods'" if len(self.brood_years) > 1 else "this brood's"
        return f"{self.shares} of {whose} fish"

    @property
    def consequence(self) -> str:
        """The broods' grades, and the effect on the one that lacks the most."""
        if len(self.brood_years) == 1:
            return f"This makes it {self.quality}. {self.effect}"
        if len(self.unusable_years) in (0, len(self.brood_years)):
            grades = f"them {self.quality}"
        else:
            doubtful = set(self.brood_years) - set(self.unusable_years)
            grades = f"{ranges(self.unusable_years)} unusable and {ranges(doubtful)} doubtful"
        return f"This makes {grades}. Brood {self.worst_year} lacks the most. {self.effect}"


def gaps_in(cautions: Iterable[Caution]) -> list[Gap]:
    """The gaps that these cautions name, with the most missing tags first."""
    by_source = defaultdict(list)
    for row in cautions:
        if row["gap"]:
            by_source[
                row["stock"] if "stock" in row else row["program"], row.get("scenario")
            ].append(row)
    gaps = [
        _gap(source, scenario, group, of_source=rows)
        for (source, scenario), rows in by_source.items()
        for group in _sharing_blocks(rows)
    ]
    return sorted(gaps, key=lambda gap: (-gap.tags, gap.source, gap.scenario, gap.blocks))


def program_gaps(connection: Connection) -> list[Gap]:
    return gaps_in(records(connection, "from program_cautions where gap is not null"))


def _blocks_of(row: Caution) -> list[str]:
    return _BETWEEN_BLOCKS.split(row["gap"])


def _sharing_blocks(rows: list[Caution]) -> list[list[Caution]]:
    """Groups of cautions, such that no block is named in two of them."""
    groups: list[tuple[set[str], list[Caution]]] = []
    for row in rows:
        blocks, members = set(_blocks_of(row)), [row]
        for group in [group for group in groups if group[0] & blocks]:
            groups.remove(group)
            blocks |= group[0]
            members += group[1]
        groups.append((blocks, members))
    return [members for _, members in groups]


def _gap(source: str, scenario: str | None, rows: list[Caution], of_source: list[Caution]) -> Gap:
    rows = sorted(rows, key=lambda row: (-(row["share"] or 0), row["brood_year"], row["code"]))
    shares: dict[int, float] = defaultdict(float)
    for row in rows:
        if row["share"] is not None:
            shares[row["brood_year"]] += row["share"]
    # A remedy is needed for each block, and one caution's often serves for them all.
    remedies, blocks = [], set[str]()
    for row in sorted(rows, key=lambda row: -len(_blocks_of(row))):
        if not blocks.issuperset(_blocks_of(row)):
            blocks.update(_blocks_of(row))
            remedies.append(row["remedy"])
    worst_year = rows[0]["brood_year"]
    # In the catalog of checks, the effect is the last sentence of every message about a gap.
    effect = rows[0]["finding"].rpartition(". ")[2]
    if any(row["brood_year"] == worst_year and row not in rows for row in of_source):
        effect = f"Counting its other gaps, {effect[0].lower()}{effect[1:]}"
    return Gap(
        source=source,
        scenario=scenario,
        blocks=sorted(blocks, key=lambda block: (block.rpartition(" ")[2], block)),
        codes=sorted({row["code"] for row in rows}),
        brood_years=sorted({row["brood_year"] for row in rows}),
        unusable_years=sorted({row["brood_year"] for row in rows if row["quality"] == "unusable"}),
        least_share=min(shares.values(), default=None),
        greatest_share=max(shares.values(), default=None),
        tags=sum(row["tags"] or 0 for row in rows),
        worst_year=worst_year,
        effect=effect,
        remedy=" ".join(dict.fromkeys(filter(None, remedies))),
    )
