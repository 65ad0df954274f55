"""One natural-origin series, from its rows to one row of its spawners, cohorts and run years."""

from salmon_methods.cohorts.stock import Stock
from salmon_methods.natural.age_totals import AgeTotals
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
from salmon_methods.natural.river_runs import RiverRuns
from salmon_methods.natural.spawners import Spawners
from salmon_tables.records import as_record, as_records, as_row
from salmon_tables.relations import Row
from salmon_tables.schemas import schema

_PARTS = {
    "sites": schema(
        text=["site", "sex", "matrix"],
        integer=["year", "age", "scales"],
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
        ],
        estimates=["spawners"],
    ),
    "broods": schema(
        text=["reason"],
        integer=["brood_year"],
        estimates=["unfished_run", "spawner_reduction_rate"],
    ),
    "ages": schema(
        text=["sex"],
        integer=["brood_year", "age"],
        number=["impacts", "river_run"],
        estimates=["spawners", "ocean_abundance", "impact_rate", "maturation_rate", "unfished_run"],
    ),
    "totals": schema(
        integer=["brood_year", "age", "rate_age"],
        number=["river_run", "spawners_per_fish", "rate_between_marks", "excess_fish"],
        estimates=["ocean_harvest_rate", "ocean_abundance", "ocean_harvest", "maturation_rate"],
    ),
    "months": schema(integer=["brood_year", "month_index"], number=["ocean_abundance", "impacts"]),
    "years": schema(
        text=["origin"],
        integer=["year"],
        number=["impacts"],
        estimates=["spawners", "unfished_run", "ocean_abundance", "spawner_reduction_rate"],
    ),
}
COLUMNS = schema(text=["series"], parts=_PARTS)


def series_row(
    settings: Row,
    stock: Stock,
    *,
    contributions: list[Row],
    other_tags: list[Row],
    releases: list[Row],
    counts: list[Row],
    scales: list[Row],
    runs: list[Row],
    dams: list[Row],
) -> Row:
    """Its name, and a list for each of its parts."""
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
    river_runs = RiverRuns(
        settings=series,
        fish={(row["year"], row["age"]): row["fish"] for row in runs},
        donors=donors,
    )
    cohorts = NaturalCohorts(
        settings=series,
        donors=donors,
        spawners=spawners,
        river_runs=river_runs,
        dam_survival={row["run_year"]: row["survival"] for row in dams},
    )
    totals = AgeTotals(settings=series, donors=donors, river_runs=river_runs, natural=cohorts)
    return {
        "series": series.series,
        "sites": [as_row(site) for site in spawners.by_site],
        "broods": [as_row(brood) for brood in cohorts.broods],
        "ages": [as_row(age) for age in cohorts.ages],
        "totals": [as_row(total) for total in totals.rows()],
        "months": [as_row(month) for month in cohorts.months],
        "years": [as_row(year) for year in cohorts.years],
    }


def _series_settings(settings: Row, releases: list[Row]) -> SeriesSettings:
    has_untagged = any(row["has_untagged_releases"] for row in releases)
    return as_record(
        SeriesSettings,
        settings,
        brood_years=_stated_brood_years(settings),
        has_river_runs=settings["river_runs_id"] is not None,
        sex_ratio=settings["sex_ratio"] or ("by_age" if has_untagged else "whole_count"),
        matures_first=settings["natural_maturation_order"] == "before_mortality",
    )


def _stated_brood_years(settings: Row) -> range | None:
    if settings["first_brood_year"] is None:
        return None
    return range(settings["first_brood_year"], settings["last_brood_year"] + 1)
