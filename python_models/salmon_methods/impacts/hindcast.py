"""Impact rates from effort (O'Farrell and Satterthwaite 2015, eq. 1-8).

A stratum is a month, sector and area, and arrays lead with those three axes. Months count from
the start of the projection.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.optimize import elementwise

from salmon_methods.cohorts.projection import project
from salmon_methods.numerics import MONTHS, DataError, Flags, Floats, Integers, ratio

_SEASONS_AT_ONCE = 20_000
"""Years times replicates: few enough to stay in the processor's cache."""


@dataclass(frozen=True)
class Outcome:
    by_sector: Floats
    """Impacts over the starting abundance; (sectors, years, replicates)."""
    is_fished_out: Flags
    """Whether some month's impacts had to be scaled down to its abundance; (years, replicates)."""


def draw_observed(values: Floats, weights: Floats, uniforms: Floats) -> Floats:
    """Draw one year's value a stratum; shape (..., replicates).

    values, weights: (..., years). A year is drawn in proportion to its weight, and a stratum with
    no weight gives NaN.
    uniforms: (..., replicates) to draw strata independently, or (replicates,) to have them all
    draw the same year, as nearly as their weights allow.
    """
    uniforms = np.broadcast_to(uniforms, (*values.shape[:-1], uniforms.shape[-1]))
    drawn = np.full(uniforms.shape, np.nan)
    for stratum in np.ndindex(values.shape[:-1]):
        total = np.cumsum(weights[stratum])
        if total[-1] > 0:
            drawn[stratum] = values[stratum][
                np.searchsorted(total, uniforms[stratum] * total[-1], side="right")
            ]
    return drawn


def borrow(rates: Floats, source_month: Integers) -> Floats:
    """Give each stratum the rates of `source_month` (months, sectors, areas) in its own area."""
    return np.take_along_axis(rates, source_month[..., None], axis=0)


def project_seasons(exposure: Floats, rates: Floats, mortality: float) -> Outcome:
    """Fish a cohort of size 1 through each year's season, for each replicate.

    In each stratum, with f the effort, b the contact rate per unit of effort, p the proportion legal,
    s the release mortality rate and d the drop-off mortality rate::

        contacts    C = b f N
        impacts     I = C (p + (1 - p) s + d)

    The next month's abundance is N' = (N - the sum of I) (1 - v).

    Parameters
    ----------
    exposure : (12, sectors, areas, years)
        f times the impacts per contact, p + (1 - p) s + d.
    rates : (12, sectors, areas, replicates)
        b, in contacts per fish and unit of effort.
    mortality
        v, the monthly natural mortality rate.

    Returns
    -------
    Outcome
        The impact rate of each sector, year and replicate: the sum of I over the first month's N.

    References
    ----------
    O'Farrell and Satterthwaite (2015), equations 1 to 8.

    Examples
    --------
    Two months each take 10% of the fish that are alive: 0.1 + 0.09.

    >>> exposure = np.zeros((12, 1, 1, 1))
    >>> exposure[:2] = 100
    >>> outcome = project_seasons(exposure, rates=np.full((12, 1, 1, 1), 0.001), mortality=0.0)
    >>> round(outcome.by_sector.item(), 6)
    0.19
    """
    years = exposure.shape[-1]
    replicates = rates.shape[-1]
    outcome = Outcome(
        np.empty((exposure.shape[1], years, replicates)), np.empty((years, replicates), dtype=bool)
    )
    for chunk in _chunks(replicates, years):
        monthly = _monthly(exposure, rates[..., chunk])
        exposed, outcome.is_fished_out[:, chunk] = _exposed(monthly.sum(axis=1), mortality)
        outcome.by_sector[..., chunk] = np.einsum("msyr,myr->syr", monthly, exposed)
    return outcome


def calibrate(
    exposure: Floats,
    landings: Floats,
    rates: Floats,
    mortality: float,
    *,
    unknown: Flags,
    sector: int,
    months: Flags,
    harvest_share: float,
) -> Floats:
    """The rate of the `unknown` strata at which `months` take their share of a sector's harvest.

    The share is averaged over the years of `exposure` in which the sector fished. `landings` is
    effort times the legal share, shaped like `exposure`. Returns shape (replicates,).
    """
    fished = landings[:, sector].sum(axis=(0, 1)) > 0
    exposure = exposure[..., fished]
    landings = landings[..., fished]
    unit = unknown[..., None].astype(float)
    impacts_per_rate = _monthly(exposure, unit).sum(axis=1)
    harvest_per_rate = _monthly(landings, unit)[:, sector]
    if not harvest_per_rate[months].any():
        raise DataError("its months have no effort in its years")
    # At this rate fishing takes the entire cohort in every year that has effort in those months.
    highest = 1 / impacts_per_rate[impacts_per_rate > 0].min()

    def solve(known: Floats) -> Floats:
        impacts = _monthly(exposure, known).sum(axis=1)
        harvest = _monthly(landings, known)[:, sector]

        def excess(rate: Floats, replicate: Integers) -> Floats:
            # Indexing would put the replicates first in memory, and slow all that follows.
            exposed, _ = _exposed(impacts.take(replicate, -1) + impacts_per_rate * rate, mortality)
            landed = exposed * (harvest.take(replicate, -1) + harvest_per_rate * rate)
            shares = np.nan_to_num(ratio(landed[months].sum(axis=0), landed.sum(axis=0)))
            return np.asarray(shares.mean(axis=0) - harvest_share)

        # A guess that ignores depletion narrows the search, whichever side of the root it is on.
        odds = harvest_share / (1 - harvest_share)
        guess = np.minimum(2 * odds * harvest.sum(axis=(0, 1)) / harvest_per_rate.sum(), highest)
        replicates = np.arange(len(guess))
        is_above = excess(guess, replicates) >= 0
        root = elementwise.find_root(
            excess,
            (np.where(is_above, 0.0, guess), np.where(is_above, guess, highest)),
            args=(replicates,),
            tolerances={"xatol": highest * 1e-14, "xrtol": 1e-9, "fatol": 1e-10},
        )
        # Where the other months drew no contacts at all, the root tends to 0.
        return np.where(harvest.any(axis=(0, 1)), np.where(root.success, root.x, np.nan), 0.0)

    known = np.where(unknown[..., None], 0.0, rates)
    chunks = _chunks(rates.shape[-1], exposure.shape[-1])
    solved = np.concatenate([solve(known[..., chunk]) for chunk in chunks])
    if not solved.any():
        raise DataError("the sector's other months have no harvest to take a share of")
    if failed := np.isnan(solved).sum():
        raise DataError(f"no rate reaches that share in {failed:,} of {len(solved):,} replicates")
    return solved


def _chunks(replicates: int, years: int) -> Iterator[slice]:
    size = max(_SEASONS_AT_ONCE // max(years, 1), 1)
    return (slice(start, start + size) for start in range(0, replicates, size))


def _monthly(per_rate: Floats, rates: Floats) -> Floats:
    """Sum over areas; (months, sectors, years, replicates). A stratum with no rate has no effort."""
    return per_rate.swapaxes(-1, -2) @ np.nan_to_num(rates)


def _exposed(impact_rates: Floats, mortality: float) -> tuple[Floats, Flags]:
    """Each month's abundance, scaled down where its impacts would exceed it, and where they would."""
    start = np.ones(impact_rates.shape[1:])
    abundance = project(start, np.full(MONTHS, mortality), impact_rates).abundance[:-1]
    return abundance / np.maximum(impact_rates, 1), np.asarray(impact_rates.max(axis=0) > 1)
