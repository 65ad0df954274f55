"""One spawner-recruit series: its fitted curve, and the reference points that the fit supports."""

from dataclasses import dataclass, replace

import numpy as np

from salmon_methods.goals.spawner_recruit import Curve, Fit, fit_curve, reference_points
from salmon_methods.numerics import DataError, Flags, Floats, random_stream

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
    stated_covariates: Floats | float = np.nan
    """The value of each at which reference points are given. NaN is its mean."""
    jack_share: float = 0
    """Of the recruits. Jacks do not replace the spawners."""


@dataclass(frozen=True)
class Broods:
    """Arrays have shape (years,), and the covariates (years, any)."""

    brood_years: Floats
    spawners: Floats
    recruits: Floats
    covariates: Floats

    def only(self, chosen: Flags) -> "Broods":
        return Broods(**{name: values[chosen] for name, values in vars(self).items()})


@dataclass(frozen=True)
class Production:
    fit: Fit
    log_alpha_at_mean: float
    """At the covariates' stated or mean values, with the lognormal correction if that is applied."""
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
    stated = settings.stated_covariates
    covariates = np.where(np.isnan(stated), broods.covariates.mean(axis=0), stated)
    log_alpha = fit.parameters[0] + covariates @ fit.parameters[2:]
    if settings.is_mean_corrected:
        log_alpha = log_alpha + fit.sigma**2 / 2
    points = reference_points(curve, log_alpha + np.log1p(-settings.jack_share), beta)

    reason = None
    if beta[0] <= 0:
        supported = {}
        reason = "there is no density dependence (beta is not above 0)"
    elif not settings.has_adult_recruits:
        supported = {"s_max": points.s_max}
    elif np.exp(log_alpha[0]) * (1 - settings.jack_share) <= _LEAST_ALPHA:
        supported = {"s_max": points.s_max}
        reason = f"there is no yield to speak of (alpha is {np.exp(log_alpha[0]):.2f})"
    else:
        supported = vars(points)
    return Production(
        fit=fit, log_alpha_at_mean=log_alpha[0], reference_points=supported, reason=reason
    )


def changes_without(
    settings: ProductionSettings, curve: Curve, broods: Broods, excluded: Flags
) -> dict[str, float] | None:
    """The relative change in alpha, beta and any S_MSY when the curve is fitted without some broods.

    None if either set of broods supports no curve, or if only one of them supports a reference point.

    Examples
    --------
    Eight broods lie on one curve. The ninth, at their mean spawners, has eight times its recruits.

    >>> spawners = np.array([100.0, 200, 300, 400, 600, 700, 800, 900, 500])
    >>> is_last = np.arange(9) == 8
    >>> recruits = spawners * np.exp(2 - 0.001 * spawners) * np.where(is_last, 8, 1)
    >>> broods = Broods(np.arange(9.0), spawners, recruits, covariates=np.empty((9, 0)))
    >>> settings = ProductionSettings("a", True, False, False, replicates=0, seed=1)
    >>> round(changes_without(settings, "ricker", broods, is_last)["alpha"], 3)
    -0.206
    """

    def estimates(chosen: Broods) -> dict[str, float]:
        production = fit_production(replace(settings, replicates=0), curve, chosen)
        values = {
            "alpha": np.exp(production.log_alpha_at_mean),
            "beta": production.fit.parameters[1, 0],
        }
        if "s_msy" in production.reference_points:
            values["S_MSY"] = production.reference_points["s_msy"][0]
        return values

    try:
        before = estimates(broods)
        after = estimates(broods.only(~excluded))
    except DataError:
        return None
    if before.keys() != after.keys() or before["beta"] * after["beta"] <= 0:
        return None
    return {name: float(after[name] / before[name] - 1) for name in before}
