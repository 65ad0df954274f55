"""The Chinook Technical Committee's annual method, as a case of the monthly recursion.

An age's preterminal catch falls in its first month, and all its natural mortality after its run has left.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from salmon_methods.cohorts.fishery_mortality import FisheryMortality
from salmon_methods.cohorts.incomplete_broods import Removals
from salmon_methods.cohorts.reconstruction import FIRST_AGE
from salmon_methods.numerics import MONTHS, Flags, Floats, added_up, ratio

MATURATION_BROODS = 9
"""An unfinished brood takes the mean maturation of this many."""
_MOST_ITERATIONS = 200


@dataclass(frozen=True)
class IncidentalRates:
    """Of one fishery group in one year."""

    terminal_from_age: int
    sublegal_mortality: float
    dropoff: float
    undersized_shares: Sequence[float]
    """From the stock's first age on. The last holds for any older."""


def annual_mortality(survival_into: Sequence[float], first_age: int, max_age: int) -> Floats:
    """Monthly mortality from age 2 on. The last survival given holds for any older age."""
    mortality = np.zeros((max_age - FIRST_AGE + 1, MONTHS))
    for age in range(first_age, max_age):
        mortality[age - FIRST_AGE, -1] = (
            1 - survival_into[min(age + 1 - first_age, len(survival_into) - 1)]
        )
    return mortality.ravel()


def with_incidental_deaths(
    removals: Removals,
    landed: FisheryMortality,
    rates: Mapping[tuple[int, int], IncidentalRates],
    brood_year: int,
    first_age: int,
    ages: int,
    last_maturation: Floats,
    is_closed: Flags,
) -> tuple[Removals, FisheryMortality]:
    """Add drop-off mortality, and that of undersized fish. `rates` are by fishery group and year.

    A group's undersized encounters at an age are its landed catch of all ages, times that age's undersized
    fish, over the legal fish of all ages. They need the cohort and change it, so this repeats until it settles.
    An age that `is_closed` meets no preterminal fishery that did not land it.
    """
    groups, group_of = np.unique(landed.keys[1], return_inverse=True)
    # These have shape (groups, ages, 1), and the fish (groups, ages, 1 + replicates).
    release, dropoff, undersized, is_terminal = np.zeros((4, len(groups), ages, 1))
    for row, group in enumerate(groups):
        for age in range(first_age, FIRST_AGE + ages):
            if one := rates.get((group, brood_year + age)):
                cell, shares = (row, age - FIRST_AGE), one.undersized_shares
                release[cell], dropoff[cell] = one.sublegal_mortality, one.dropoff
                undersized[cell] = shares[min(age - first_age, len(shares) - 1)]
                is_terminal[cell] = age >= one.terminal_from_age
    if not (dropoff + undersized).any():
        return removals, landed
    legal = (1 - undersized) * (np.arange(ages) + FIRST_AGE >= first_age)[:, None]
    cells = group_of * ages + landed.keys[0] // MONTHS
    catch = added_up(landed.deaths, cells, len(groups) * ages).reshape(len(groups), ages, -1)
    is_fished = ~is_closed[:ages, None] | (is_terminal > 0) | (catch[..., :1] > 0)
    legal, deadly = legal * is_fished, undersized * (release + dropoff) * is_fished
    dropped, kept = catch * dropoff, catch.sum(axis=1)

    survival, min_remaining = (
        1 - removals.mortality[MONTHS - 1 :: MONTHS],
        removals.min_remaining(ages),
    )
    preterminal = (
        (removals.impacts + removals.missed_impacts).reshape(-1, MONTHS, catch.shape[2]).sum(axis=1)
    )
    incidental_mortality = dropped
    for _ in range(_MOST_ITERATIONS):
        terminal = (incidental_mortality * is_terminal).sum(axis=0)
        run = (removals.spawners + removals.river_harvest)[:ages] + terminal
        cohort = run + preterminal[:ages] + incidental_mortality.sum(axis=0) - terminal
        cohort[-1] += np.maximum(
            run[-1] * (1 / last_maturation - 1), min_remaining / survival[ages - 1]
        )
        for age in reversed(range(ages - 1)):
            cohort[age] += cohort[age + 1] / survival[age]
        exposed = np.where(is_terminal, run, cohort)
        encounter_rate = np.nan_to_num(ratio(kept, (exposed * legal).sum(axis=1)))
        before, incidental_mortality = (
            incidental_mortality,
            dropped + encounter_rate[:, None] * exposed * deadly,
        )
        if np.abs(incidental_mortality - before).max() <= 1e-7 * kept[:, 0].sum():
            break

    rows, age_index = np.nonzero(incidental_mortality[..., 0] > 0)
    in_river = is_terminal[rows, age_index, 0].astype(int)
    keys = np.stack([age_index * MONTHS + in_river * (MONTHS - 1), groups[rows], in_river])
    added = FisheryMortality(keys, np.zeros((len(rows), 3)), incidental_mortality[rows, age_index])
    at_sea, terminal = added.by_time(added.deaths, len(removals.spawners))
    removals = replace(
        removals, impacts=removals.impacts + at_sea, river_harvest=removals.river_harvest + terminal
    )
    return removals, landed.with_incidental(keys, added.deaths)
