"""The monthly forward projection behind the unfished cohort, the hindcast and the forecast."""

from dataclasses import dataclass

import numpy as np

from salmon_methods.numerics import MONTHS, Floats


@dataclass(frozen=True)
class Projection:
    abundance: Floats
    """Ocean abundance at the start of each month and after the last; shape (months + 1, ...)."""
    run: Floats
    """Fish that left for the river at the end of each age; shape (ages, ...)."""


def project(
    start: Floats,
    mortality: Floats,
    impact_rates: Floats | None = None,
    maturation: Floats | None = None,
    *,
    matures_first: bool = False,
) -> Projection:
    """Carry a cohort forward: N' = (N - I)(1 - v) (O'Farrell and Satterthwaite 2015, eq. 1).

    Parameters
    ----------
    start
        Fish at the start of the first month, any shape.
    mortality
        v, shape (months,).
    impact_rates
        I / N, shape (months, ...); a month's impacts are capped at N. None is no fishing.
    maturation
        Shape (ages, ...), applied in every twelfth month; before that month's natural
        mortality with `matures_first`, otherwise after it.

    Returns
    -------
    Projection
        The cohort month by month.
    """
    abundance = np.empty((len(mortality) + 1, *start.shape))
    run = np.zeros((len(mortality) // MONTHS, *start.shape))
    abundance[0] = start
    for month, survival in enumerate(1 - mortality):
        alive = abundance[month]
        if impact_rates is not None:
            alive = alive * np.maximum(1 - impact_rates[month], 0)
        if maturation is not None and month % MONTHS == MONTHS - 1:
            age = month // MONTHS
            run[age] = alive * maturation[age] * (1 if matures_first else survival)
            alive = alive * (1 - maturation[age])
        abundance[month + 1] = alive * survival
    return Projection(abundance, run)
