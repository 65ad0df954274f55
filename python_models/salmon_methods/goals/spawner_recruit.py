"""Ricker and Beverton-Holt curves, fitted by least squares of ln(R/S) (Satterthwaite 2023, eq. 1).

Ricker:         ln(R/S) = log_alpha - beta S + effects . covariates
Beverton-Holt:  ln(R/S) = log_alpha - ln(1 + beta S) + effects . covariates
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import elementwise, minimize_scalar
from scipy.special import lambertw

from salmon_methods.numerics import DataError, Floats, Integers

Curve = Literal["ricker", "beverton_holt"]
CURVES: tuple[Curve, ...] = ("ricker", "beverton_holt")

# Beverton-Holt's beta times the mean of the spawners is sought between these.
_SEARCHED = np.geomspace(1e-4, 1e4, 161)


@dataclass(frozen=True)
class Fit:
    parameters: Floats
    """log_alpha, beta and each covariate's effect; (parameters, 1 + replicates), the estimate first."""
    standard_errors: Floats
    residuals: Floats
    sigma: float
    aicc: float
    autocorrelation: float | None = None


def fit_curve(
    curve: Curve,
    spawners: Floats,
    recruits: Floats,
    covariates: Floats,
    replicates: int,
    random: np.random.Generator,
    brood_years: Floats | None = None,
) -> Fit:
    """Fit a spawner-recruit curve, and fit it again to each resample of its residuals.

    Parameters
    ----------
    curve
        Ricker or Beverton-Holt.
    spawners, recruits : (years,)
        The parents and the recruits of each brood.
    covariates : (years, any)
        Further predictors of ln(R/S).
    replicates, random
        The number of resamples, and their generator.
    brood_years : (years,), optional
        If given, the residuals of broods k years apart have a correlation of rho ** k.

    Returns
    -------
    Fit
        The estimate and its replicates.
    """
    years, parameters = len(spawners), 2 + covariates.shape[1]
    counted = parameters + 1 + (brood_years is not None)
    if years < counted + 2:  # fewer leave AICc undefined
        raise DataError(f"this fit needs {counted + 2} years, and has {years}")
    scale = spawners.mean()
    relative, observed = spawners / scale, np.log(recruits / spawners)
    linear = np.column_stack([np.ones(years), covariates])
    if np.linalg.matrix_rank(np.column_stack([linear, relative])) < parameters:
        raise DataError("the spawners or a covariate do not vary, or vary together exactly")

    rho, cholesky_factor = None, np.eye(years)
    if brood_years is not None:
        rho, cholesky_factor = _fit_autocorrelation(curve, relative, linear, observed, brood_years)
    whiten = np.asarray(np.linalg.inv(cholesky_factor), dtype=np.float64)
    estimate = _solve(curve, relative, linear, observed[:, None], whiten)
    beta = estimate[1, 0]
    if curve == "beverton_holt" and beta == 0:
        raise DataError("there is no density dependence (beta is not above 0)")
    if curve == "beverton_holt" and beta == _SEARCHED[-1]:
        raise DataError(
            "recruits do not rise with spawners, so alpha and beta cannot be told apart"
        )
    fitted = linear @ np.delete(estimate[:, 0], 1) - density_effect(curve, beta, relative)
    residuals = observed - fitted
    shocks = whiten @ residuals
    variance = shocks @ shocks / (years - parameters)
    slope = relative if curve == "ricker" else relative / (1 + beta * relative)
    jacobian = whiten @ np.insert(linear, 1, -slope, axis=1)
    errors = np.sqrt(variance * np.diag(np.linalg.inv(jacobian.T @ jacobian)))

    # Residuals are smaller than the errors that they estimate, by the parameters fitted.
    centered = shocks if rho is None else shocks - shocks.mean()
    noise = cholesky_factor @ random.choice(
        centered * np.sqrt(years / (years - parameters)), (years, replicates)
    )
    estimates = np.hstack(
        [estimate, _solve(curve, relative, linear, fitted[:, None] + noise, whiten)]
    )
    estimates[1] /= scale
    errors[1] /= scale
    with np.errstate(divide="ignore"):
        deviance = years * (np.log(2 * np.pi * (shocks @ shocks) / years) + 1)
    deviance += 2 * np.log(cholesky_factor.diagonal()).sum()
    aicc = deviance + 2 * counted * years / (years - counted - 1)
    return Fit(estimates, errors, residuals, float(np.sqrt(variance)), float(aicc), rho)


def _fit_autocorrelation(
    curve: Curve, spawners: Floats, linear: Floats, observed: Floats, brood_years: Floats
) -> tuple[float, Floats]:
    """Rho by restricted maximum likelihood, and the matrix that gives independent shocks that correlation."""
    lags = np.abs(brood_years[:, None] - brood_years)

    def deviance(rho: float) -> float:
        whiten = np.linalg.inv(np.linalg.cholesky(rho**lags))
        estimate = _solve(curve, spawners, linear, observed[:, None], whiten)[:, 0]
        fitted = linear @ np.delete(estimate, 1) - density_effect(curve, estimate[1], spawners)
        shocks, design = whiten @ (observed - fitted), whiten @ np.column_stack([linear, spawners])
        scatter = (len(shocks) - design.shape[1]) * np.log(shocks @ shocks + 1e-300)
        return float(
            scatter - 2 * np.log(whiten.diagonal()).sum() + np.linalg.slogdet(design.T @ design)[1]
        )

    rho = float(minimize_scalar(deviance, bounds=(-0.9, 0.9), options={"xatol": 1e-4}).x)
    return rho, np.asarray(np.linalg.cholesky(rho**lags), dtype=float)


def density_effect(curve: Curve, beta: ArrayLike, spawners: ArrayLike) -> Floats:
    """What density takes from ln(R/S)."""
    product = np.asarray(np.multiply(beta, spawners), dtype=float)
    return product if curve == "ricker" else np.log1p(product)


def _solve(
    curve: Curve, spawners: Floats, linear: Floats, observed: Floats, whiten: Floats
) -> Floats:
    """Generalized least squares for each column of `observed`; shape (parameters, columns)."""
    if curve == "ricker" or observed.size == 0:
        return np.linalg.pinv(whiten @ np.insert(linear, 1, -spawners, axis=1)) @ whiten @ observed

    # Given beta the rest is linear, so search for beta alone: on a grid, then exactly.
    solver = np.linalg.pinv(whiten @ linear) @ whiten
    residual_maker = whiten.T @ whiten @ (np.eye(len(spawners)) - linear @ solver)
    densities = np.log1p(np.outer(spawners, _SEARCHED))
    effects = residual_maker @ densities
    squares = (effects * densities).sum(axis=0)[:, None] + 2 * effects.T @ observed
    best = squares.argmin(axis=0)

    def gradient(beta: Floats, column: Integers) -> Floats:
        product = spawners[:, None] * beta
        residuals = residual_maker @ (observed[:, column] + np.log1p(product))
        return np.asarray((residuals * spawners[:, None] / (1 + product)).sum(axis=0))

    bracket = [_SEARCHED[np.clip(best + step, 0, len(_SEARCHED) - 1)] for step in (-1, 1)]
    root = elementwise.find_root(gradient, bracket, args=(np.arange(len(best)),))
    beta = np.where(root.success, root.x, np.where(best == 0, 0.0, _SEARCHED[best]))
    return np.insert(solver @ (observed + np.log1p(np.outer(spawners, beta))), 1, beta, axis=0)


def spawners_for_fraction(fraction: ArrayLike, beta: float) -> Floats:
    """The fewest spawners that give a fraction Y of a Ricker curve's peak: -W0(-Y/e) / beta."""
    wanted = np.asarray(fraction, dtype=float)
    return np.where(wanted < 1, -lambertw(-wanted / np.e).real, 1.0) / beta


def production_fraction(curve: Curve, beta: float, spawners: Floats) -> Floats:
    """Recruits as a fraction of the Ricker peak, or of the Beverton-Holt asymptote."""
    product = beta * spawners
    return product * np.exp(1 - product) if curve == "ricker" else product / (1 + product)


def reference_points(curve: Curve, log_alpha: Floats, beta: Floats) -> dict[str, Floats]:
    """S_max, and for adult recruits S_MSY, U_MSY, S_eq and S_gen, the spawners that yield S_MSY recruits.

    With no density dependence the spawner levels are infinite, and with alpha of 1 or less there
    is no yield, so those of the yield are 0. Ricker's are exact (Scheuerell 2016).
    """
    log_alpha, beta = np.maximum(log_alpha, 0), np.maximum(beta, 0)
    alpha = np.exp(log_alpha)
    with np.errstate(divide="ignore", invalid="ignore"):
        if curve == "ricker":
            u_msy = 1 - lambertw(np.exp(1 - log_alpha)).real
            s_max, s_msy, s_gen = 1 / beta, u_msy / beta, -lambertw(-u_msy / alpha).real / beta
            s_eq = log_alpha / beta
        else:
            root = np.sqrt(alpha)
            u_msy, s_msy = 1 - 1 / root, (root - 1) / beta
            s_max, s_gen = np.full_like(beta, np.nan), s_msy / (alpha - root + 1)
            s_eq = (alpha - 1) / beta
    return {"s_max": s_max, "s_msy": s_msy, "u_msy": u_msy, "s_gen": s_gen, "s_eq": s_eq}
