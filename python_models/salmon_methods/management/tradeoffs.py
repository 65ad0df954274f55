"""The harvest and the risk that each candidate escapement goal brings, with errors of forecast and outcome."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri

from salmon_methods.management.abundance_forecasts import log_quantiles
from salmon_methods.management.control_rules import Rule, realized_rates
from salmon_methods.management.stocks import ManagedStock
from salmon_methods.numerics import Floats, random_stream

_DRAWS = 4000
_FEWEST_ERRORS = 3


@dataclass(frozen=True)
class Tradeoff:
    """One year under one goal."""

    year: int
    goal: float
    potential_spawners: float
    has_outcome_error: bool
    planned_rate: float = np.nan
    harvest: float = np.nan
    probability_under_goal: float = np.nan
    probability_under_msst: float = np.nan
    reason: str | None = None


@dataclass(frozen=True)
class MeasuredErrors:
    """The mean and standard deviation of ln(forecast / abundance), and of ln(realized / planned hazard)."""

    forecast_bias: float | None = None
    forecast_error: float | None = None
    outcome_bias: float | None = None
    outcome_error: float | None = None


def simulate_spawners(
    rule: Rule, abundance: Floats | float, forecast: Floats, outcome_errors: Floats
) -> Floats:
    """The spawners that remain when a rule is applied to a forecast and carried out with error.

    With N the true potential spawners, F their forecast and e the outcome error::

        S = N (1 - rule(F)) ** exp(e)

    Parameters
    ----------
    rule
        Gives the planned exploitation rate.
    abundance : float or (draws,)
        N, in fish.
    forecast : (draws,)
        F, in fish.
    outcome_errors : (draws,)
        e, the log of the realized over the planned fishing hazard.

    Returns
    -------
    (draws,)
        S, in fish.

    References
    ----------
    The manual's page "Forecasts, limits and status", under "Candidate goals".

    Examples
    --------
    A correct forecast of 200 fish leaves the goal of 100. A forecast of 400 allows 75%, and leaves 50.

    >>> rule = Rule(s_msy=100, msst=50)
    >>> simulate_spawners(rule, 200, forecast=np.array([200.0, 400.0]), outcome_errors=np.zeros(2)).tolist()
    [100.0, 50.0]
    """
    return abundance * (1 - realized_rates(rule.allowed_rate(forecast), outcome_errors))


def tradeoffs(stock: ManagedStock) -> Iterator[Tradeoff]:
    """Replay each past abundance under each goal, and the coming one as its forecast leaves it uncertain."""
    settings = stock.settings
    if settings.rule is None or settings.rule.points:
        return
    observed = stock.history.abundance_index
    years = sorted(observed)
    if settings.year in stock.expected:
        years.append(settings.year)

    # Both errors take evenly spaced quantiles, paired at random.
    probabilities = (np.arange(_DRAWS) + 0.5) / _DRAWS
    shuffled = random_stream(settings.seed, "management").permutation(probabilities)
    outcome_errors = _outcome_error_quantiles(stock, shuffled)
    forecast_errors = _past_forecast_errors(stock)
    true_over_forecast = None
    if len(forecast_errors) >= _FEWEST_ERRORS:
        true_over_forecast = np.exp(np.clip(log_quantiles(forecast_errors, probabilities), -50, 50))

    for goal in sorted({settings.rule.s_msy, *settings.candidate_goals}):
        msst = goal * settings.msst_share if settings.msst_share else settings.rule.msst
        rule = replace(settings.rule, s_msy=goal, msst=msst)
        for year in years:
            fish = observed[year] if year in observed else stock.expected[year].fish
            tradeoff = Tradeoff(
                year=year,
                goal=goal,
                potential_spawners=fish,
                has_outcome_error=bool(outcome_errors.any()),
            )
            if msst >= goal:
                yield replace(tradeoff, reason="the goal is not above `msst`")
                continue
            planned_rate = float(rule.allowed_rate(np.array(fish)))
            tradeoff = replace(tradeoff, planned_rate=planned_rate, harvest=fish * planned_rate)
            if true_over_forecast is None:
                reason = (
                    f"probabilities need {_FEWEST_ERRORS} years with an index and a forecast of it"
                )
                yield replace(tradeoff, reason=reason)
                continue
            if year in observed:
                abundance = np.full(_DRAWS, fish)
                forecast = fish / true_over_forecast
            else:
                abundance = fish * true_over_forecast
                forecast = np.full(_DRAWS, fish)
            spawners = simulate_spawners(rule, abundance, forecast, outcome_errors)
            yield replace(
                tradeoff,
                probability_under_goal=float(np.mean(spawners < goal * (1 - 1e-9))),
                probability_under_msst=float(np.mean(spawners < msst)),
            )


def measured_errors(stock: ManagedStock) -> MeasuredErrors:
    """The stock's past errors, as the closed loop takes them. Too few years give none."""
    errors = MeasuredErrors(outcome_error=stock.settings.rate_error)
    forecast = -_past_forecast_errors(stock)
    if len(forecast) >= _FEWEST_ERRORS:
        errors = replace(errors, forecast_bias=forecast.mean(), forecast_error=forecast.std(ddof=1))
    outcome = _past_outcome_errors(stock)
    if len(outcome) >= _FEWEST_ERRORS:
        errors = replace(errors, outcome_bias=outcome.mean(), outcome_error=outcome.std(ddof=1))
    return errors


def _past_forecast_errors(stock: ManagedStock) -> Floats:
    """The log of each past abundance over its forecast."""
    observed = stock.history.abundance_index
    return np.array(
        [
            np.log(observed[year] / expected.fish)
            for year, expected in sorted(stock.expected.items())
            if observed.get(year) and expected.fish
        ]
    )


def _past_outcome_errors(stock: ManagedStock) -> Floats:
    """The log of each past fishing hazard over the planned one."""
    planned = stock.history.planned_rate
    realized = stock.history.exploitation_rate
    years = sorted(planned.keys() & realized.keys())
    rates = np.array([(realized[year], planned[year]) for year in years]).reshape(-1, 2)
    is_usable = ((rates > 0.01) & (rates < 1)).all(axis=1)
    realized_hazard, planned_hazard = (-np.log1p(-rates[is_usable])).T
    return np.asarray(np.log(realized_hazard / planned_hazard))


def _outcome_error_quantiles(stock: ManagedStock, probabilities: Floats) -> Floats:
    past_errors = _past_outcome_errors(stock)
    if len(past_errors) >= _FEWEST_ERRORS:
        return log_quantiles(past_errors, probabilities)
    return np.asarray((stock.settings.rate_error or 0) * ndtri(probabilities))
