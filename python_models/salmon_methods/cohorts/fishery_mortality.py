"""A brood's mortality by fishery group, and the spawners that they cost clipped and unclipped fish."""

from dataclasses import dataclass

import numpy as np

from salmon_methods.cohorts.incomplete_broods import Removals
from salmon_methods.cohorts.pools import PoolGrouping, Totals
from salmon_methods.cohorts.projection import Projection, project
from salmon_methods.cohorts.reconstruction import Cohort
from salmon_methods.numerics import MONTHS, Floats, Integers, added_up, ratio, unique_columns


@dataclass(frozen=True)
class FisheryMortality:
    keys: Integers
    """The month, fishery group and whether it is terminal, of each catch; (3, catches)."""
    counts: Floats
    """Its tags, fish landed, and fish landed in mark-selective fisheries; (catches, 3)."""
    deaths: Floats
    """(catches, 1 + replicates)"""

    @classmethod
    def of(cls, grouping: PoolGrouping, totals: Totals, ages: int) -> "FisheryMortality":
        """Those of the first ages."""
        pools, seen = grouping.pools, grouping.catches[0] < ages * MONTHS
        landed = (pools.harvest + pools.river_harvest) * pools.removals
        counts = [
            grouping.by_catch(one) for one in (pools.tags, landed, landed * pools.is_selective)
        ]
        return cls(grouping.catches[:, seen], np.transpose(counts)[seen], totals.deaths[seen])

    def with_incidental(self, keys: Integers, deaths: Floats) -> "FisheryMortality":
        """With more mortality, which no tag shows."""
        counts = np.vstack([self.counts, np.zeros((len(deaths), 3))])
        return FisheryMortality(
            np.hstack([self.keys, keys]), counts, np.vstack([self.deaths, deaths])
        )

    def avoided_if_unclipped(self, release_mortality: float) -> Floats:
        """The mortality of each catch that would not have been, had the fish been unclipped."""
        selective = np.nan_to_num(ratio(self.counts[:, 2], self.deaths[:, 0]))
        return self.deaths * selective[:, None] * (1 - release_mortality)

    def by_time(self, values: Floats, ages: int) -> tuple[Floats, Floats]:
        """A value of each catch added up: the preterminal by month, and the terminal by age."""
        month, is_terminal = self.keys[0], self.keys[2] > 0
        return (
            added_up(values[~is_terminal], month[~is_terminal], ages * MONTHS),
            added_up(values[is_terminal], month[is_terminal] // MONTHS, ages),
        )


@dataclass(frozen=True)
class FishingRates:
    ocean: Floats
    """Impacts over abundance; (months, 1 + replicates)."""
    river: Floats
    """River harvest over the run; (ages, 1 + replicates)."""


@dataclass(frozen=True)
class AdultEquivalentLosses:
    """Adult equivalents. Arrays of two have the clipped fish first, and then an equal cohort of unclipped ones."""

    keys: Integers
    """The age counted from 0, fishery group and whether it is terminal; (3, rows)."""
    counts: Floats
    """Tags, fish landed and mortality; (rows, 3)."""
    lost: Floats
    """(2, rows, 1 + replicates)"""
    unassigned: Floats
    """Lost in no fishery group: the mortality of half tags, and borrowed ones; (ages, 1 + replicates)."""
    spawners: Floats
    """(2, ages, 1 + replicates)"""


def adult_equivalents(removals: Removals, cohort: Cohort, after_last_age: float) -> Floats:
    """The spawners that a fish at sea in each month would give with no more fishing; (months, 1 + replicates)."""
    maturation = np.nan_to_num(cohort.maturation_rate, nan=1.0)
    values = np.empty((len(maturation), MONTHS, maturation.shape[1]))
    later: Floats | float = after_last_age
    for age in reversed(range(len(maturation))):
        survival = 1 - removals.mortality[age * MONTHS : (age + 1) * MONTHS]
        runs = maturation[age] / (survival[-1] if removals.matures_first else 1)
        values[age] = np.cumprod(survival[::-1])[::-1, None] * (
            runs + (1 - maturation[age]) * later
        )
        later = values[age, 0]
    return np.minimum(values.reshape(-1, maturation.shape[1]), 1)


def unclipped_rates(
    catches: FisheryMortality, removals: Removals, cohort: Cohort, release_mortality: float
) -> FishingRates:
    """The fishing rates of unclipped fish that live beside a tagged cohort; 0 where it had no fish."""
    ages = len(cohort.maturation_rate)
    at_sea, in_river = catches.by_time(catches.avoided_if_unclipped(release_mortality), ages)
    impacts = (removals.impacts + removals.missed_impacts)[: ages * MONTHS]
    harvest = removals.river_harvest[:ages]
    return FishingRates(
        np.maximum(np.nan_to_num(ratio(impacts - at_sea, cohort.abundance[:-1])), 0),
        np.nan_to_num(ratio(harvest - in_river, harvest + removals.spawners[:ages])),
    )


def unclipped_cohort(removals: Removals, cohort: Cohort, rates: FishingRates) -> Projection:
    """An equal cohort with the same maturation, under those rates."""
    return project(
        cohort.abundance[0],
        removals.mortality[: len(rates.ocean)],
        rates.ocean,
        np.nan_to_num(cohort.maturation_rate, nan=1.0),
        matures_first=removals.matures_first,
    )


def adult_equivalent_losses(
    catches: FisheryMortality,
    removals: Removals,
    cohort: Cohort,
    equivalents: Floats,
    release_mortality: float,
) -> AdultEquivalentLosses:
    """`release_mortality` is that of the unclipped fish that a selective fishery would have kept if clipped."""
    ages, (month, group, is_terminal) = len(cohort.maturation_rate), catches.keys
    aeq = np.where(is_terminal[:, None], 1, equivalents[month])
    impacts = (removals.impacts + removals.missed_impacts)[: ages * MONTHS]
    deaths, spawners = catches.deaths, removals.spawners[:ages]
    unassigned = (impacts - catches.by_time(deaths, ages)[0]) * equivalents
    marks = np.array([deaths, deaths]), np.array([spawners, spawners])
    if catches.counts[:, 2].any():
        avoided = catches.avoided_if_unclipped(release_mortality)
        rates = unclipped_rates(catches, removals, cohort, release_mortality)
        unclipped = unclipped_cohort(removals, cohort, rates)
        run = spawners + removals.river_harvest[:ages]
        more_at_sea = np.nan_to_num(ratio(unclipped.abundance, cohort.abundance))[month]
        more_in_river = np.nan_to_num(ratio(unclipped.run, run))[month // MONTHS]
        marks[0][1] = (deaths - avoided) * np.where(
            is_terminal[:, None], more_in_river, more_at_sea
        )
        marks[1][1] = unclipped.run * (1 - rates.river)

    keys, row = unique_columns(np.stack([month // MONTHS, group, is_terminal]))
    counts = np.column_stack([catches.counts[:, :2], deaths[:, 0]])
    return AdultEquivalentLosses(
        keys,
        added_up(counts, row, keys.shape[1]),
        np.array([added_up(one * aeq, row, keys.shape[1]) for one in marks[0]]),
        unassigned.reshape(ages, MONTHS, -1).sum(axis=1),
        marks[1],
    )
