"""A brood's pools of tags, and their totals in every replicate of the bootstrap."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from salmon_methods.cohorts.resampling import PoolWeights, resample_totals
from salmon_methods.numerics import MONTHS, Flags, Floats, Integers, added_up, ratio, unique_columns


@dataclass(frozen=True)
class Recoveries:
    """One brood's pools of tags as one scenario counts them; every array has shape (pools,).

    `harvest` to `river_harvest` are what one tagged fish of the pool adds to each total.
    """

    pool: Integers
    """The pool's number, the same in every scenario of the brood."""
    tags: Integers
    expansion: Floats
    month_index: Integers
    """Months since the start of age 2. A river recovery has the last month of its age."""
    stratum: Integers
    """The number of the ocean month, area and sector; 0 in the river."""
    group_id: Integers
    """The number of the fishery group; 0 for spawners."""
    is_selective: Floats
    """1 for a catch in a fishery that released unclipped fish, and otherwise 0."""
    harvest: Floats
    contacts: Floats
    impacts: Floats
    spawners: Floats
    river_harvest: Floats
    is_hooked: Floats
    """1 for a catch by hook of a stock that borrows contact rates for age 2, and otherwise 0."""
    young_legal_share: Floats
    """The share of age-2 fish that were legal where the pool was caught."""
    young_deaths_per_contact: Floats
    """The incidental mortality of one contact with an age-2 fish, in fish."""
    tagging_weight: Floats
    """The fish of the cohort that one tagged fish counts for."""
    fish_per_tagged: Floats
    """All fish of the release group over those tagged and clipped, whether or not the cohort counts them."""
    size_month: Floats
    """The month of the catch, on the scale of the size table."""
    size_limit: Floats
    sublegal_mortality: Floats
    """The incidental mortality of one more contact with a sublegal fish, in fish."""

    @property
    def fish(self) -> Floats:
        return self.tags * self.expansion

    def sampled_from(self, fish_per_tagged: Floats) -> "Recoveries":
        """The same totals, with each tag taken as a sample of this many times as many fish.

        The bootstrap then also draws which fish were tagged.
        """
        names = ("harvest", "contacts", "impacts", "spawners", "river_harvest")
        per_fish = {name: getattr(self, name) / fish_per_tagged for name in names}
        return replace(self, expansion=self.expansion * fish_per_tagged, **per_fish)


@dataclass(frozen=True)
class ExtraTotals:
    """Further totals to take from the same draws. Each entry adds `weight` to `total` per tagged fish of `pool`."""

    total: Integers = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    pool: Integers = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    weight: Floats = field(default_factory=lambda: np.zeros(0))


@dataclass(frozen=True)
class Totals:
    """Fish in each replicate, the estimate first."""

    impacts: Floats
    """(strata, 1 + replicates), as are the contacts."""
    contacts: Floats
    harvest: Floats
    """(months, 1 + replicates), landed at sea."""
    spawners: Floats
    """(ages, 1 + replicates), as is the river harvest."""
    river_harvest: Floats
    deaths: Floats
    """(catches, 1 + replicates), at sea and in the river."""
    extra_totals: Floats
    size_impacts: Floats | float = 0.0
    """The part of `impacts` that is the error of fitted sizes."""
    young_legal_ratio: Floats | float = 1.0
    """What that error multiplies the legal share of age-2 fish by."""


class PoolGrouping:
    """The stratum, age and catch that each of a scenario's pools belongs to."""

    def __init__(self, pools: Recoveries, ages: int, extra_totals: ExtraTotals) -> None:
        self.pools = pools
        self.ages = ages
        in_ocean = pools.stratum > 0
        in_river = ~in_ocean
        self.strata, first_pool, stratum = np.unique(
            pools.stratum[in_ocean], return_index=True, return_inverse=True
        )
        self.stratum_months = pools.month_index[in_ocean][first_pool]
        age = pools.month_index[in_river] // MONTHS
        self._caught = pools.group_id > 0
        keys = np.stack([pools.month_index, pools.group_id, in_river])[:, self._caught]
        self.catches, self._catch = unique_columns(keys)
        """The month, fishery group and whether it is terminal, of each catch; (3, catches)."""

        def weights_of(chosen: Flags, total: Integers, per_fish: Floats, count: int) -> PoolWeights:
            return PoolWeights(
                total=total, pool=pools.pool[chosen], weight=per_fish[chosen], total_count=count
            )

        deaths = pools.impacts + pools.river_harvest
        self.weights = {
            "impacts": weights_of(in_ocean, stratum, pools.impacts, len(self.strata)),
            "contacts": weights_of(in_ocean, stratum, pools.contacts, len(self.strata)),
            "harvest": weights_of(
                in_ocean, pools.month_index[in_ocean], pools.harvest, ages * MONTHS
            ),
            "spawners": weights_of(in_river, age, pools.spawners, ages),
            "river_harvest": weights_of(in_river, age, pools.river_harvest, ages),
            "deaths": weights_of(self._caught, self._catch, deaths, self.catches.shape[1]),
            "extra_totals": PoolWeights(
                total=extra_totals.total,
                pool=extra_totals.pool,
                weight=extra_totals.weight,
                total_count=extra_totals.total.max(initial=-1) + 1,
            ),
        }
        """By the field of `Totals` that they give."""

    def by_catch(self, per_pool: Floats | Integers) -> Floats:
        return np.bincount(self._catch, per_pool[self._caught], self.catches.shape[1]).astype(float)

    def by_month(self, per_pool: Floats | Integers) -> Floats:
        return np.bincount(self.pools.month_index, per_pool, self.ages * MONTHS).astype(float)

    def monthly_like(self, per_fish: Floats, known_per_fish: Floats, known: Floats) -> Floats:
        """A total by month that was not resampled, from one that was, by their ratio in each stratum."""
        in_ocean = self.pools.stratum > 0

        def by_stratum(weights: Floats) -> Floats:
            fish = (weights * self.pools.fish)[in_ocean]
            return np.bincount(self.pools.stratum[in_ocean], fish)[self.strata].astype(float)

        factors = np.nan_to_num(ratio(by_stratum(per_fish), by_stratum(known_per_fish)))
        return self.monthly(known * factors[:, None])

    def monthly(self, by_stratum: Floats) -> Floats:
        """Add (strata, replicates) up to (months, replicates)."""
        return added_up(by_stratum, self.stratum_months, self.ages * MONTHS)


def resample(
    groupings: Sequence[PoolGrouping], replicates: int, random: np.random.Generator
) -> list[Totals]:
    """Each scenario's totals, from draws that they share."""
    pool_count = 1 + max(grouping.pools.pool.max(initial=0) for grouping in groupings)
    tags = np.zeros(pool_count, dtype=np.int64)
    expansions = np.ones(pool_count)
    for grouping in groupings:
        tags[grouping.pools.pool] = grouping.pools.tags
        expansions[grouping.pools.pool] = grouping.pools.expansion

    # The totals of all scenarios are numbered one after another, resampled together, and split again.
    blocks = [block for grouping in groupings for block in grouping.weights.values()]
    starts = np.cumsum([0, *(block.total_count for block in blocks)])
    weights = PoolWeights(
        total=np.concatenate(
            [block.total + start for block, start in zip(blocks, starts[:-1], strict=True)]
        ),
        pool=np.concatenate([block.pool for block in blocks]),
        weight=np.concatenate([block.weight for block in blocks]),
        total_count=starts[-1],
    )
    fish = resample_totals(
        weights, tags=tags, expansions=expansions, replicates=replicates, random=random
    )
    parts = iter(np.split(fish, starts[1:-1]))
    return [Totals(**{name: next(parts) for name in grouping.weights}) for grouping in groupings]
