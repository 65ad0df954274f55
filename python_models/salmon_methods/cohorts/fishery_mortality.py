"""A brood's mortality by fishery group, and the adult equivalents that clipped and unclipped fish lose to it."""

from dataclasses import dataclass

import numpy as np

from salmon_methods.cohorts.incomplete_broods import Removals
from salmon_methods.cohorts.pools import PoolGrouping, Totals
from salmon_methods.cohorts.projection import Projection, project
from salmon_methods.cohorts.reconstruction import Cohort
from salmon_methods.numerics import MONTHS, Flags, Floats, Integers, added_up, ratio, unique_columns


@dataclass(frozen=True)
class FisheryMortality:
    """A catch is one fishery group in one month. Every array but `deaths` has shape (catches,)."""

    month: Integers
    """Months since the start of age 2."""
    group_id: Integers
    is_terminal: Flags
    tags: Floats
    landed: Floats
    landed_selectively: Floats
    """The fish landed in mark-selective fisheries."""
    deaths: Floats
    """Landed catch and incidental mortality, in fish; (catches, 1 + replicates)."""

    @classmethod
    def of(cls, grouping: PoolGrouping, totals: Totals, ages: int) -> "FisheryMortality":
        """The catches of a brood's first `ages` ages."""
        pools = grouping.pools
        month, group_id, is_terminal = grouping.catches
        observed = month < ages * MONTHS
        landed = (pools.harvest + pools.river_harvest) * pools.fish
        return cls(
            month=month[observed],
            group_id=group_id[observed],
            is_terminal=is_terminal[observed] > 0,
            tags=grouping.by_catch(pools.tags)[observed],
            landed=grouping.by_catch(landed)[observed],
            landed_selectively=grouping.by_catch(landed * pools.is_selective)[observed],
            deaths=totals.deaths[observed],
        )

    def joined(self, other: "FisheryMortality") -> "FisheryMortality":
        """These catches, followed by the other's."""
        arrays = {
            name: np.concatenate([values, getattr(other, name)])
            for name, values in vars(self).items()
        }
        return FisheryMortality(**arrays)

    def avoided_if_unclipped(self, release_mortality: float) -> Floats:
        """The fish of each catch that would have been released alive, had they been unclipped."""
        selective_share = np.nan_to_num(ratio(self.landed_selectively, self.deaths[:, 0]))
        return self.deaths * selective_share[:, None] * (1 - release_mortality)

    def preterminal_by_month(self, values: Floats, ages: int) -> Floats:
        """Add up a value of each preterminal catch; (months, ...)."""
        chosen = ~self.is_terminal
        return added_up(values[chosen], self.month[chosen], ages * MONTHS)

    def terminal_by_age(self, values: Floats, ages: int) -> Floats:
        """Add up a value of each terminal catch; (ages, ...)."""
        chosen = self.is_terminal
        return added_up(values[chosen], self.month[chosen] // MONTHS, ages)


@dataclass(frozen=True)
class FishingRates:
    ocean: Floats
    """Impacts over abundance; (months, 1 + replicates)."""
    river: Floats
    """River harvest over the run; (ages, 1 + replicates)."""


@dataclass(frozen=True)
class AdultEquivalentLosses:
    """A row is one age in one fishery group. Arrays have shape (rows,) unless they say otherwise.

    An axis of marks has the clipped fish first, and then an equal cohort of unclipped fish.
    """

    age_index: Integers
    """0 is age 2."""
    group_id: Integers
    is_terminal: Flags
    tags: Floats
    landed: Floats
    deaths: Floats
    lost: Floats
    """Adult equivalents; (marks, rows, 1 + replicates)."""
    unassigned: Floats
    """Adult equivalents of the impacts that belong to no fishery group, which come from the zero-count
    correction and from borrowed contact rates; (ages, 1 + replicates)."""
    spawners: Floats
    """(marks, ages, 1 + replicates)"""


def adult_equivalents(
    maturation_rate: Floats, mortality: Floats, *, matures_first: bool, after_last_age: float
) -> Floats:
    """The adult equivalent (AEQ): the probability that a fish would reach the river with no more fishing.

    With m the maturation rate of an age, s the survival from a month to the end of that age,
    and AEQ' the value at the start of the next age::

        AEQ = s (m + (1 - m) AEQ')

    With `matures_first`, the fish that mature escape the natural mortality of the age's last month.

    Parameters
    ----------
    maturation_rate : (ages, replicates)
        m, as a fraction. NaN is taken as 1.
    mortality : (months,)
        The natural mortality rate of each month, as a fraction.
    matures_first
        Whether the run leaves before its last month's natural mortality.
    after_last_age
        AEQ' of the last age.

    Returns
    -------
    (months, replicates)
        AEQ at the start of each month.

    References
    ----------
    The Chinook Technical Committee's annual cohort method has AEQ = m + (1 - m) s' AEQ', with s' the
    survival into the next age. That is this equation with all natural mortality after the run has left.

    Examples
    --------
    A quarter mature at age 2. Of the others, 80% survive to age 3 and mature then: 0.25 + 0.75 * 0.8.

    >>> mortality = np.zeros(24)
    >>> mortality[11] = 0.2
    >>> aeq = adult_equivalents(
    ...     np.array([[0.25], [1.0]]), mortality, matures_first=True, after_last_age=1.0
    ... )
    >>> aeq[[0, 12], 0].round(6).tolist()
    [0.85, 1.0]
    """
    maturation = np.nan_to_num(maturation_rate, nan=1.0)
    ages, replicates = maturation.shape
    aeq = np.empty((ages, MONTHS, replicates))
    next_aeq: Floats | float = after_last_age
    for age in reversed(range(ages)):
        survival = 1 - mortality[age * MONTHS : (age + 1) * MONTHS]
        survival_to_end = np.cumprod(survival[::-1])[::-1, None]
        maturing = maturation[age] / survival[-1] if matures_first else maturation[age]
        aeq[age] = survival_to_end * (maturing + (1 - maturation[age]) * next_aeq)
        next_aeq = aeq[age, 0]
    return np.minimum(aeq.reshape(-1, replicates), 1)


def unclipped_rates(
    catches: FisheryMortality, removals: Removals, cohort: Cohort, release_mortality: float
) -> FishingRates:
    """The fishing rates of unclipped fish that live beside a tagged cohort; 0 where it had no fish."""
    ages = len(cohort.maturation_rate)
    avoided = catches.avoided_if_unclipped(release_mortality)
    impacts = removals.all_impacts[: ages * MONTHS] - catches.preterminal_by_month(avoided, ages)
    harvest = removals.river_harvest[:ages] - catches.terminal_by_age(avoided, ages)
    return FishingRates(
        ocean=np.maximum(np.nan_to_num(ratio(impacts, cohort.abundance[:-1])), 0),
        river=np.nan_to_num(ratio(harvest, removals.run[:ages])),
    )


def unclipped_cohort(removals: Removals, cohort: Cohort, rates: FishingRates) -> Projection:
    """An equal cohort with the same maturation, under those rates."""
    return project(
        start=cohort.abundance[0],
        mortality=removals.mortality[: len(rates.ocean)],
        impact_rates=rates.ocean,
        maturation=np.nan_to_num(cohort.maturation_rate, nan=1.0),
        matures_first=removals.matures_first,
    )


def adult_equivalent_losses(
    catches: FisheryMortality,
    removals: Removals,
    cohort: Cohort,
    *,
    aeq: Floats,
    release_mortality: float,
) -> AdultEquivalentLosses:
    """Count a preterminal death as `aeq` spawners and a terminal one as 1, by age and fishery group.

    `release_mortality` is that of the unclipped fish that a selective fishery would have kept if clipped.
    """
    ages = len(cohort.maturation_rate)
    age_index = catches.month // MONTHS
    is_terminal = catches.is_terminal[:, None]
    spawners = removals.spawners[:ages]

    unclipped_deaths = catches.deaths
    unclipped_spawners = spawners
    if catches.landed_selectively.any():
        rates = unclipped_rates(catches, removals, cohort, release_mortality)
        unclipped = unclipped_cohort(removals, cohort, rates)
        # More unclipped fish are alive to meet each later fishery.
        ocean_ratio = np.nan_to_num(ratio(unclipped.abundance, cohort.abundance))[catches.month]
        river_ratio = np.nan_to_num(ratio(unclipped.run, removals.run[:ages]))[age_index]
        not_avoided = catches.deaths - catches.avoided_if_unclipped(release_mortality)
        unclipped_deaths = not_avoided * np.where(is_terminal, river_ratio, ocean_ratio)
        unclipped_spawners = unclipped.run * (1 - rates.river)

    keys, row = unique_columns(np.stack([age_index, catches.group_id, catches.is_terminal]))

    def by_row(values: Floats) -> Floats:
        return added_up(values, row, keys.shape[1])

    aeq_of_catch = np.where(is_terminal, 1, aeq[catches.month])
    assigned_impacts = catches.preterminal_by_month(catches.deaths, ages)
    unassigned = (removals.all_impacts[: ages * MONTHS] - assigned_impacts) * aeq
    return AdultEquivalentLosses(
        age_index=keys[0],
        group_id=keys[1],
        is_terminal=keys[2] > 0,
        tags=by_row(catches.tags),
        landed=by_row(catches.landed),
        deaths=by_row(catches.deaths[:, 0]),
        lost=np.array(
            [by_row(catches.deaths * aeq_of_catch), by_row(unclipped_deaths * aeq_of_catch)]
        ),
        unassigned=unassigned.reshape(ages, MONTHS, -1).sum(axis=1),
        spawners=np.array([spawners, unclipped_spawners]),
    )
