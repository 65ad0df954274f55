"""Fit each spawner-recruit series, and lay the fits out as rows."""

import numpy as np

from salmon_methods.goals.spawner_recruit import Curve, Fit, fit_curve, reference_points
from salmon_methods.numerics import DataError, Floats, interval, random_stream
from salmon_tables.relations import Row, column, with_interval
from salmon_tables.schemas import schema

_LEVELS: tuple[str, ...] = ("s_max", "s_msy", "u_msy", "s_gen", "s_eq")
_LEAST_ALPHA = 1.1
"""Nearer to 1, S_MSY is all noise."""
_ESTIMATES = ("log_alpha", "beta", "covariate_effect", *_LEVELS)
COLUMNS = schema(
    text=["level", "series", "model", "reason", "covariate"],
    integer=["years", "brood_year"],
    boolean=["is_simulated", "is_mean_corrected"],
    number=[
        "sigma",
        "aicc",
        "autocorrelation",
        "log_alpha_se",
        "beta_se",
        "covariate_effect_se",
        "log_alpha_at_mean",
        "residual",
    ],
    estimates=_ESTIMATES,
)


def fit_rows(series: Row, curve: Curve, broods: list[Row]) -> list[Row]:
    """One row of level `fit`, then one for each `covariate` and each `brood`."""
    keys = {"series": series["series"], "model": curve, "is_simulated": series["is_simulated"]}
    summary = {
        **keys,
        "level": "fit",
        "years": len(broods),
        "is_mean_corrected": series["is_mean_corrected"],
    }
    covariates = np.array([brood["covariates"] for brood in broods], dtype=float)
    covariates = covariates.reshape(len(broods), len(series["covariates"]))
    try:
        fit = fit_curve(
            curve,
            column(broods, "spawners"),
            column(broods, "recruits"),
            covariates,
            series["replicates"],
            random_stream(series["seed"], "spawner_recruit", series["series"]),
            column(broods, "brood_year") if series["is_autocorrelated"] else None,
        )
    except DataError as error:
        return [{**summary, "reason": str(error)}]

    effects = [
        {**keys, "level": "covariate", "covariate": name, **_parameter("covariate_effect", fit, at)}
        for at, name in enumerate(series["covariates"], 2)
    ]
    log_alpha = fit.parameters[0] + covariates.mean(axis=0) @ fit.parameters[2:]
    if series["is_mean_corrected"]:
        log_alpha = log_alpha + fit.sigma**2 / 2
    levels = reference_points(curve, log_alpha, fit.parameters[1])
    wanted = _LEVELS if series["has_adult_recruits"] else _LEVELS[:1]
    if fit.parameters[1, 0] <= 0:
        wanted, summary["reason"] = (), "there is no density dependence (beta is not above 0)"
    elif series["has_adult_recruits"] and log_alpha[0] <= np.log(_LEAST_ALPHA):
        wanted = _LEVELS[:1]
        summary["reason"] = f"there is no yield to speak of (alpha is {np.exp(log_alpha[0]):.2f})"
    for name in wanted:
        summary |= _estimate(name, levels[name])
    summary |= _parameter("log_alpha", fit, 0) | _parameter("beta", fit, 1)
    summary |= _parameter("covariate_effect", fit, 2) if effects else {}
    summary |= {
        "sigma": fit.sigma,
        "aicc": fit.aicc,
        "autocorrelation": fit.autocorrelation,
        "log_alpha_at_mean": log_alpha[0],
    }
    residuals = (
        {**keys, "level": "brood", "brood_year": brood["brood_year"], "residual": residual}
        for brood, residual in zip(broods, fit.residuals, strict=True)
    )
    return [summary, *effects, *residuals]


def _estimate(name: str, values: Floats) -> Row:
    with np.errstate(invalid="ignore"):  # an unbounded end is NaN
        return with_interval(name, values[0], interval(values[1:]))


def _parameter(name: str, fit: Fit, index: int) -> Row:
    return {**_estimate(name, fit.parameters[index]), f"{name}_se": fit.standard_errors[index]}
