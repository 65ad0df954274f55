"""Forecasts, limits, status and trade-offs of each managed stock."""

from salmon_tables.management import COLUMNS, ManagedStock
from salmon_tables.relations import Dbt, Session, Table, grouped, rows, stop_on_errors, table


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(dbt.ref("chk_management__series"))

    years = grouped(dbt.ref("int_management__years"), "stock")
    series = grouped(dbt.ref("int_management__series"), "stock")
    stocks = (
        ManagedStock(one, years[one["stock"]], series[one["stock"]])
        for one in rows(dbt.ref("int_management__rules"))
    )
    return table((row for stock in stocks for row in stock.rows()), COLUMNS)
