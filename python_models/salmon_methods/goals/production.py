"""One spawner-recruit series: its fitted curve, and the reference points that the fit supports."""

from dataclasses import dataclass

import numpy as np

from salmon_methods.goals.spawner_recruit import Curve, Fit, fit_curve, reference_points
from salmon_methods.numerics import Floats, random_stream

_LEAST_ALPHA = 1.1
"""Nearer to 1, S_MSY is all noise."""


@dataclass(frozen=True)
class ProductionSettings:
    series: str
    has_adult_recruits: bool
    is_autocorrelated: bool
    is_mean_corrected: bool
    """Whether the reference points are of the mean curve, and not of the median one."""
    replicates: int
    seed: int


@dataclass(frozen=True)
class Broods:
    """Arrays have shape (years,), and the covariates (years, any)."""

    brood_years: Floats
    spawners: Floats
    recruits: Floats
    covariates: Floats


@dataclass(frozen=True)
class Production:
    fit: Fit
    log_alpha_at_mean: float
    """At the mean of the covariates, with the lognormal correction if that is applied."""
    reference_points: dict[str, Floats]
    """Those that the fit supports, by name; (1 + replicates,)."""
    reason: str | None
    """Why some are missing."""


def fit_production(settings: ProductionSettings, curve: Curve, broods: Broods) -> Production:
    """Raises `DataError`, with the reason, if the broods support no curve."""
    fit = fit_curve(
        curve=curve,
        spawners=broods.spawners,
        recruits=broods.recruits,
        covariates=broods.covariates,
        replicates=settings.replicates,
        random=random_stream(settings.seed, "spawner_recruit", settings.series),
        brood_years=broods.brood_years if settings.is_autocorrelated else None,
    )
    beta = fit.parameters[1]
    log_alpha = fit.parameters[0] + broods.covariates.mean(axis=0) @ fit.parameters[2:]
    if settings.is_mean_corrected:
        log_alpha = log_alpha + fit.sigma**2 / 2
    points = reference_points(curve, log_alpha, beta)

    reason = None
    if beta[0] <= 0:
        supported = {}
        reason = "there is no density dependence (beta is not above 0)"
    elif not settings.has_adult_recruits:
        supported = {"s_max": points.s_max}
    elif log_alpha[0] <= np.log(_LEAST_ALPHA):
        supported = {"s_max": points.s_max}
        reason = f"there is no yield to speak of (alpha is {np.exp(log_alpha[0]):.2f})"
    else:
        supported = vars(points)
    return Production(
        fit=fit, log_alpha_at_mean=log_alpha[0], reference_points=supported, reason=reason
    )
