"""Exploitation rates and mortality distributions of the years in which a stock's broods were fished."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from salmon_methods.cohorts.brood import Columns, with_interval
from salmon_methods.cohorts.fishery_mortality import AdultEquivalentLosses
from salmon_methods.cohorts.reconstruction import FIRST_AGE
from salmon_methods.numerics import Floats, ratio

_SPAWNERS = 0
_UNASSIGNED = -1


class CalendarYears:
    """Gathers one scenario's broods, oldest first."""

    def __init__(self) -> None:
        self._fish: dict[int, dict[int, Floats]] = defaultdict(dict)
        """Adult equivalents by year and fishery group; (marks, 1 + replicates)."""

    def add(self, brood_year: int, losses: AdultEquivalentLosses) -> None:
        def add_to(age_index: int, group: int, fish: Floats) -> None:
            groups = self._fish[brood_year + FIRST_AGE + age_index]
            groups[group] = groups.get(group, 0) + fish

        for row, age_index in enumerate(losses.age_index):
            add_to(age_index, losses.group_id[row], losses.lost[:, row])
        for age_index, unassigned in enumerate(losses.unassigned):
            add_to(age_index, _SPAWNERS, losses.spawners[:, age_index])
            add_to(age_index, _UNASSIGNED, unassigned[None])

    def finished(self, before: float = np.inf) -> Iterator[tuple[Columns, Columns]]:
        """Take out the years before one. Each gives its rates, and the shares of its groups; 0 is the spawners."""
        for year in sorted(year for year in self._fish if year < before):
            groups = self._fish.pop(year)
            unassigned = groups.pop(_UNASSIGNED)
            fish = np.array([groups[group] for group in sorted(groups)])
            # Losses that belong to no fishery group are spread over the groups in proportion.
            caught = fish[1:].sum(axis=0)
            fish[1:] *= np.maximum(1 + np.nan_to_num(ratio(unassigned, caught)), 0)
            totals = fish.sum(axis=0) + np.where(caught == 0, np.maximum(unassigned, 0), 0)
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
