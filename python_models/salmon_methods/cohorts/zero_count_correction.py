"""Half a tag more in each age's catch and river sample, so that few tags or none give a wide interval.

With k tags at a sampling rate of 1 / e, the fish that were missed are then NegBin(k + 1/2, 1 / e), which is
what Jeffreys' prior gives. The half tag is no fish itself, and changes no estimate.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from salmon_methods.cohorts.pools import Recoveries
from salmon_methods.numerics import MONTHS, Flags, Floats

_USUAL_EXPANSION = 5.0
"""Agencies aim to sample a fifth of the catch."""


@dataclass(frozen=True)
class TypicalTag:
    expansion: float = _USUAL_EXPANSION
    fish: float = 1.0
    """What a tagged fish adds to the total."""
    month: int = MONTHS // 2
    """Counted from the birthday."""


def typical_of_stock(broods: Sequence[Recoveries]) -> tuple[TypicalTag, TypicalTag]:
    """At sea, and in the river."""
    every = Recoveries(
        *map(np.concatenate, zip(*(vars(one).values() for one in broods), strict=True))
    )
    at_sea, in_river = every.stratum > 0, every.stratum == 0
    river = _typical(every, in_river, TypicalTag())
    return _typical(every, at_sea, TypicalTag(fish=river.fish)), river


def missed_fish(
    pools: Recoveries,
    ages: int,
    of_stock: tuple[TypicalTag, TypicalTag],
    replicates: int,
    random: np.random.Generator,
) -> tuple[Floats, Floats]:
    """Ocean impacts by month and spawners by age; column 0 is the estimate's, and is 0."""
    impacts, spawners = np.zeros((ages * MONTHS, 1 + replicates)), np.zeros((ages, 1 + replicates))
    age_of_pool = pools.month_index // MONTHS
    for at_sea, fallback in zip((True, False), of_stock, strict=True):
        there = (pools.stratum > 0) == at_sea
        of_brood = _typical(pools, there, fallback)
        for age in range(ages):
            tag = _typical(pools, there & (age_of_pool == age), of_brood)
            # An age whose tags all came from a full count can still have been missed elsewhere.
            expansion = max(tag.expansion, of_brood.expansion, fallback.expansion, 1)
            fish = tag.fish * random.negative_binomial(0.5, 1 / expansion, replicates)
            if at_sea:
                impacts[age * MONTHS + tag.month, 1:] = fish
            else:
                spawners[age, 1:] = fish
    return impacts, spawners


def _typical(pools: Recoveries, chosen: Flags, otherwise: TypicalTag) -> TypicalTag:
    fish = pools.fish[chosen]
    if not fish.any():
        return otherwise
    # Landed fish, since the mortality that one sublegal tag implies is no guide to the next tag's.
    adds = (pools.harvest + pools.spawners + pools.river_harvest)[chosen]
    totals = [
        pools.expansion[chosen] @ fish,
        adds @ fish,
        pools.month_index[chosen] % MONTHS @ fish,
    ]
    expansion, per_fish, month = np.array(totals) / fish.sum()
    return TypicalTag(expansion, per_fish, round(month))
