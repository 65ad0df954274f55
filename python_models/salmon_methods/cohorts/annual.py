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
"""An incomplete brood takes the mean maturation rate of this many of the latest complete broods."""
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
    """Express annual survival rates as monthly natural mortality rates.

    With s' the survival into the next age, v = 1 - s' in an age's last month, and 0 in the others.

    Parameters
    ----------
    survival_into : (ages,)
        The survival into each age from `first_age` on. The last holds for any older age.
    first_age, max_age
        The stock's youngest and oldest ages.

    Returns
    -------
    (months,)
        v, from the start of age 2 to the end of `max_age`.

    References
    ----------
    The Chinook Technical Committee's annual cohort method, which uses 0.6, 0.7, 0.8 and 0.9.

    Examples
    --------
    >>> mortality = annual_mortality([0.6, 0.7, 0.8, 0.9], first_age=2, max_age=5)
    >>> mortality[11::12].round(6).tolist()
    [0.3, 0.2, 0.1, 0.0]
    """
    mortality = np.zeros((max_age - FIRST_AGE + 1, MONTHS))
    for age in range(first_age, max_age):
        mortality[age - FIRST_AGE, -1] = (
            1 - survival_into[min(age + 1 - first_age, len(survival_into) - 1)]
        )
    return mortality.ravel()


def sublegal_encounter_rate(landed: Floats, exposed: Floats, legal_share: Floats) -> Floats:
    """The rate at which a fishery group encounters a brood's fish, from its landed catch of all ages.

    With L the landed catch of an age, X the fish exposed to the fishery and p their legal share::

        rate = sum(L) / sum(X p)

    An age then has rate * X * (1 - p) sublegal encounters, even if none of its fish was landed.

    Parameters
    ----------
    landed, exposed : (groups, ages, replicates)
        L and X, in fish. X is the ocean cohort, or the run where the fishery is terminal.
    legal_share : (groups, ages, 1)
        p, as a fraction.

    Returns
    -------
    (groups, replicates)
        Encounters per fish. It is 0 where no fish was legal.

    References
    ----------
    The Chinook Technical Committee's annual cohort method, in which 1 - p is the proportion
    non-vulnerable (PNV).

    Examples
    --------
    None of 1,000 young fish and half of 400 older ones are legal, and 20 are landed: 20 / 200.

    >>> sublegal_encounter_rate(
    ...     landed=np.array([[[0.0], [20.0]]]),
    ...     exposed=np.array([[[1000.0], [400.0]]]),
    ...     legal_share=np.array([[[0.0], [0.5]]]),
    ... ).item()
    0.1
    """
    return np.nan_to_num(ratio(landed.sum(axis=1), (exposed * legal_share).sum(axis=1)))


def with_incidental_deaths(
    removals: Removals,
    landed: FisheryMortality,
    *,
    rates: Mapping[tuple[int, int], IncidentalRates],
    brood_year: int,
    first_age: int,
    ages: int,
    last_maturation: Floats,
    is_closed: Flags,
) -> tuple[Removals, FisheryMortality]:
    """Add drop-off mortality and the mortality of released sublegal fish to a brood's landed catch.

    With L the landed catch of an age in a fishery group, S its sublegal encounters, d the drop-off
    mortality rate and r the release mortality rate::

        incidental mortality = L d + S (r + d)

    S depends on the cohort (see `sublegal_encounter_rate`), and the cohort on S, so the two are
    calculated in turn until they converge.

    Parameters
    ----------
    removals, landed
        The brood, with landed catch as its only fishing mortality.
    rates
        r, d and the sublegal shares, by fishery group and year.
    brood_year, first_age
        The brood's year, and the stock's youngest age.
    ages
        The number of ages observed, counted from age 2.
    last_maturation : (1,) or (1 + replicates,)
        The maturation rate of the last of them.
    is_closed : (ages,)
        An age that is closed meets no preterminal fishery that did not land it.

    Returns
    -------
    removals, catches
        Both with the incidental mortality added.
    """
    groups, group_of_catch = np.unique(landed.group_id, return_inverse=True)
    # Rates have this shape, and fish have the shape (groups, ages, 1 + replicates).
    shape = (len(groups), ages, 1)
    release_mortality = np.zeros(shape)
    dropoff = np.zeros(shape)
    sublegal_share = np.zeros(shape)
    is_terminal = np.zeros(shape, dtype=bool)
    for row, group in enumerate(groups):
        for age in range(first_age, FIRST_AGE + ages):
            if stated := rates.get((group, brood_year + age)):
                cell = (row, age - FIRST_AGE)
                shares = stated.undersized_shares
                release_mortality[cell] = stated.sublegal_mortality
                dropoff[cell] = stated.dropoff
                sublegal_share[cell] = shares[min(age - first_age, len(shares) - 1)]
                is_terminal[cell] = age >= stated.terminal_from_age
    if not (dropoff + sublegal_share).any():
        return removals, landed

    cells = group_of_catch * ages + landed.month // MONTHS
    catch = added_up(landed.deaths, cells, len(groups) * ages).reshape(len(groups), ages, -1)
    is_recruited = (np.arange(ages) + FIRST_AGE >= first_age)[:, None]
    is_fished = ~is_closed[:ages, None] | is_terminal | (catch[..., :1] > 0)
    legal_share = np.where(is_recruited & is_fished, 1 - sublegal_share, 0)
    deaths_per_encounter = np.where(is_fished, sublegal_share * (release_mortality + dropoff), 0)
    dropoff_deaths = catch * dropoff
    tolerance = 1e-7 * catch.sum(axis=1)[:, 0].sum()

    survival = 1 - removals.mortality[MONTHS - 1 :: MONTHS]
    min_remaining = removals.min_remaining(ages)
    preterminal = removals.all_impacts.reshape(-1, MONTHS, catch.shape[2]).sum(axis=1)
    incidental_mortality = dropoff_deaths
    for _ in range(_MOST_ITERATIONS):
        terminal = np.where(is_terminal, incidental_mortality, 0).sum(axis=0)
        run = removals.run[:ages] + terminal
        cohort = run + preterminal[:ages] + incidental_mortality.sum(axis=0) - terminal
        cohort[-1] += np.maximum(
            run[-1] * (1 / last_maturation - 1), min_remaining / survival[ages - 1]
        )
        for age in reversed(range(ages - 1)):
            cohort[age] += cohort[age + 1] / survival[age]
        exposed = np.where(is_terminal, run, cohort)
        encounters = sublegal_encounter_rate(catch, exposed, legal_share)[:, None] * exposed
        previous = incidental_mortality
        incidental_mortality = dropoff_deaths + encounters * deaths_per_encounter
        if np.abs(incidental_mortality - previous).max() <= tolerance:
            break

    rows, age_index = np.nonzero(incidental_mortality[..., 0] > 0)
    in_river = is_terminal[rows, age_index, 0]
    added = FisheryMortality(
        month=age_index * MONTHS + np.where(in_river, MONTHS - 1, 0),
        group_id=groups[rows],
        is_terminal=in_river,
        tags=np.zeros(len(rows)),
        landed=np.zeros(len(rows)),
        landed_selectively=np.zeros(len(rows)),
        deaths=incidental_mortality[rows, age_index],
    )
    all_ages = len(removals.spawners)
    removals = replace(
        removals,
        impacts=removals.impacts + added.preterminal_by_month(added.deaths, all_ages),
        river_harvest=removals.river_harvest + added.terminal_by_age(added.deaths, all_ages),
    )
    return removals, landed.joined(added)
