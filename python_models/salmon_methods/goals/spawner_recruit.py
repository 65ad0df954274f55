"""Ricker and Beverton-Holt curves, and their reference points."""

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
    """Fit a spawner-recruit curve by least squares, and fit it again to each resample of its residuals.

    With S the spawners, R the recruits and x the covariates::

        ln(R / S) = ln alpha - beta S + effects . x             Ricker
        ln(R / S) = ln alpha - ln(1 + beta S) + effects . x     Beverton-Holt

    Parameters
    ----------
    curve
        Ricker or Beverton-Holt.
    spawners, recruits : (years,)
        S and R of each brood, in fish.
    covariates : (years, any)
        x, further predictors of ln(R / S).
    replicates, random
        The number of resamples, and their generator.
    brood_years : (years,), optional
        If given, the residuals of broods k years apart have a correlation of rho ** k.

    Returns
    -------
    Fit
        The estimate and its replicates. beta is per spawner.

    References
    ----------
    The Ricker curve is equation 1 of Satterthwaite (2023), whose alpha is ln alpha here.

    Examples
    --------
    ln(R / S) is 2 - 0.001 S, plus errors that neither shift nor tilt the line.

    >>> spawners = np.array([100.0, 200, 300, 400, 500])
    >>> recruits = spawners * np.exp(2 - 0.001 * spawners + [0.1, -0.1, 0, -0.1, 0.1])
    >>> fit = fit_curve(
    ...     "ricker", spawners, recruits, np.empty((5, 0)), replicates=0, random=np.random.default_rng(1)
    ... )
    >>> fit.parameters[:, 0].round(6).tolist()
    [2.0, 0.001]
    """
    years = len(spawners)
    parameters = 2 + covariates.shape[1]
    aicc_parameters = parameters + 1  # and sigma
    if brood_years is not None:
        aicc_parameters += 1  # and rho
    if years < aicc_parameters + 2:  # fewer leave AICc undefined
        raise DataError(f"this fit needs {aicc_parameters + 2} years, and has {years}")
    scale = spawners.mean()
    relative = spawners / scale
    observed = np.log(recruits / spawners)
    linear = np.column_stack([np.ones(years), covariates])
    if np.linalg.matrix_rank(np.column_stack([linear, relative])) < parameters:
        raise DataError("the spawners or a covariate do not vary, or vary together exactly")

    rho = None
    cholesky_factor = np.eye(years)
    if brood_years is not None:
        rho, cholesky_factor = _fit_autocorrelation(
            curve=curve,
            spawners=relative,
            linear=linear,
            observed=observed,
            brood_years=brood_years,
        )
    whiten = np.asarray(np.linalg.inv(cholesky_factor), dtype=np.float64)
    estimate = _solve(
        curve=curve, spawners=relative, linear=linear, observed=observed[:, None], whiten=whiten
    )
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

    # Fitting makes residuals smaller than the true errors, so they are scaled up by the degrees of freedom.
    centered = shocks if rho is None else shocks - shocks.mean()
    noise = cholesky_factor @ random.choice(
        centered * np.sqrt(years / (years - parameters)), (years, replicates)
    )
    estimates = np.hstack(
        [
            estimate,
            _solve(
                curve=curve,
                spawners=relative,
                linear=linear,
                observed=fitted[:, None] + noise,
                whiten=whiten,
            ),
        ]
    )
    estimates[1] /= scale
    errors[1] /= scale
    with np.errstate(divide="ignore"):
        deviance = years * (np.log(2 * np.pi * (shocks @ shocks) / years) + 1)
    deviance += 2 * np.log(cholesky_factor.diagonal()).sum()
    aicc = deviance + 2 * aicc_parameters * years / (years - aicc_parameters - 1)
    return Fit(
        parameters=estimates,
        standard_errors=errors,
        residuals=residuals,
        sigma=float(np.sqrt(variance)),
        aicc=float(aicc),
        autocorrelation=rho,
    )


def _fit_autocorrelation(
    curve: Curve, spawners: Floats, linear: Floats, observed: Floats, brood_years: Floats
) -> tuple[float, Floats]:
    """Rho by restricted maximum likelihood, and the matrix that gives independent shocks that correlation."""
    lags = np.abs(brood_years[:, None] - brood_years)

    def deviance(rho: float) -> float:
        whiten = np.linalg.inv(np.linalg.cholesky(rho**lags))
        estimate = _solve(
            curve=curve, spawners=spawners, linear=linear, observed=observed[:, None], whiten=whiten
        )[:, 0]
        fitted = linear @ np.delete(estimate, 1) - density_effect(curve, estimate[1], spawners)
        shocks = whiten @ (observed - fitted)
        design = whiten @ np.column_stack([linear, spawners])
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
    nearest = squares.argmin(axis=0)

    def gradient(beta: Floats, column: Integers) -> Floats:
        product = spawners[:, None] * beta
        residuals = residual_maker @ (observed[:, column] + np.log1p(product))
        return np.asarray((residuals * spawners[:, None] / (1 + product)).sum(axis=0))

    bracket = [_SEARCHED[np.clip(nearest + step, 0, len(_SEARCHED) - 1)] for step in (-1, 1)]
    root = elementwise.find_root(gradient, bracket, args=(np.arange(len(nearest)),))
    beta = np.where(root.success, root.x, np.where(nearest == 0, 0.0, _SEARCHED[nearest]))
    return np.insert(solver @ (observed + np.log1p(np.outer(spawners, beta))), 1, beta, axis=0)


def spawners_for_fraction(fraction: ArrayLike, beta: float) -> Floats:
    """The fewest spawners that give a fraction Y of a Ricker curve's maximum recruitment.

    It solves beta S exp(1 - beta S) = Y. With W the principal branch of Lambert's function::

        S = -W(-Y / e) / beta

    Parameters
    ----------
    fraction : (...)
        Y, from 0 to 1.
    beta
        The density dependence, per spawner.

    Returns
    -------
    (...)
        S, in fish.

    References
    ----------
    Satterthwaite (2023), equation 1 and "Determining Escapement Needed for Varying Levels of Production".

    Examples
    --------
    S_max is 1,000, and half of it gives Y = 0.5 exp(0.5).

    >>> spawners_for_fraction([0.5 * np.exp(0.5), 1], beta=0.001).round(3).tolist()
    [500.0, 1000.0]
    """
    wanted = np.asarray(fraction, dtype=float)
    return np.where(wanted < 1, -lambertw(-wanted / np.e).real, 1.0) / beta


def production_fraction(curve: Curve, beta: float, spawners: Floats) -> Floats:
    """Recruits as a fraction of the Ricker maximum, or of the Beverton-Holt asymptote."""
    product = beta * spawners
    return product * np.exp(1 - product) if curve == "ricker" else product / (1 + product)


@dataclass(frozen=True)
class ReferencePoints:
    """All but `u_msy` are in spawners. Only `s_max` has a meaning if the recruits are not adults."""

    s_max: Floats
    """Gives the most recruits. A Beverton-Holt curve has none."""
    s_msy: Floats
    """Gives the maximum sustainable yield."""
    u_msy: Floats
    """The exploitation rate at that yield."""
    s_gen: Floats
    """Gives S_MSY recruits, so that the stock recovers in one generation with no fishing."""
    s_eq: Floats
    """The equilibrium with no fishing."""


def reference_points(curve: Curve, log_alpha: Floats, beta: Floats) -> ReferencePoints:
    """The reference points of a spawner-recruit curve.

    With W the principal branch of Lambert's function::

                 Ricker                          Beverton-Holt
        S_max    1 / beta                        none
        U_MSY    1 - W(exp(1 - ln alpha))        1 - 1 / sqrt(alpha)
        S_MSY    U_MSY / beta                    (sqrt(alpha) - 1) / beta
        S_gen    -W(-U_MSY / alpha) / beta       S_MSY / (alpha - sqrt(alpha) + 1)
        S_eq     ln alpha / beta                 (alpha - 1) / beta

    Parameters
    ----------
    curve
        Ricker or Beverton-Holt.
    log_alpha, beta : (...)
        The log of the recruits per spawner at low abundance, and the density dependence per spawner.

    Returns
    -------
    ReferencePoints
        With no density dependence the spawner levels are infinite. With alpha of 1 or less there is
        no yield, and all but S_max are 0.

    References
    ----------
    Satterthwaite (2023) has S_max under equation 1, and cites Scheuerell (2016) for Ricker's S_MSY.

    Examples
    --------
    With alpha = 4, 1,000 spawners give 4,000 / (1 + 1) recruits, of which half can be caught.

    >>> points = reference_points("beverton_holt", log_alpha=np.log([4.0]), beta=np.array([0.001]))
    >>> round(points.s_msy.item()), round(points.u_msy.item(), 6), round(points.s_eq.item())
    (1000, 0.5, 3000)
    >>> points = reference_points("ricker", log_alpha=np.array([1.5]), beta=np.array([0.001]))
    >>> round(points.s_max.item()), round(points.s_eq.item()), round(points.s_msy.item())
    (1000, 1500, 595)
    """
    log_alpha = np.maximum(log_alpha, 0)
    beta = np.maximum(beta, 0)
    alpha = np.exp(log_alpha)
    with np.errstate(divide="ignore", invalid="ignore"):
        if curve == "ricker":
            s_max = 1 / beta
            u_msy = 1 - lambertw(np.exp(1 - log_alpha)).real
            s_msy = u_msy / beta
            s_gen = -lambertw(-u_msy / alpha).real / beta
            s_eq = log_alpha / beta
        else:
            s_max = np.full_like(beta, np.nan)
            u_msy = 1 - 1 / np.sqrt(alpha)
            s_msy = (np.sqrt(alpha) - 1) / beta
            s_gen = s_msy / (alpha - np.sqrt(alpha) + 1)
            s_eq = (alpha - 1) / beta
    return ReferencePoints(s_max=s_max, s_msy=s_msy, u_msy=u_msy, s_gen=s_gen, s_eq=s_eq)
