"""A brood's pools of tags, and their totals in every replicate of the bootstrap."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from scipy import sparse

from salmon_methods.cohorts.resampling import resample_totals
from salmon_methods.numerics import MONTHS, Floats, Integers, added_up, ratio, unique_columns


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
    """Those that are not landed."""
    tagging_weight: Floats
    """The fish of the cohort that one tagged fish counts for."""
    fish_per_tagged: Floats
    """All fish of the release group over those tagged and clipped, whether or not the cohort counts them."""
    size_month: Floats
    """The month of the catch, on the scale of the size table."""
    size_limit: Floats
    sublegal_mortality: Floats
    """The mortality that one more contact with a sublegal fish adds."""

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
    """Further totals to take from the same draws: each entry adds its weight per tagged fish of a pool to a total."""

    total: Integers = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    pool: Integers = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    weight: Floats = field(default_factory=lambda: np.zeros(0))


@dataclass(frozen=True)
class Totals:
    """Fish in each replicate, the estimate first."""

    impacts: Floats
    """(strata, 1 + replicates), as are the contacts."""
    contacts: Floats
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
    """Where one scenario's totals lie among the cells that are resampled together."""

    def __init__(self, pools: Recoveries, ages: int, extra_totals: ExtraTotals) -> None:
        self.pools, self.ages = pools, ages
        at_sea = pools.stratum > 0
        self.strata, first, stratum = np.unique(
            pools.stratum[at_sea], return_index=True, return_inverse=True
        )
        self.stratum_months = pools.month_index[at_sea][first]
        age = pools.month_index[~at_sea] // MONTHS
        self._caught = pools.group_id > 0
        keys = np.stack([pools.month_index, pools.group_id, ~at_sea])[:, self._caught]
        self.catches, self._catch = unique_columns(keys)
        """The month, fishery group and whether it is terminal, of each catch; (3, catches)."""
        sizes = [self.catches.shape[1], extra_totals.total.max(initial=-1) + 1]
        self.boundaries = np.cumsum([len(self.strata)] * 2 + [ages] * 2 + sizes)
        parts = (stratum, stratum, age, age, self._catch, extra_totals.total)
        self.cells = np.concatenate(
            [part + start for part, start in zip(parts, [0, *self.boundaries], strict=False)]
        )
        self.columns = np.concatenate(
            [pools.pool[at_sea]] * 2
            + [pools.pool[~at_sea]] * 2
            + [pools.pool[self._caught], extra_totals.pool]
        )
        self.weights = np.concatenate(
            [
                pools.impacts[at_sea],
                pools.contacts[at_sea],
                pools.spawners[~at_sea],
                pools.river_harvest[~at_sea],
                (pools.impacts + pools.river_harvest)[self._caught],
                extra_totals.weight,
            ]
        )

    def by_catch(self, per_pool: Floats | Integers) -> Floats:
        return np.bincount(self._catch, per_pool[self._caught], self.catches.shape[1]).astype(float)

    def by_month(self, per_pool: Floats | Integers) -> Floats:
        return np.bincount(self.pools.month_index, per_pool, self.ages * MONTHS).astype(float)

    def monthly_like(self, per_fish: Floats, known_per_fish: Floats, known: Floats) -> Floats:
        """A total by month that was not resampled, from one that was, by their ratio in each stratum."""
        at_sea = self.pools.stratum > 0
        wanted, given = (
            np.bincount(self.pools.stratum[at_sea], (one * self.pools.fish)[at_sea])[self.strata]
            for one in (per_fish, known_per_fish)
        )
        return self.monthly(known * np.nan_to_num(ratio(wanted, given))[:, None])

    def monthly(self, by_stratum: Floats) -> Floats:
        """Add (strata, replicates) up to (months, replicates)."""
        return added_up(by_stratum, self.stratum_months, self.ages * MONTHS)


def resample(
    groupings: Sequence[PoolGrouping], replicates: int, random: np.random.Generator
) -> list[Totals]:
    """Each scenario's totals, from draws that they share."""
    count = 1 + max(grouping.pools.pool.max(initial=0) for grouping in groupings)
    tags, expansions = np.zeros(count, dtype=np.int64), np.ones(count)
    for grouping in groupings:
        tags[grouping.pools.pool] = grouping.pools.tags
        expansions[grouping.pools.pool] = grouping.pools.expansion
    starts = np.cumsum([0, *(grouping.boundaries[-1] for grouping in groupings)])
    cells = [grouping.cells + start for grouping, start in zip(groupings, starts, strict=False)]
    weights = sparse.csc_array(
        (
            np.concatenate([grouping.weights for grouping in groupings]),
            (np.concatenate(cells), np.concatenate([grouping.columns for grouping in groupings])),
        ),
        shape=(starts[-1], count),
    )
    parts = np.split(resample_totals(weights, tags, expansions, replicates, random), starts[1:-1])
    return [
        Totals(*np.split(part, one.boundaries[:-1]))
        for one, part in zip(groupings, parts, strict=True)
    ]
