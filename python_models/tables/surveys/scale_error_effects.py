"""What reading error does to the maturation rates of each series of scale reads."""

from salmon_methods.surveys.scale_counts import ScaleCount
from salmon_methods.surveys.scale_errors import TrueBrood, error_effects
from salmon_methods.surveys.scale_series import ScaleSettings
from salmon_tables.records import as_record, as_records, as_row
from salmon_tables.relations import Dbt, Row, Session, Table, grouped, rows, table
from salmon_tables.schemas import published_schema

COLUMNS = published_schema("scale_error_effects")


def model(dbt: Dbt, session: Session) -> Table:
    estimates = dbt.ref("int_surveys__scale_estimates").filter(
        "method = 'pooled' and maturation_rate is not null"
    )
    broods = grouped(estimates, "series")
    counts = grouped(dbt.ref("int_surveys__scale_counts"), "series")
    yearly = grouped(dbt.ref("int_surveys__scale_yearly"), "series", "quantity")
    records: list[Row] = []
    for settings in rows(dbt.ref("int_surveys__scale_settings")):
        name = settings["series"]
        effects = error_effects(
            settings=as_record(ScaleSettings, settings),
            counts=as_records(ScaleCount, counts[name]),
            broods=as_records(TrueBrood, broods[name]),
            escapement={row["year"]: row["value"] for row in yearly[name, "escapement"]},
        )
        records += [settings | as_row(effect) for effect in effects]
    return table(records, COLUMNS)
