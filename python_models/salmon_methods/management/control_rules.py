"""Harvest control rules and stock status (Pacific Coast Salmon Fishery Management Plan; 50 CFR 660.413)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from salmon_methods.numerics import Floats, ratio

_OLDEST_OF_THREE = 5
"""A geometric mean passes over missing years, but takes its three from this many."""


@dataclass(frozen=True)
class Rule:
    """With `points` it is linear between them and flat beyond. Without, it is the de minimis rule."""

    points: Sequence[Sequence[float]] = ()
    s_msy: float = np.nan
    msst: float = np.nan
    f_abc: float = 1.0
    de_minimis_rates: Sequence[float] = (0.1, 0.25)

    def allowed_rate(self, potential_spawners: Floats) -> Floats:
        if self.points:
            rate = np.interp(potential_spawners, *np.transpose(self.points))
        else:
            low, high = self.de_minimis_rates
            corners = [0, self.msst / 2, self.msst, (self.msst + self.s_msy) / 2]
            floor = np.interp(potential_spawners, corners, [0, low, low, high])
            rate = np.fmax(floor, 1 - ratio(self.s_msy, potential_spawners))
        return np.asarray(np.minimum(rate, self.f_abc))


@dataclass(frozen=True)
class Status:
    year: int
    geometric_mean: float = np.nan
    status: str | None = None
    reason: str | None = None


def statuses(
    spawners: Mapping[int, float], coming_year: int, msst: float, s_msy: float
) -> Iterator[Status]:
    """Of each year that has spawners. Those of the coming year are a forecast, which rebuilds no stock."""
    years, is_depleted = sorted(spawners), False
    for place, year in enumerate(years):
        recent = [one for one in years[: place + 1][-3:] if one > year - _OLDEST_OF_THREE]
        if len(recent) < 3:
            yield Status(
                year, reason=f"under three of the last {_OLDEST_OF_THREE} years have spawners"
            )
            continue
        mean = float(np.prod([spawners[one] for one in recent]) ** (1 / 3))
        reason = (
            None if recent[0] == year - 2 else f"the mean is of {recent[0]}, {recent[1]} and {year}"
        )
        if np.isnan(msst):
            yield Status(year, mean, reason="there is no `msst` in a `control_rule`")
            continue
        if year == coming_year:
            status = (
                "approaching_overfished"
                if mean < msst
                else "rebuilding"
                if is_depleted
                else "not_overfished"
            )
        elif mean < msst:
            status, is_depleted = "overfished", True
        elif is_depleted and mean > s_msy:
            status, is_depleted = "rebuilt", False
        else:
            status = "rebuilding" if is_depleted else "not_overfished"
        yield Status(year, mean, status, reason)


def realized_rates(planned: Floats, errors: Floats) -> Floats:
    """`errors` are in the log of the fishing hazard, so that no rate passes 1."""
    return np.asarray(1 - (1 - planned) ** np.exp(np.minimum(errors, 50)))
