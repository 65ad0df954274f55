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
    """The run over the run plus the immature fish; (ages, replicates)."""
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

    With N the ocean abundance at the start of a month, N' that of the next month, I the impacts,
    v the natural mortality rate, and R the river run, which is 0 except in an age's last month::

        N = (N' + R) / (1 - v) + I      by default
        N = N' / (1 - v) + R + I        with `matures_first`

    Parameters
    ----------
    impacts : (months, replicates)
        I, in fish. There are twelve months per age.
    spawners, river_harvest : (ages, replicates)
        Fish. Their sum is R.
    mortality : (months,)
        v, as a fraction.
    matures_first
        Whether the run leaves before its last month's natural mortality.
    last_maturation : float or (replicates,)
        The maturation rate m of the last age. R (1 - m) / m fish remain in the ocean after it.
    min_remaining : float or (replicates,)
        The fewest fish that can have remained in the ocean after the last age.
    impact_rates : (months, replicates), optional
        I / N, which takes the place of `impacts` for an untagged cohort.

    Returns
    -------
    Cohort
        Its abundance and rates, for each replicate.

    References
    ----------
    The default order is that of Satterthwaite et al. (2023), "Cohort Reconstruction".
    The other is that of Grover et al. (2004), Appendix I.

    Examples
    --------
    One age, in which 20 fish are caught in the first month, half of the rest die in the second,
    and 40 spawn. There were 40 / 0.5 + 20 fish, of which 50 would have spawned with no fishing.

    >>> impacts = np.zeros((12, 1))
    >>> impacts[0] = 20
    >>> mortality = np.zeros(12)
    >>> mortality[1] = 0.5
    >>> cohort = reconstruct(
    ...     impacts, spawners=np.array([[40.0]]), river_harvest=np.zeros((1, 1)), mortality=mortality
    ... )
    >>> cohort.abundance[:3, 0].tolist()
    [100.0, 80.0, 40.0]
    >>> cohort.impact_rate.item(), round(cohort.spawner_reduction_rate.item(), 6)
    (0.2, 0.2)
    """
    run = spawners + river_harvest
    survival = 1 - mortality
    # The immature fish are counted when the run leaves, which may be a month's mortality early.
    immature_survival = survival[MONTHS - 1 :: MONTHS] if matures_first else np.ones(len(run))
    remaining_abundance = run[-1] * (1 - last_maturation) / last_maturation
    remaining_abundance = np.maximum(remaining_abundance, min_remaining / immature_survival[-1])

    abundance = np.empty((len(impacts) + 1, impacts.shape[1]))
    abundance[-1] = remaining_abundance * immature_survival[-1]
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

    immature = abundance[MONTHS::MONTHS] / immature_survival[:, None]
    maturation = ratio(run, run + immature)

    # In the unfished cohort, fish still immature at the last age seen mature then.
    schedule = np.nan_to_num(maturation, nan=1.0)
    schedule[-1] = 1.0
    unfished = project(abundance[0], mortality, None, schedule, matures_first=matures_first)
    return Cohort(
        abundance=abundance,
        natural_deaths=natural_deaths,
        impact_rate=ratio(impacts.reshape(len(run), MONTHS, -1).sum(axis=1), abundance[:-1:MONTHS]),
        maturation_rate=maturation,
        spawner_reduction_rate=_reduction(
            spawners.sum(axis=0) + remaining_abundance, unfished.run.sum(axis=0)
        ),
        adult_ocean_reduction_rate=_reduction(
            run[1:].sum(axis=0) + remaining_abundance, unfished.run[1:].sum(axis=0)
        ),
        unfished=unfished,
    )


def _reduction(observed: Floats, unfished: Floats) -> Floats:
    """One less the ratio, with the rounding error of an unfished cohort set to exactly 0."""
    rate = 1 - ratio(observed, unfished)
    return np.where(np.abs(rate) < 1e-12, 0.0, rate)
