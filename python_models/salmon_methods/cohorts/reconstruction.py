"""Cohort reconstruction (Satterthwaite et al. 2023; Grover et al. 2004, Appendix I).

Months count from the start of age 2. The last axis of every array is the replicate.
"""

from dataclasses import dataclass

import numpy as np

from salmon_methods.cohorts.projection import Projection, project
from salmon_methods.numerics import MONTHS, Floats, ratio

FIRST_AGE = 2


@dataclass(frozen=True)
class Cohort:
    abundance: Floats
    """Ocean abundance at the start of each month and after the last; (months + 1, replicates)."""
    natural_deaths: Floats
    """(months, replicates)"""
    impact_rate: Floats
    """An age's impacts over its starting abundance; (ages, replicates)."""
    maturation_rate: Floats
    """The run over the run plus the fish that stay; (ages, replicates)."""
    spawner_reduction_rate: Floats
    """From ocean and river fishing, all ages; (replicates,)."""
    adult_ocean_reduction_rate: Floats
    """From ocean fishing, age 3 and older; (replicates,)."""
    unfished: Projection
    """The same cohort with no fishing. All that are alive at its last age mature then."""


def reconstruct(
    impacts: Floats,
    spawners: Floats,
    river_harvest: Floats,
    mortality: Floats,
    *,
    matures_first: bool = False,
    last_maturation: Floats | float = 1.0,
    min_remaining: Floats | float = 0.0,
    impact_rates: Floats | None = None,
) -> Cohort:
    """Reconstruct a cohort backwards from the end of its last age.

    Parameters
    ----------
    impacts
        Ocean fishing mortality, (months, replicates), twelve months per age.
    spawners, river_harvest
        Fish, (ages, replicates).
    mortality
        Natural mortality of each month, (months,).
    matures_first
        The run leaves before its last month's natural mortality, not after.
    last_maturation
        The maturation rate of the last age. Under 1, fish are still at sea after it.
    min_remaining
        The fewest fish that can have been at sea after it.
    impact_rates
        Monthly impacts over abundance, which take the place of `impacts` for an untagged cohort.

    Returns
    -------
    Cohort
        Its abundance and rates, for each replicate.
    """
    run = spawners + river_harvest
    survival = 1 - mortality
    # The fish that stay are counted when the run leaves, which may be a month's mortality early.
    staying_survival = survival[MONTHS - 1 :: MONTHS] if matures_first else np.ones(len(run))
    remaining_abundance = run[-1] * (1 - last_maturation) / last_maturation
    remaining_abundance = np.maximum(remaining_abundance, min_remaining / staying_survival[-1])

    abundance = np.empty((len(impacts) + 1, impacts.shape[1]))
    abundance[-1] = remaining_abundance * staying_survival[-1]
    natural_deaths = np.empty_like(impacts)
    for month in reversed(range(len(impacts))):
        leaving = run[month // MONTHS] if month % MONTHS == MONTHS - 1 else 0.0
        survivors = abundance[month + 1] if matures_first else abundance[month + 1] + leaving
        exposed = survivors / survival[month]
        natural_deaths[month] = exposed * mortality[month]
        abundance[month] = exposed + (leaving if matures_first else 0.0)
        if impact_rates is None:
            abundance[month] += impacts[month]
        else:
            abundance[month] = ratio(abundance[month], np.maximum(1 - impact_rates[month], 0))
    if impact_rates is not None:
        impacts = impact_rates * abundance[:-1]

    immature = abundance[MONTHS::MONTHS] / staying_survival[:, None]
    maturation = ratio(run, run + immature)

    # In the unfished cohort, fish still immature at the last age seen mature then.
    schedule = np.nan_to_num(maturation, nan=1.0)
    schedule[-1] = 1.0
    unfished = project(abundance[0], mortality, None, schedule, matures_first=matures_first)
    return Cohort(
        abundance,
        natural_deaths,
        ratio(impacts.reshape(len(run), MONTHS, -1).sum(axis=1), abundance[:-1:MONTHS]),
        maturation,
        _reduction(spawners.sum(axis=0) + remaining_abundance, unfished.run.sum(axis=0)),
        _reduction(run[1:].sum(axis=0) + remaining_abundance, unfished.run[1:].sum(axis=0)),
        unfished,
    )


def _reduction(observed: Floats, unfished: Floats) -> Floats:
    """One less the ratio, with the rounding error of an unfished cohort set to exactly 0."""
    rate = 1 - ratio(observed, unfished)
    return np.where(np.abs(rate) < 1e-12, 0.0, rate)
