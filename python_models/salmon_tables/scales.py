"""The age compositions and maturation rates of one series of scale reads, as rows."""

from collections.abc import Iterator

from salmon_methods.surveys.scale_counts import ScaleCount
from salmon_methods.surveys.scale_series import METHODS, ScaleSeries, ScaleSettings
from salmon_tables.records import as_record, as_records, as_row
from salmon_tables.relations import Row
from salmon_tables.schemas import schema

COLUMNS = schema(
    text=["series", "method", "reason"],
    integer=["run_year", "age", "scales", "brood_year"],
    boolean=["is_simulated"],
    number=["age_3_escapement", "age_4_escapement", "impact_rate"],
    estimates=["share", "maturation_rate"],
)


def scale_rows(
    settings: Row, counts: list[Row], escapement: dict[int, float], impact_rates: dict[int, float]
) -> Iterator[Row]:
    """Rows by run year and age, and then by brood, for each method."""
    series = ScaleSeries(as_record(ScaleSettings, settings), as_records(ScaleCount, counts))
    for method in METHODS:
        keys = {
            "series": settings["series"],
            "method": method,
            "is_simulated": settings["is_simulated"],
        }
        compositions = series.compositions(method)
        for share in series.age_shares(compositions):
            yield keys | as_row(share)
        if settings["has_impact_rate"]:
            for brood in series.maturation_rates(compositions, escapement, impact_rates):
                yield keys | as_row(brood)
