"""Natural-origin fish: their spawners, and their cohorts under the fishing rates of a tagged stock.

The last axis of every array is the replicate, with the estimate first.
"""

from collections.abc import Mapping

import numpy as np

from salmon_methods.cohorts.brood import ReconstructedBrood
from salmon_methods.cohorts.fishery_mortality import FishingRates
from salmon_methods.cohorts.reconstruction import FIRST_AGE, Cohort, reconstruct
from salmon_methods.numerics import MONTHS, Floats, ratio

_BISECTIONS = 45


def spawners_less_hatchery_fish(
    count: Floats, shares: Floats, tagged: Floats, untagged_hatchery: Floats
) -> Floats:
    """The natural-origin spawners of each age in a count of both origins.

    With T the count, G the tagged fish, p an age's share of the untagged fish, and U that age's untagged
    hatchery fish::

        E = (T - G) p - U

    Parameters
    ----------
    count : (replicates,)
        T, in fish.
    shares : (ages, replicates)
        p, from the scales of untagged fish, as fractions.
    tagged : (replicates,)
        G of all ages together, in fish.
    untagged_hatchery : (ages, replicates)
        U, in fish.

    Returns
    -------
    (ages, replicates)
        E, in fish. It can be negative.

    References
    ----------
    The manual's page "Natural-origin fish", under "Method".

    Examples
    --------
    Of 1,000 fish, 200 are tagged. The other 800 are 200 and 600 by age, of which 50 and 100 are hatchery fish.

    >>> spawners_less_hatchery_fish(
    ...     count=np.array([1000.0]),
    ...     shares=np.array([[0.25], [0.75]]),
    ...     tagged=np.array([200.0]),
    ...     untagged_hatchery=np.array([[50.0], [100.0]]),
    ... ).tolist()
    [[150.0], [500.0]]
    """
    return (count - tagged) * shares - untagged_hatchery


def spawners_by_sex(
    count: Floats, female_share: float, shares: Floats, tagged: Floats, untagged_hatchery: Floats
) -> Floats:
    """Natural-origin females and males by age, where tags have no sex; (2, ages, replicates).

    Hatchery fish are taken to have the sex ratio of the untagged fish of their age. It can be negative.

    count: the fish of the series' ages, and the untagged ones of any other.
    shares: each sex's age composition, from scales of untagged fish; (2, ages, replicates).
    tagged, untagged_hatchery: (ages, replicates).
    """
    untagged = count - tagged.sum(axis=0)
    low = np.zeros_like(count)
    high = np.ones_like(count)
    for _ in range(_BISECTIONS):  # for the female share of the untagged fish
        share = (low + high) / 2
        parts = np.array([share * shares[0], (1 - share) * shares[1]])
        female_at_age = np.nan_to_num(ratio(parts[0], parts.sum(axis=0)), nan=female_share)
        females = untagged * share + (tagged * female_at_age).sum(axis=0)
        is_low = females < count * female_share
        low = np.where(is_low, share, low)
        high = np.where(is_low, high, share)
    return np.asarray(untagged * parts - untagged_hatchery * [female_at_age, 1 - female_at_age])


def own_brood_rates(donor: ReconstructedBrood, ages: int) -> FishingRates:
    """Those of unclipped fish beside the tagged brood of the same year."""
    rates = donor.unclipped_rates
    return FishingRates(rates.ocean[: ages * MONTHS], rates.river[:ages])


def pooled_rates(
    brood_year: int,
    ages: int,
    donors: Mapping[int, ReconstructedBrood],
    deaths: Mapping[tuple[int, int, int], Floats],
) -> FishingRates | None:
    """From the contact rates of all tagged fish of age 3 and older in each year. Age 2 and the river are unfished.

    deaths: the fish that a year's contacts would have killed at an age, by year, age and month since the birthday.
    None if a year has no tagged brood with rates.
    """
    by_age = []
    for age in range(FIRST_AGE + 1, FIRST_AGE + ages):
        year = brood_year + age
        abundance = []
        missed = []
        for index in range(1, ages):
            if (donor := donors.get(year - FIRST_AGE - index)) and donor.ages > index:
                months = slice(index * MONTHS, (index + 1) * MONTHS)
                abundance.append(donor.cohort.abundance[months])
                missed.append(donor.removals.missed_impacts[months])
        if not abundance:
            return None
        # The ages together are one sample, and so have half a tag between them.
        impacts = np.mean(missed, axis=0)
        for month in range(MONTHS):
            impacts[month] += deaths.get((year, age, month), 0)
        by_age.append(np.nan_to_num(ratio(impacts, np.sum(abundance, axis=0))))
    ocean = np.vstack([np.zeros_like(by_age[0]), *by_age])
    return FishingRates(ocean, np.zeros((ages, ocean.shape[1])))


def reconstruct_untagged(
    escaped: Floats, rates: FishingRates, mortality: Floats, *, matures_first: bool
) -> tuple[Cohort, Floats]:
    """Reconstruct an untagged cohort, in which all fish mature by the last age, under borrowed rates.

    With E the escapement, h the river harvest rate, i a month's ocean impact rate, v its natural mortality
    rate, and N' the next month's ocean abundance::

        R = E / (1 - h)                         in an age's last month, and otherwise 0
        N = (N' + R) / ((1 - v) (1 - i))

    Parameters
    ----------
    escaped : (ages, replicates)
        E, the fish that escaped all fisheries, before any loss at dams.
    rates
        i and h of the donor brood.
    mortality : (months,)
        v, as a fraction.
    matures_first
        Whether the run leaves before its last month's natural mortality.

    Returns
    -------
    cohort, river_run
        The cohort, and R with shape (ages, replicates). Both are NaN where a rate reaches 1.

    References
    ----------
    O'Farrell and Satterthwaite (2015), equation 1, solved for N with I = i N.

    Examples
    --------
    The river fishery takes 20%, so 40 spawners were a run of 50. The ocean fishery had taken half.

    >>> ocean = np.zeros((12, 1))
    >>> ocean[0] = 0.5
    >>> rates = FishingRates(ocean=ocean, river=np.array([[0.2]]))
    >>> cohort, run = reconstruct_untagged(np.array([[40.0]]), rates, np.zeros(12), matures_first=False)
    >>> run.item(), cohort.abundance[0].item()
    (50.0, 100.0)
    """
    run = ratio(escaped, 1 - rates.river)
    ocean = np.where(rates.ocean < 1 - 1e-9, rates.ocean, 1)
    cohort = reconstruct(
        ocean, escaped, run - escaped, mortality, matures_first=matures_first, impact_rates=ocean
    )
    return cohort, run
