"""Age compositions and maturation rates of each series of scale reads."""

from salmon_tables.relations import Dbt, Row, Session, Table, grouped, rows, stop_on_errors, table
from salmon_tables.scales import COLUMNS, scale_rows


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(dbt.ref("check_catalog"), dbt.ref("chk_surveys__scale_reads"))

    every_series = rows(dbt.ref("int_surveys__scale_settings"))
    counts = grouped(dbt.ref("int_surveys__scale_counts"), "series")
    yearly = grouped(dbt.ref("int_surveys__scale_yearly"), "series", "quantity")
    records: list[Row] = []
    for settings in every_series:
        name = settings["series"]
        records += scale_rows(
            settings,
            counts[name],
            escapement={row["year"]: row["value"] for row in yearly[name, "escapement"]},
            impact_rates={row["year"]: row["value"] for row in yearly[name, "impact_rate"]},
        )
    return table(records, COLUMNS)
