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
    """By age: the untagged fish of a count, aged by their scales, less the hatchery's. It can be negative.

    tagged: of all ages. shares, untagged_hatchery: (ages, replicates).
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
    low, high = np.zeros_like(count), np.ones_like(count)
    for _ in range(_BISECTIONS):  # for the female share of the untagged fish
        share = (low + high) / 2
        parts = np.array([share * shares[0], (1 - share) * shares[1]])
        female_at_age = np.nan_to_num(ratio(parts[0], parts.sum(axis=0)), nan=female_share)
        females = untagged * share + (tagged * female_at_age).sum(axis=0)
        is_low = females < count * female_share
        low, high = np.where(is_low, share, low), np.where(is_low, high, share)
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

    deaths: by year, age and month since the birthday, those that the year's contacts would have been at that age.
    None if a year has no tagged brood with rates.
    """
    by_age = []
    for age in range(FIRST_AGE + 1, FIRST_AGE + ages):
        year, abundance, missed = brood_year + age, [], []
        for index in range(1, ages):
            if (donor := donors.get(year - FIRST_AGE - index)) and donor.ages > index:
                months = slice(index * MONTHS, (index + 1) * MONTHS)
                abundance.append(donor.cohort.abundance[months])
                missed.append(donor.removals.missed_impacts[months])
        if not abundance:
            return None
        # The ages together are one sample, and so have half a tag between them.
        dead = np.mean(missed, axis=0)
        for month in range(MONTHS):
            dead[month] += deaths.get((year, age, month), 0)
        by_age.append(np.nan_to_num(ratio(dead, np.sum(abundance, axis=0))))
    ocean = np.vstack([np.zeros_like(by_age[0]), *by_age])
    return FishingRates(ocean, np.zeros((ages, ocean.shape[1])))


def reconstruct_untagged(
    escaped: Floats, rates: FishingRates, mortality: Floats, *, matures_first: bool
) -> tuple[Cohort, Floats]:
    """Reconstruct an untagged cohort, in which all fish mature by the last age, under borrowed rates.

    Parameters
    ----------
    escaped : (ages, replicates)
        The fish that escaped all fisheries, before any loss at dams.
    rates
        The fishing rates of the donor brood.
    mortality : (months,)
        Monthly natural mortality rates.
    matures_first
        Whether fish mature before the last month's natural mortality.

    Returns
    -------
    cohort, river_run
        Both are NaN where a rate reaches 1.
    """
    run = ratio(escaped, 1 - rates.river)
    ocean = np.where(rates.ocean < 1 - 1e-9, rates.ocean, 1)
    cohort = reconstruct(
        ocean, escaped, run - escaped, mortality, matures_first=matures_first, impact_rates=ocean
    )
    return cohort, run
