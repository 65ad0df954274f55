"""Run one scenario of the hindcast."""

from collections.abc import Iterator

import numpy as np

from salmon_methods.impacts.hindcast import (
    Outcome,
    borrow,
    calibrate,
    draw_observed,
    project_seasons,
)
from salmon_methods.numerics import DataError, Floats, quantiles, random_stream, ratio
from salmon_tables.relations import Row
from salmon_tables.schemas import published_schema, schema
from salmon_tables.strata import INTERVAL, SECTORS, FisheryModel

_MEDIAN_AND_LIMITS = (0.5, (1 - INTERVAL) / 2, (1 + INTERVAL) / 2)
_SUFFIXES = ("", "_lower", "_upper")
MEASURES = (
    "impact_rate",
    "commercial_impact_rate",
    "recreational_impact_rate",
    "recreational_share",
    "calibrated_rate",
)
COLUMNS = schema(
    text=["scenario"],
    integer=["year", "fished_out_replicates"],
    number=["calibrated_mean"],
    estimates=[
        "impact_rate",
        "commercial_impact_rate",
        "recreational_impact_rate",
        "recreational_share",
        "calibrated_rate",
    ],
)


INFLUENCE_COLUMNS = published_schema("contact_year_influence")
_INFLUENCE_REPLICATES = 1000


class _Hindcast:
    def __init__(self, model: FisheryModel) -> None:
        self.model, settings = model, model.settings
        self.wanted = (model.years >= settings["first_year"]) & (
            model.years <= settings["last_year"]
        )
        self._effort, contact_rates = model.by_year("effort"), model.by_year("contact_rate", np.nan)
        self._exposure = self._effort * model.by_year("impacts_per_contact")
        self._landings = self._effort * model.by_year("proportion_legal")
        self._per_effort, self._weights = (
            ratio(contact_rates, self._effort),
            1.0 - np.isnan(contact_rates),
        )
        if settings["weighs_years_by_tags"]:
            tags = {one["year"]: one["tags"] for one in settings["contact_years"]}
            self._weights *= [tags.get(year, 0) for year in model.years]

    def run(
        self, replicates: int, without_year: int | None = None
    ) -> tuple[Outcome, Floats | None]:
        """The outcome, and the calibrated rates. A stratum that only `without_year` fished keeps that year."""
        model, settings = self.model, self.model.settings
        others = self._weights * (model.years != without_year)
        drawn = draw_observed(
            self._per_effort,
            np.where(others.any(axis=-1, keepdims=True), others, self._weights),
            random_stream(settings["seed"], "hindcast").random(
                (*self._effort.shape[:-1], replicates)
            ),
        )
        rates, calibrated = borrow(drawn, model.source_months()), None
        if settings["harvest_share"]:
            calibrated = _calibrate(model, self._exposure, self._landings, rates)
        return project_seasons(
            self._exposure[..., self.wanted], rates, settings["monthly_mortality"]
        ), calibrated


def influence_rows(model: FisheryModel) -> Iterator[Row]:
    """The hindcast in brief, with and without each contact year."""
    hindcast, settings = _Hindcast(model), model.settings

    def summary(year: int | None, suffix: str) -> Row:
        try:
            outcome, _ = hindcast.run(min(settings["replicates"], _INFLUENCE_REPLICATES), year)
        except DataError:  # the calibration has no root without this year
            return {}
        median, _lower, upper = quantiles(outcome.by_sector.sum(axis=0), _MEDIAN_AND_LIMITS).mean(
            axis=1
        )
        found = {
            "mean_rate": median,
            "mean_upper": upper,
            "fished_out_share": outcome.is_fished_out.mean(),
        }
        return {name + suffix: value for name, value in found.items()}

    with_all = summary(None, "")
    for one in settings["contact_years"]:
        keys = {**settings, "contact_year": one["year"], "tags": one["tags"]}
        yield keys | with_all | summary(one["year"], "_without")


def hindcast_rows(model: FisheryModel) -> list[Row]:
    settings, years, hindcast = model.settings, model.years, _Hindcast(model)
    (outcome, calibrated), wanted = hindcast.run(settings["replicates"]), hindcast.wanted
    commercial, recreational = outcome.by_sector
    total = commercial + recreational
    replicates = [total, commercial, recreational, ratio(recreational, total)]
    summaries = [quantiles(values, _MEDIAN_AND_LIMITS) for values in replicates]
    if calibrated is not None:
        summaries.append(np.tile(quantiles(calibrated[None], _MEDIAN_AND_LIMITS), wanted.sum()))
    return [
        {
            "scenario": settings["scenario"],
            "year": year,
            "fished_out_replicates": outcome.is_fished_out[index].sum(),
            "calibrated_mean": None if calibrated is None else np.nanmean(calibrated),
            **{
                measure + suffix: value
                for measure, summary in zip(MEASURES, summaries, strict=False)
                for suffix, value in zip(_SUFFIXES, summary[:, index], strict=True)
            },
        }
        for index, year in enumerate(years[wanted])
    ]


def _calibrate(model: FisheryModel, exposure: Floats, landings: Floats, rates: Floats) -> Floats:
    """Solve for the calibrated rate, and put it in its strata of `rates`."""
    settings = model.settings
    first, last = settings["first_calibration_year"], settings["last_calibration_year"]
    years = (model.years >= first) & (model.years <= last)
    unknown = model.by_stratum(model.sources, "takes_calibrated_rate") > 0
    try:
        solved = calibrate(
            exposure[..., years],
            landings[..., years],
            rates,
            settings["monthly_mortality"],
            unknown=unknown,
            sector=SECTORS.index(settings["calibrated_sector"]),
            months=np.asarray(model.by_stratum(model.sources, "is_calibrated").any(axis=(1, 2))),
            harvest_share=settings["harvest_share"],
        )
    except DataError as error:
        raise DataError(
            f"{settings['label']}: the calibration of {settings['calibrated_sector']} months "
            f"{settings['calibrated_months']} to a harvest share of {settings['harvest_share']} in "
            f"{first}-{last} has no root: {error}"
        ) from None
    rates[unknown] = solved
    return solved
