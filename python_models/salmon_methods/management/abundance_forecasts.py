"""Forecasts of abundance from the year before (PFMC 2022, Preseason Report I, section 2.1)."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.special import stdtrit

from salmon_methods.numerics import DataError, Floats

FEWEST_JACK_YEARS = 10
FEWEST_SIBLING_BROODS = 5


@dataclass(frozen=True)
class Prediction:
    value: float
    limits: Floats
    """Of the 95% prediction interval."""
    years: int
    slope: float
    intercept: float = np.nan
    autocorrelation: float = np.nan
    variance: float = np.nan


def index_forecast(
    intercept: float,
    slope: float,
    rho: float,
    variance: float,
    jacks: float,
    residual: float,
    *,
    is_mean: bool,
) -> float:
    """`residual` is last year's log index less the regression line."""
    return float(
        np.exp(intercept + slope * np.log(jacks) + rho * residual + is_mean * variance / 2)
    )


def jack_forecast(
    years: Floats, index: Floats, jacks_before: Floats, year: int, jacks: float, *, is_mean: bool
) -> Prediction:
    """Forecast an abundance index from the last year's jacks.

    It fits ln index = a + b ln jacks + e, with e autoregressive, by exact maximum likelihood.

    Parameters
    ----------
    years, index, jacks_before
        Past years, which may have gaps, with their index and the jacks of the year before.
    year, jacks
        The year to forecast, and the jacks of the year before it.
    is_mean
        Whether to forecast the mean, and not the median.

    Returns
    -------
    Prediction
        The forecast and its uncertainty.
    """
    count = len(years)
    if count < FEWEST_JACK_YEARS:
        raise DataError(
            f"{count} years have an index and last year's jacks, and a fit needs {FEWEST_JACK_YEARS}"
        )
    design, observed = np.column_stack([np.ones(count), np.log(jacks_before)]), np.log(index)
    if np.linalg.matrix_rank(design) < 2:
        raise DataError("the jacks do not vary")
    gaps = np.diff(years).astype(int)

    def fit(rho: float) -> tuple[float, Floats, float, Floats]:
        """The loss, the coefficients, the variance of the shocks, and the whitened design."""
        spread = np.sqrt(np.append(1, 1 - rho ** (2 * gaps)) / (1 - rho**2))
        white = np.column_stack([design, observed])
        white[1:] -= rho ** gaps[:, None] * white[:-1]
        white /= spread[:, None]
        line = np.linalg.lstsq(white[:, :2], white[:, 2])[0]
        variance = max(float(np.mean((white[:, 2] - white[:, :2] @ line) ** 2)), 1e-300)
        return count / 2 * np.log(variance) + np.log(spread).sum(), line, variance, white[:, :2]

    rho = float(
        minimize_scalar(lambda rho: fit(rho)[0], bounds=(-0.98, 0.98), options={"xatol": 1e-9}).x
    )
    _, line, variance, white = fit(rho)
    gap, residual = int(year - years[-1]), observed[-1] - design[-1] @ line
    ahead = variance * (1 - rho ** (2 * gap)) / (1 - rho**2)
    median, mean = (
        index_forecast(line[0], line[1], rho**gap, ahead, jacks, residual, is_mean=one)
        for one in (False, True)
    )
    # The line and rho are estimates too.
    step = np.array([1, np.log(jacks)]) - rho**gap * design[-1]
    unsure = (
        variance * step @ np.linalg.solve(white.T @ white, step)
        + residual**2 * (1 - rho**2) / count
    )
    width = stdtrit(count - 3, 0.975) * np.sqrt((ahead + unsure) * count / (count - 3))
    limits = median * np.exp([-width, width])
    return Prediction(mean if is_mean else median, limits, count, line[1], line[0], rho, variance)


def sibling_forecast(abundance: Floats, younger_runs: Floats, run: float) -> Prediction:
    """A line through the origin. Errors grow with the run, so the interval is from the past log ratios."""
    count = len(abundance)
    if count < FEWEST_SIBLING_BROODS or not younger_runs.any():
        raise DataError(
            f"{count} complete broods have both counts, and a fit needs {FEWEST_SIBLING_BROODS}"
        )
    slope = float(abundance @ younger_runs / (younger_runs @ younger_runs))
    known, limits = (abundance > 0) & (younger_runs > 0), np.full(2, np.nan)
    if known.sum() > 2 and run > 0:
        limits = (
            slope
            * run
            * np.exp(
                log_quantiles(
                    np.log(abundance[known] / (slope * younger_runs[known])), [0.025, 0.975]
                )
            )
        )
    return Prediction(
        slope * run,
        np.array([np.minimum(limits[0], slope * run), np.maximum(limits[1], slope * run)]),
        count,
        slope,
    )


def log_quantiles(errors: Floats, probabilities: Floats | list[float]) -> Floats:
    """Those of one more error like these, from Student's t."""
    count = len(errors)
    return np.asarray(
        errors.mean()
        + stdtrit(count - 1, probabilities) * errors.std(ddof=1) * np.sqrt(1 + 1 / count)
    )
