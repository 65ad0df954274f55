"""River harvest from stated rates, in place of that of the tags."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from salmon_methods.cohorts.fishery_mortality import FisheryMortality
from salmon_methods.cohorts.incomplete_broods import Removals
from salmon_methods.cohorts.reconstruction import FIRST_AGE
from salmon_methods.numerics import MONTHS, Floats


@dataclass(frozen=True)
class RiverRate:
    age: int
    rate: float
    """River fishing mortality over the run."""
    group_id: int
    """The fishery group that the harvest is counted in."""


def river_harvest(spawners: Floats, rate: float) -> Floats:
    """The fish that a river fishery took from a run, from the fish that escaped it.

    With E the escapement and h the harvest rate, the run is R = E / (1 - h)::

        harvest = R - E = E h / (1 - h)

    Examples
    --------
    >>> river_harvest(np.array([75.0]), rate=0.25).tolist()
    [25.0]
    """
    return spawners * rate / (1 - rate)


def removals_at_rates(removals: Removals, rates: Sequence[RiverRate]) -> Removals:
    """The same brood with the river harvest of these ages replaced."""
    harvest = removals.river_harvest.copy()
    for stated in rates:
        index = stated.age - FIRST_AGE
        harvest[index] = river_harvest(removals.spawners[index], rate=stated.rate)
    return replace(removals, river_harvest=harvest)


def catches_at_rates(
    catches: FisheryMortality, removals: Removals, rates: Sequence[RiverRate], ages: int
) -> FisheryMortality:
    """The catches of the first `ages` ages, with one river catch for each age that has a stated rate.

    `removals` has the replaced harvest already. A stated rate is taken to hold for clipped and unclipped fish alike.
    """
    observed = [stated for stated in rates if stated.age - FIRST_AGE < ages]
    if not observed:
        return catches
    index = np.array([stated.age - FIRST_AGE for stated in observed])
    is_kept = ~(catches.is_terminal & np.isin(catches.month // MONTHS, index))
    kept = FisheryMortality(**{name: values[is_kept] for name, values in vars(catches).items()})
    deaths = removals.river_harvest[index]
    stated_catches = FisheryMortality(
        month=index * MONTHS + MONTHS - 1,
        group_id=np.array([stated.group_id for stated in observed]),
        is_terminal=np.ones(len(index), dtype=bool),
        tags=np.zeros(len(index)),
        landed=deaths[:, 0],
        landed_selectively=np.zeros(len(index)),
        deaths=deaths,
    )
    return kept.joined(stated_catches)
