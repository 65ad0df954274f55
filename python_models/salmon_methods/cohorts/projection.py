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
    """Project a cohort forward month by month.

    With N the ocean abundance at the start of a month, I its impacts and v its natural mortality rate::

        N' = (N - I) (1 - v)

    Parameters
    ----------
    start : (...)
        N of the first month, in fish.
    mortality : (months,)
        v, as a fraction.
    impact_rates : (months, ...), optional
        I / N. A month's impacts are capped at N. By default there is no fishing.
    maturation : (ages, ...), optional
        The fraction that leaves for the river in every twelfth month. By default none does.
    matures_first
        Whether the run leaves before that month's natural mortality.

    Returns
    -------
    Projection
        The ocean abundance of each month, and the run of each age.

    References
    ----------
    O'Farrell and Satterthwaite (2015), equation 1.

    Examples
    --------
    Fishing takes 20% in the first month, and half of the survivors die in each month.

    >>> projection = project(
    ...     start=np.array([100.0]), mortality=np.array([0.5, 0.5]), impact_rates=np.array([[0.2], [0]])
    ... )
    >>> projection.abundance[:, 0].tolist()
    [100.0, 40.0, 20.0]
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
