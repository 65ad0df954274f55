"""Forecasts and hindcasts of a simulated year, from the tags of the years before it."""

from dataclasses import replace

import numpy as np

from benchmarks.accuracy.scoring import heading, held, line
from salmon_methods.impacts.forecast import CONTACT_MODELS, Forecast, Past, Season
from salmon_methods.impacts.hindcast import draw_observed, project_seasons
from salmon_methods.numerics import MONTHS, Floats, interval, ratio

TRIALS, MORTALITY, IMPACTS_PER_CONTACT = 400, 0.018, 0.7
_SHAPE = (MONTHS, 2, 2)


def _rates(contact_rates: Floats) -> Floats:
    """The impact rate of each sector and year."""
    by_sector = contact_rates.sum(axis=2) * IMPACTS_PER_CONTACT
    monthly = by_sector.sum(axis=1)
    alive = np.cumprod(
        np.vstack([np.ones_like(monthly[:1]), (1 - monthly) * (1 - MORTALITY)]), axis=0
    )
    return np.asarray((alive[:-1, None] * by_sector).sum(axis=0))


def _hindcast_measures(by_sector: Floats) -> Floats:
    """The whole rate, each sector's and the second sector's share."""
    whole = by_sector.sum(axis=0)
    return np.array([whole, *by_sector, ratio(by_sector[1], whole)])


def simulate(
    years: int, random: np.random.Generator, power: float = 1.0, drift: float = 0.0
) -> tuple[Past, Season, Floats]:
    """The past as about 40 ocean tags per year show it, the next season, and the rates that its sectors realize."""
    is_open = (np.arange(MONTHS) < 7)[:, None, None, None]
    effort = (
        is_open
        * random.lognormal(0, 0.3, (*_SHAPE, years + 1))
        * random.lognormal(0, 0.4, years + 1)
    )
    catchability = random.lognormal(0, 0.25, years + 1) * np.exp(
        np.cumsum(random.normal(drift, drift, years + 1))
    )
    true = np.minimum(
        0.01 * effort**power * catchability * random.lognormal(0, 0.5, (*_SHAPE, 1)), 0.2
    )
    tags = random.poisson(true[..., :-1] * 110).astype(float)
    seen = np.where(effort[..., :-1] > 0, tags / 110, np.nan)
    impacts = np.full(seen.shape, IMPACTS_PER_CONTACT)
    own_months = np.broadcast_to(np.arange(MONTHS)[:, None, None], _SHAPE)
    past = Past(
        seen,
        effort[..., :-1],
        seen * np.nan,
        impacts,
        tags,
        _rates(np.nan_to_num(seen)).sum(axis=0),
        own_months,
        MORTALITY,
    )
    return past, Season(effort[..., -1], np.zeros(_SHAPE), impacts[..., 0]), _rates(true)[:, -1]


def case(label: str, years: int, model: str = "proportional", **world: float) -> None:
    random, trials, hindcasts = np.random.default_rng(years), [], []
    for _ in range(TRIALS):
        past, season, realized = simulate(years, random, **world)
        truth = float(realized.sum())
        past = replace(past, model=next(one for one in CONTACT_MODELS if one == model))
        forecast = Forecast(past, season, np.zeros(1), 500, random)
        observed = 1.0 - np.isnan(past.contact_rates)
        drawn = draw_observed(
            ratio(past.contact_rates, past.effort), observed, random.random((*_SHAPE, 300))
        )
        exposure = (season.effort * season.impacts_per_contact)[..., None]
        measures = _hindcast_measures(project_seasons(exposure, drawn, MORTALITY).by_sector[:, 0])
        hindcasts.append((*interval(measures, 0.68), _hindcast_measures(realized)))
        # A cap at the realized rate has a stated probability of 90% or more in a tenth of calibrated forecasts.
        trials.append(
            (
                truth,
                forecast.rate(),
                *forecast.interval(0.68),
                forecast.probability_within(truth),
            )
        )
    truth_, rate, lower, upper, chance = np.array(trials).T
    line(
        label,
        years,
        f"{np.sqrt(np.mean((rate - truth_) ** 2)):.3f}",
        held(lower, upper, truth_),
        *(f"{np.mean(chance <= stated):.0%}" for stated in (0.7, 0.9)),
        *(held(*one) if model == "proportional" else "" for one in np.transpose(hindcasts)),
    )


def main() -> None:
    heading(
        "case",
        "past years",
        "error",
        "forecast, 68%",
        "a probability of 70%",
        "of 90%",
        "hindcast, 68%",
        "its commercial rate",
        "its recreational rate",
        "its recreational share",
    )
    for years in (3, 5, 9):
        case("as assumed", years)
    for model in CONTACT_MODELS[1:]:
        case(f"as assumed, `{model}`", 9, model)
    for model in ("proportional", "power"):
        case(f"**broken:** contacts rise as the root of effort, `{model}`", 9, model, power=0.5)
    case("**broken:** catchability drifts up 8% per year", 9, drift=0.08)
