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
    *,
    intercept: float,
    slope: float,
    rho: float,
    variance: float,
    jacks: float,
    residual: float,
    is_mean: bool,
) -> float:
    """Forecast an abundance index from a fitted jack regression.

    With J last year's jacks, and e last year's log index less the regression line::

        median = exp(intercept + slope ln J + rho e)
        mean = median exp(variance / 2)

    Parameters
    ----------
    intercept, slope, rho, variance
        The regression of ln index on ln J, and the autocorrelation and innovation variance of its errors.
    jacks, residual
        J in fish, and e.
    is_mean
        Whether to forecast the mean, and not the median.

    Returns
    -------
    float
        The index, in fish.

    References
    ----------
    PFMC (2022), Preseason Report I, section 2.1.1.

    Examples
    --------
    The line gives 1,000 * sqrt(400). Last year was 4 times the line, which leaves a factor of sqrt(4).

    >>> forecast = index_forecast(
    ...     intercept=np.log(1000), slope=0.5, rho=0.5, variance=0.1, jacks=400, residual=np.log(4), is_mean=False
    ... )
    >>> round(forecast)
    40000
    """
    log_median = intercept + slope * np.log(jacks) + rho * residual
    return float(np.exp(log_median + variance / 2 if is_mean else log_median))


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
    design = np.column_stack([np.ones(count), np.log(jacks_before)])
    observed = np.log(index)
    if np.linalg.matrix_rank(design) < 2:
        raise DataError("the jacks do not vary")
    gaps = np.diff(years).astype(int)

    def fit(rho: float) -> tuple[float, Floats, float, Floats]:
        """The loss, the coefficients, the variance of the shocks, and the whitened design."""
        spread = np.sqrt(np.append(1, 1 - rho ** (2 * gaps)) / (1 - rho**2))
        whitened = np.column_stack([design, observed])
        whitened[1:] -= rho ** gaps[:, None] * whitened[:-1]
        whitened /= spread[:, None]
        line = np.linalg.lstsq(whitened[:, :2], whitened[:, 2])[0]
        variance = max(float(np.mean((whitened[:, 2] - whitened[:, :2] @ line) ** 2)), 1e-300)
        return count / 2 * np.log(variance) + np.log(spread).sum(), line, variance, whitened[:, :2]

    rho = float(
        minimize_scalar(lambda rho: fit(rho)[0], bounds=(-0.98, 0.98), options={"xatol": 1e-9}).x
    )
    _, line, variance, whitened = fit(rho)
    gap = int(year - years[-1])
    residual = observed[-1] - design[-1] @ line
    forecast_variance = variance * (1 - rho ** (2 * gap)) / (1 - rho**2)
    intercept, slope = line

    def forecast(*, is_mean: bool) -> float:
        return index_forecast(
            intercept=intercept,
            slope=slope,
            rho=rho**gap,
            variance=forecast_variance,
            jacks=jacks,
            residual=residual,
            is_mean=is_mean,
        )

    # The line and rho are estimates too.
    step = np.array([1, np.log(jacks)]) - rho**gap * design[-1]
    line_variance = variance * step @ np.linalg.solve(whitened.T @ whitened, step)
    estimation_variance = line_variance + residual**2 * (1 - rho**2) / count
    width = stdtrit(count - 3, 0.975) * np.sqrt(
        (forecast_variance + estimation_variance) * count / (count - 3)
    )
    return Prediction(
        value=forecast(is_mean=is_mean),
        limits=forecast(is_mean=False) * np.exp([-width, width]),
        years=count,
        slope=slope,
        intercept=intercept,
        autocorrelation=rho,
        variance=variance,
    )


def sibling_forecast(abundance: Floats, younger_runs: Floats, run: float) -> Prediction:
    """Forecast an age's ocean abundance from last year's run of the next younger age.

    With y the abundance and x the younger run of each past brood, the line goes through the origin::

        slope = sum(x y) / sum(x x)

    Errors grow with the run, so the interval is from the past values of ln(y / (slope x)).

    Parameters
    ----------
    abundance, younger_runs : (broods,)
        y and x, in fish.
    run
        The x to forecast from, in fish.

    Returns
    -------
    Prediction
        The abundance in fish, and its 95% prediction interval.

    References
    ----------
    PFMC (2022), Preseason Report I.

    Examples
    --------
    Five runs of 10 fish were followed by 200 fish on average.

    >>> abundance = np.array([100.0, 150, 200, 250, 300])
    >>> prediction = sibling_forecast(abundance, younger_runs=np.full(5, 10.0), run=30)
    >>> prediction.slope, prediction.value
    (20.0, 600.0)
    """
    count = len(abundance)
    if count < FEWEST_SIBLING_BROODS or not younger_runs.any():
        raise DataError(
            f"{count} complete broods have both counts, and a fit needs {FEWEST_SIBLING_BROODS}"
        )
    slope = float(abundance @ younger_runs / (younger_runs @ younger_runs))
    value = slope * run
    limits = np.full(2, np.nan)
    has_ratio = (abundance > 0) & (younger_runs > 0)
    if has_ratio.sum() > 2 and run > 0:
        errors = np.log(abundance[has_ratio] / (slope * younger_runs[has_ratio]))
        lower, upper = value * np.exp(log_quantiles(errors, [0.025, 0.975]))
        limits = np.array([np.minimum(lower, value), np.maximum(upper, value)])
    return Prediction(value=value, limits=limits, years=count, slope=slope)


def log_quantiles(errors: Floats, probabilities: Floats | list[float]) -> Floats:
    """The quantiles of one more log error like these, from Student's t."""
    count = len(errors)
    return np.asarray(
        errors.mean()
        + stdtrit(count - 1, probabilities) * errors.std(ddof=1) * np.sqrt(1 + 1 / count)
    )
