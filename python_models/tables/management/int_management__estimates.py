"""Forecasts, limits, status and trade-offs of each managed stock."""

from salmon_tables.management import COLUMNS, stock_rows
from salmon_tables.relations import Dbt, Row, Session, Table, grouped, rows, stop_on_errors, table


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(dbt.ref("check_catalog"), dbt.ref("chk_management__series"))

    years = grouped(dbt.ref("int_management__years"), "stock")
    series = grouped(dbt.ref("int_management__series"), "stock")
    records: list[Row] = []
    for settings in rows(dbt.ref("int_management__rules")):
        records += stock_rows(settings, years[settings["stock"]], series[settings["stock"]])
    return table(records, COLUMNS)
