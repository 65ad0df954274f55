"""Fit each spawner-recruit series, and lay the fits out as rows."""

import numpy as np

from salmon_methods.goals.production import Broods, ProductionSettings, fit_production
from salmon_methods.goals.spawner_recruit import Curve, Fit
from salmon_methods.numerics import DataError, Floats, interval
from salmon_tables.records import as_record
from salmon_tables.relations import Row, column, with_interval
from salmon_tables.schemas import schema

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
    estimates=["log_alpha", "beta", "covariate_effect", "s_max", "s_msy", "u_msy", "s_gen", "s_eq"],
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
    arrays = Broods(
        brood_years=column(broods, "brood_year"),
        spawners=column(broods, "spawners"),
        recruits=column(broods, "recruits"),
        covariates=covariates,
    )
    try:
        production = fit_production(as_record(ProductionSettings, series), curve, arrays)
    except DataError as error:
        return [{**summary, "reason": str(error)}]

    fit = production.fit
    summary |= {
        "reason": production.reason,
        "sigma": fit.sigma,
        "aicc": fit.aicc,
        "autocorrelation": fit.autocorrelation,
        "log_alpha_at_mean": production.log_alpha_at_mean,
        **_parameter("log_alpha", fit, index=0),
        **_parameter("beta", fit, index=1),
    }
    for name, values in production.reference_points.items():
        summary |= _estimate(name, values)
    if series["covariates"]:
        summary |= _parameter("covariate_effect", fit, index=2)
    effects = [
        {
            **keys,
            "level": "covariate",
            "covariate": name,
            **_parameter("covariate_effect", fit, index),
        }
        for index, name in enumerate(series["covariates"], start=2)
    ]
    residuals = (
        {**keys, "level": "brood", "brood_year": brood["brood_year"], "residual": residual}
        for brood, residual in zip(broods, fit.residuals, strict=True)
    )
    return [summary, *effects, *residuals]


def _estimate(name: str, values: Floats) -> Row:
    with np.errstate(invalid="ignore"):  # an unbounded limit is NaN
        return with_interval(name, values[0], interval(values[1:]))


def _parameter(name: str, fit: Fit, index: int) -> Row:
    return {**_estimate(name, fit.parameters[index]), f"{name}_se": fit.standard_errors[index]}
