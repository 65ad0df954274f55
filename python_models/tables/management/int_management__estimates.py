"""Forecasts, limits, status and trade-offs of each managed stock."""

from salmon_tables.management import COLUMNS, stock_row
from salmon_tables.relations import Dbt, Session, Table, grouped, rows, stop_on_errors, table


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(dbt.ref("check_catalog"), dbt.ref("chk_management__series"))

    years = grouped(dbt.ref("int_management__years"), "stock")
    series = grouped(dbt.ref("int_management__series"), "stock")
    siblings = grouped(dbt.ref("int_management__sibling_years"), "stock")
    records = []
    for settings in rows(dbt.ref("int_management__rules")):
        stock = settings["stock"]
        row = stock_row(
            settings, years=years[stock], series=series[stock], siblings=siblings[stock]
        )
        records.append(row)
    return table(records, COLUMNS)
