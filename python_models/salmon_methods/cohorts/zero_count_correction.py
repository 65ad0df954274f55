"""The zero-count correction: half a tag more in each age's catch and river sample.

It gives a wide interval where there are few tags or none. With k tags at a sampling rate of 1 / e, the fish
that were missed are NegBin(k + 1/2, 1 / e), which is what Jeffreys' prior gives. The half tag is no fish
itself, and changes no estimate.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields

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


@dataclass(frozen=True)
class TypicalTags:
    ocean: TypicalTag
    river: TypicalTag


def typical_of_stock(broods: Sequence[Recoveries]) -> TypicalTags:
    """The mean tag of all broods together."""
    names = [field.name for field in fields(Recoveries)]
    pools = Recoveries(
        **{name: np.concatenate([getattr(brood, name) for brood in broods]) for name in names}
    )
    river = _typical(pools, pools.stratum == 0, otherwise=TypicalTag())
    ocean = _typical(pools, pools.stratum > 0, otherwise=TypicalTag(fish=river.fish))
    return TypicalTags(ocean=ocean, river=river)


def missed_fish(
    pools: Recoveries,
    ages: int,
    of_stock: TypicalTags,
    replicates: int,
    random: np.random.Generator,
) -> tuple[Floats, Floats]:
    """Ocean impacts by month and spawners by age; column 0 is the estimate's, and is 0."""
    impacts = np.zeros((ages * MONTHS, 1 + replicates))
    spawners = np.zeros((ages, 1 + replicates))
    age_of_pool = pools.month_index // MONTHS
    for in_ocean, fallback in ((True, of_stock.ocean), (False, of_stock.river)):
        is_there = (pools.stratum > 0) == in_ocean
        of_brood = _typical(pools, is_there, fallback)
        for age in range(ages):
            tag = _typical(pools, is_there & (age_of_pool == age), of_brood)
            # An age whose tags all came from a full count can still have been missed elsewhere.
            expansion = max(tag.expansion, of_brood.expansion, fallback.expansion, 1)
            fish = tag.fish * random.negative_binomial(0.5, 1 / expansion, replicates)
            if in_ocean:
                impacts[age * MONTHS + tag.month, 1:] = fish
            else:
                spawners[age, 1:] = fish
    return impacts, spawners


def _typical(pools: Recoveries, chosen: Flags, otherwise: TypicalTag) -> TypicalTag:
    fish = pools.fish[chosen]
    if not fish.any():
        return otherwise
    # Only landed fish count: the incidental mortality of one tag says little about that of the next.
    fish_per_tagged = (pools.harvest + pools.spawners + pools.river_harvest)[chosen]
    month_of_age = pools.month_index[chosen] % MONTHS
    return TypicalTag(
        expansion=pools.expansion[chosen] @ fish / fish.sum(),
        fish=fish_per_tagged @ fish / fish.sum(),
        month=round(month_of_age @ fish / fish.sum()),
    )
