"""Exploitation rates and mortality distributions of the years in which a stock's broods were fished."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from salmon_methods.cohorts.brood import Columns, with_interval
from salmon_methods.cohorts.fishery_mortality import AdultEquivalentLosses
from salmon_methods.cohorts.reconstruction import FIRST_AGE
from salmon_methods.numerics import Floats, ratio

_SPAWNERS, _UNASSIGNED = 0, -1


class CalendarYears:
    """Gathers one scenario's broods, oldest first."""

    def __init__(self) -> None:
        self._fish: dict[int, dict[int, Floats]] = defaultdict(dict)
        """Adult equivalents by year and fishery group; (marks, 1 + replicates)."""

    def add(self, brood_year: int, losses: AdultEquivalentLosses) -> None:
        rows = [
            (age, group, losses.lost[:, row]) for row, (age, group, _) in enumerate(losses.keys.T)
        ]
        for age, unassigned in enumerate(losses.unassigned):
            rows += [
                (age, _SPAWNERS, losses.spawners[:, age]),
                (age, _UNASSIGNED, unassigned[None]),
            ]
        for age, group, fish in rows:
            groups = self._fish[brood_year + FIRST_AGE + age]
            groups[group] = groups.get(group, 0) + fish

    def finished(self, before: float = np.inf) -> Iterator[tuple[Columns, Columns]]:
        """Take out the years before one. Each gives its rates, and the shares of its groups; 0 is the spawners."""
        for year in sorted(year for year in self._fish if year < before):
            groups = self._fish.pop(year)
            unassigned = groups.pop(_UNASSIGNED)
            fish = np.array([groups[group] for group in sorted(groups)])
            # Mortality in no fishery group is spread over the groups.
            caught = fish[1:].sum(axis=0)
            fish[1:] *= np.maximum(1 + np.nan_to_num(ratio(unassigned, caught)), 0)
            totals = fish.sum(axis=0) + np.maximum(unassigned, 0) * (caught == 0)
            shares = ratio(fish, totals)
            rates = np.where(np.abs(1 - shares[0]) < 1e-12, 0, 1 - shares[0])
            yield (
                {
                    "year": np.array([year], dtype=float),
                    **with_interval("clipped_rate", rates[:1]),
                    **with_interval("unclipped_rate", rates[1:]),
                },
                {
                    "year": np.full(len(fish), float(year)),
                    "group_id": np.array(sorted(groups), dtype=float),
                    **with_interval("share", shares[:, 0]),
                    "unclipped_share": shares[:, 1, 0],
                    "adult_equivalents": fish[:, 0, 0],
                },
            )
