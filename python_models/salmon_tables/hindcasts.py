"""One scenario of the hindcast, as rows."""

from collections.abc import Iterator

import numpy as np

from salmon_methods.impacts.hindcast_bootstrap import Calibration, Hindcast
from salmon_methods.numerics import DataError, quantiles, ratio
from salmon_tables.relations import Row, with_interval
from salmon_tables.schemas import published_schema, schema
from salmon_tables.strata import INTERVAL, SECTORS, FisheryModel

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
_MEDIAN_AND_LIMITS = (0.5, (1 - INTERVAL) / 2, (1 + INTERVAL) / 2)


def hindcast_rows(model: FisheryModel) -> list[Row]:
    settings = model.settings
    hindcast = hindcast_of(model)
    try:
        draws = hindcast.run(settings["replicates"])
    except DataError as error:
        raise DataError(
            f"{settings['label']}: the calibration of {settings['calibrated_sector']} months "
            f"{settings['calibrated_months']} to a harvest share of {settings['harvest_share']} in "
            f"{settings['first_calibration_year']}-{settings['last_calibration_year']} has no root: {error}"
        ) from None

    shared = {"scenario": settings["scenario"]}
    if draws.calibrated_rates is not None:
        calibrated = quantiles(draws.calibrated_rates, _MEDIAN_AND_LIMITS)
        shared |= with_interval("calibrated_rate", calibrated[0], calibrated[1:])
        shared["calibrated_mean"] = np.nanmean(draws.calibrated_rates)
    commercial, recreational = draws.outcome.by_sector
    total = commercial + recreational
    summaries = {
        "impact_rate": quantiles(total, _MEDIAN_AND_LIMITS),
        "commercial_impact_rate": quantiles(commercial, _MEDIAN_AND_LIMITS),
        "recreational_impact_rate": quantiles(recreational, _MEDIAN_AND_LIMITS),
        "recreational_share": quantiles(ratio(recreational, total), _MEDIAN_AND_LIMITS),
    }
    records = []
    for index, year in enumerate(hindcast.years[hindcast.is_reported]):
        row = shared | {
            "year": year,
            "fished_out_replicates": draws.outcome.is_fished_out[index].sum(),
        }
        for name, summary in summaries.items():
            row |= with_interval(name, summary[0, index], summary[1:, index])
        records.append(row)
    return records


def influence_rows(model: FisheryModel) -> Iterator[Row]:
    """The hindcast in brief, with and without each contact year."""
    settings = model.settings
    hindcast = hindcast_of(model)
    replicates = min(settings["replicates"], _INFLUENCE_REPLICATES)

    def summary(without_year: int | None, suffix: str) -> Row:
        try:
            outcome = hindcast.run(replicates, without_year).outcome
        except DataError:  # the calibration has no root without this year
            return {}
        by_year = quantiles(outcome.by_sector.sum(axis=0), _MEDIAN_AND_LIMITS)
        median, _lower, upper = by_year.mean(axis=1)
        return {
            f"mean_rate{suffix}": median,
            f"mean_upper{suffix}": upper,
            f"fished_out_share{suffix}": outcome.is_fished_out.mean(),
        }

    with_all = summary(without_year=None, suffix="")
    for contacts in settings["contact_years"]:
        keys = {**settings, "contact_year": contacts["year"], "tags": contacts["tags"]}
        if contacts["is_doubtful"]:
            keys["quality"] = "doubtful"
        yield keys | with_all | summary(without_year=contacts["year"], suffix="_without")


def hindcast_of(model: FisheryModel) -> Hindcast:
    settings = model.settings
    years = model.years
    year_weights = np.ones(len(years))
    if settings["weighs_years_by_tags"]:
        tags = {contacts["year"]: contacts["tags"] for contacts in settings["contact_years"]}
        year_weights = np.array([tags.get(year, 0) for year in years], dtype=float)
    return Hindcast(
        years=years,
        is_reported=(years >= settings["first_year"]) & (years <= settings["last_year"]),
        year_weights=year_weights,
        effort=model.by_year("effort"),
        contact_rates=model.by_year("contact_rate", missing=np.nan),
        impacts_per_contact=model.by_year("impacts_per_contact"),
        proportion_legal=model.by_year("proportion_legal"),
        source_month=model.source_months(),
        mortality=settings["monthly_mortality"],
        calibration=_calibration(model) if settings["harvest_share"] else None,
        seed=settings["seed"],
    )


def _calibration(model: FisheryModel) -> Calibration:
    settings = model.settings
    first = settings["first_calibration_year"]
    last = settings["last_calibration_year"]
    return Calibration(
        strata=model.by_stratum(model.sources, "takes_calibrated_rate") > 0,
        sector=SECTORS.index(settings["calibrated_sector"]),
        months=np.asarray(model.by_stratum(model.sources, "is_calibrated").any(axis=(1, 2))),
        years=(model.years >= first) & (model.years <= last),
        harvest_share=settings["harvest_share"],
    )
