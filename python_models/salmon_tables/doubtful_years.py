"""A hindcast or forecast beside the same one without its doubtful contact years, as rows."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from salmon_methods.impacts.forecast import Forecast
from salmon_methods.impacts.hindcast import borrow
from salmon_methods.impacts.hindcast_bootstrap import Hindcast
from salmon_methods.numerics import DataError, Flags, Floats, quantiles, ratio
from salmon_tables.hindcasts import hindcast_of
from salmon_tables.relations import Row
from salmon_tables.schemas import schema
from salmon_tables.strata import INTERVAL, FisheryModel

COLUMNS = schema(
    text=["analysis", "scenario", "subject"],
    boolean=["is_upper_limit"],
    number=["rate", "rate_without", "unmatched_effort_share"],
)
_REPLICATES = 2000
"""The same in every study, so that a grade does not depend on `replicates`."""


def hindcast_rows(model: FisheryModel) -> Iterator[Row]:
    """None if a calibration has no root."""
    hindcast = hindcast_of(model)
    sound_rates = np.where(_is_doubtful(model), np.nan, hindcast.contact_rates)
    try:
        rates = _median_and_upper_limit(hindcast)
        without = _median_and_upper_limit(replace(hindcast, contact_rates=sound_rates))
    except DataError:
        return
    is_lost = np.isnan(sound_rates).all(axis=-1, keepdims=True)
    is_unmatched = borrow(is_lost.astype(float), hindcast.source_month)[..., 0] > 0
    if hindcast.calibration:
        is_unmatched &= ~hindcast.calibration.strata
    share = _effort_share(hindcast.effort[..., hindcast.is_reported].sum(axis=-1), is_unmatched)
    for index, year in enumerate(hindcast.years[hindcast.is_reported]):
        yield from _rows(model, str(year), rates[:, index], without[:, index], share)


def forecast_rows(model: FisheryModel, seasons: Mapping[str, list[Row]]) -> Iterator[Row]:
    """Days open become effort as they did in all years, since effort does not depend on tags."""
    model = replace(model, settings=model.settings | {"replicates": _REPLICATES})
    is_doubtful = _is_doubtful(model)
    past = model.past()
    sound_past = past
    for index in np.flatnonzero(is_doubtful)[::-1]:
        sound_past = sound_past.without(int(index))
    outside = model.outside_rates()
    for name, strata in seasons.items():
        with_all = model.forecast(past, model.season(strata))
        without = model.forecast(sound_past, with_all.season)
        without.fit.effort_per_day = with_all.fit.effort_per_day
        yield from _rows(
            model,
            f"season {name}",
            _rate_and_upper_limit(with_all) + outside.mean(),
            _rate_and_upper_limit(without) + outside[~is_doubtful].mean(),
            _effort_share(with_all.fit.effort(with_all.season), np.isnan(without.fit.slopes)),
        )


def _is_doubtful(model: FisheryModel) -> Flags:
    """(years,)"""
    years = [year["year"] for year in model.settings["contact_years"] if year["is_doubtful"]]
    return np.isin(model.years, years)


def _median_and_upper_limit(hindcast: Hindcast) -> Floats:
    """(2, reported years)"""
    rates = hindcast.run(_REPLICATES).outcome.by_sector.sum(axis=0)
    return quantiles(rates, (0.5, (1 + INTERVAL) / 2))


def _rate_and_upper_limit(forecast: Forecast) -> Floats:
    """A closed season has no interval, and its rate serves as the limit."""
    rate = forecast.rate()
    return np.array([rate, np.fmax(forecast.interval(INTERVAL)[1], rate)])


def _effort_share(effort: Floats, strata: Flags) -> float:
    """The largest share of a sector's effort that is in these strata; both are (months, sectors, areas)."""
    shares = ratio((effort * strata).sum(axis=(0, 2)), effort.sum(axis=(0, 2)))
    return float(np.nan_to_num(shares).max())


def _rows(
    model: FisheryModel, subject: str, rates: Floats, without: Floats, unmatched: float
) -> Iterator[Row]:
    for is_upper_limit, rate, rate_without in zip((False, True), rates, without, strict=True):
        yield {
            "analysis": model.settings["analysis"],
            "scenario": model.settings["scenario"],
            "subject": subject,
            "is_upper_limit": is_upper_limit,
            "rate": rate,
            "rate_without": rate_without,
            "unmatched_effort_share": unmatched,
        }
