"""Reconstruct a stock's cohorts with and without the fish that their data lack."""

from dataclasses import dataclass

import numpy as np

from salmon_methods.cohorts.reconstruction import Cohort, reconstruct
from salmon_methods.numerics import MONTHS, Floats, Integers, ratio

_MONTH_OF_CATCH = 6
"""A gap has no months, so each age's ocean catch is taken in the middle of that age, with the gap and without it."""


@dataclass(frozen=True)
class FishByAge:
    """Arrays have shape (ages, broods), from age 2."""

    impacts: Floats
    river_harvest: Floats
    spawners: Floats

    def __add__(self, other: "FishByAge") -> "FishByAge":
        return FishByAge(
            impacts=self.impacts + other.impacts,
            river_harvest=self.river_harvest + other.river_harvest,
            spawners=self.spawners + other.spawners,
        )


@dataclass(frozen=True)
class GapEffects:
    """Arrays have shape (broods,). NaN is undefined."""

    rate_change: Floats
    """The spawner reduction rate with the missing fish, less that without them."""
    recruits: Floats
    """The abundance at the start of the first age, without the missing fish."""
    recruits_change: Floats


def gap_effects(
    found: FishByAge,
    missing: FishByAge,
    mortality: Floats,
    ages_seen: Integers,
    *,
    matures_first: bool,
) -> GapEffects:
    """The change in each brood's estimates if its missing fish were added.

    Parameters
    ----------
    mortality : (months,)
        The natural mortality rate, for twelve months of each age.
    ages_seen : (broods,)
        The ages whose run has been reported. An unfinished brood takes the mean maturation of the finished ones.

    Examples
    --------
    With no natural mortality, 30 fish were caught and 30 spawners found. Another 40 spawners are missing.

    >>> none = np.zeros((1, 1))
    >>> found = FishByAge(impacts=none + 30, river_harvest=none, spawners=none + 30)
    >>> missing = FishByAge(impacts=none, river_harvest=none, spawners=none + 40)
    >>> effects = gap_effects(found, missing, np.zeros(12), np.array([1]), matures_first=False)
    >>> effects.rate_change.round(6).item(), effects.recruits_change.item()
    (-0.2, 40.0)
    """
    all_ages = len(found.spawners)
    filled = found + missing

    def reconstructed(fish: FishByAge, ages: int, maturation: float) -> Cohort:
        impacts = np.zeros((ages * MONTHS, len(ages_seen)))
        impacts[_MONTH_OF_CATCH::MONTHS] = fish.impacts[:ages]
        return reconstruct(
            impacts,
            spawners=fish.spawners[:ages],
            river_harvest=fish.river_harvest[:ages],
            mortality=mortality[: ages * MONTHS],
            matures_first=matures_first,
            last_maturation=maturation,
        )

    finished = reconstructed(filled, all_ages, maturation=1.0).maturation_rate[
        :, ages_seen == all_ages
    ]
    usual_maturation = ratio(np.nansum(finished, axis=1), np.isfinite(finished).sum(axis=1))

    rate_change = np.full(len(ages_seen), np.nan)
    recruits = np.full(len(ages_seen), np.nan)
    recruits_change = np.full(len(ages_seen), np.nan)
    for ages in np.unique(ages_seen[ages_seen > 0]):
        is_projected = ages < all_ages and usual_maturation[ages - 1] > 0
        maturation = float(usual_maturation[ages - 1]) if is_projected else 1.0
        before = reconstructed(found, ages, maturation)
        after = reconstructed(filled, ages, maturation)
        chosen = ages_seen == ages
        rate_change[chosen] = (after.spawner_reduction_rate - before.spawner_reduction_rate)[chosen]
        recruits[chosen] = before.abundance[0, chosen]
        recruits_change[chosen] = (after.abundance[0] - before.abundance[0])[chosen]
    return GapEffects(rate_change=rate_change, recruits=recruits, recruits_change=recruits_change)
