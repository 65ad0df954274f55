"""What reading error does to the maturation rates of each series of scale reads."""

from salmon_tables.relations import Dbt, Row, Session, Table, grouped, rows, table
from salmon_tables.scale_errors import COLUMNS, error_rows


def model(dbt: Dbt, session: Session) -> Table:
    estimates = dbt.ref("int_surveys__scale_estimates").filter(
        "method = 'pooled' and maturation_rate is not null"
    )
    broods, counts = (
        grouped(estimates, "series"),
        grouped(dbt.ref("int_surveys__scale_counts"), "series"),
    )
    yearly = rows(dbt.ref("int_surveys__scale_yearly").filter("quantity = 'escapement'"))
    totals = {(row["series"], row["year"]): row["value"] for row in yearly}
    records: list[Row] = []
    for settings in rows(dbt.ref("int_surveys__scale_settings")):
        name = settings["series"]
        for brood in broods[name]:
            brood |= {f"total_{age}": totals[name, brood["brood_year"] + age] for age in (3, 4)}
        records += error_rows(settings, counts[name], broods[name]) if broods[name] else ()
    return table(records, COLUMNS)
