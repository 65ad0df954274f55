"""One natural-origin series, from its rows to the rows of its spawners, cohorts and run years."""

from collections.abc import Iterator

from salmon_methods.cohorts.stock import Stock
from salmon_methods.natural.cohorts import NaturalCohorts
from salmon_methods.natural.donors import Donors
from salmon_methods.natural.inputs import (
    OtherTags,
    PoolContribution,
    Release,
    SeriesSettings,
    SiteCount,
    SiteScaleCount,
)
from salmon_methods.natural.spawners import Spawners
from salmon_tables.records import as_record, as_records, as_row
from salmon_tables.relations import Row
from salmon_tables.schemas import schema

_EARLIEST_YEAR = 1900
"""The earliest that a study file allows, and the start of a span of years that it does not state."""
COLUMNS = schema(
    text=["series", "level", "site", "sex", "matrix", "origin", "reason"],
    integer=["year", "age", "scales", "brood_year", "month_index"],
    number=[
        "counted",
        "tagged_fish",
        "hatchery_fish",
        "share",
        "share_as_read",
        "clipped_fish",
        "removed_fish",
        "spared_fish",
        "perhaps_spared_fish",
        "misplaced_by_sex",
        "impacts",
        "river_run",
    ],
    estimates=[
        "spawners",
        "ocean_abundance",
        "impact_rate",
        "maturation_rate",
        "unfished_run",
        "spawner_reduction_rate",
    ],
)


def series_rows(
    settings: Row,
    stock: Stock,
    *,
    contributions: list[Row],
    other_tags: list[Row],
    releases: list[Row],
    counts: list[Row],
    scales: list[Row],
    dams: list[Row],
) -> Iterator[Row]:
    """Each has a `level`: site, brood, age, month or year."""
    series = _series_settings(settings, releases)
    donors = Donors(
        settings=series,
        stock=stock,
        contributions=as_records(PoolContribution, contributions),
        other_tags=as_records(OtherTags, other_tags),
        releases=as_records(Release, releases),
    )
    spawners = Spawners(
        settings=series,
        counts=as_records(SiteCount, counts),
        scales=as_records(SiteScaleCount, scales),
        donors=donors,
    )
    cohorts = NaturalCohorts(
        settings=series,
        donors=donors,
        spawners=spawners,
        dam_survival={row["run_year"]: row["survival"] for row in dams},
    )
    for level, records in (
        ("site", spawners.by_site),
        ("brood", cohorts.broods),
        ("age", cohorts.ages),
        ("month", cohorts.months),
        ("year", cohorts.years),
    ):
        for record in records:
            yield as_row(record) | {"series": series.series, "level": level}


def _series_settings(settings: Row, releases: list[Row]) -> SeriesSettings:
    has_untagged = any(row["has_untagged_releases"] for row in releases)
    return as_record(
        SeriesSettings,
        settings,
        brood_years=_stated_years(settings["brood_years"]),
        sex_ratio=settings["sex_ratio"] or ("by_age" if has_untagged else "whole_count"),
        matures_first=settings["natural_maturation_order"] == "before_mortality",
    )


def _stated_years(span: list[int] | None) -> range | None:
    if span is None or span[0] == _EARLIEST_YEAR:
        return None
    first, last = span
    return range(first, last + 1)
