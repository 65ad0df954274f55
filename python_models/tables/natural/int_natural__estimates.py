"""Spawners, cohorts and yearly totals of each natural-origin series."""

from salmon_tables.cohorts import stock_tasks
from salmon_tables.natural import COLUMNS, series_row
from salmon_tables.relations import Dbt, Row, Session, Table, grouped, rows, stop_on_errors, table


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(
        dbt.ref("check_catalog"), dbt.ref("chk_natural__inputs"), dbt.ref("chk_recoveries__values")
    )

    settings = dbt.ref("int_stocks__settings")
    every_series = rows(dbt.ref("stg_study__natural_series"))
    tasks = stock_tasks(
        settings=settings,
        broods=dbt.ref("int_cohorts__broods"),
        pools=dbt.ref("int_cohorts__pools"),
        cautions=dbt.ref("int_quality__cautions"),
        outside=dbt.ref("int_annual__escapement_cohorts"),
        river_rates=dbt.ref("int_cohorts__river_rates"),
        incidental=dbt.ref("int_annual__fishery_incidental_rates"),
        size_fits=dbt.ref("int_sizes__fits"),
    )
    stocks = {stock.name: stock for stock in tasks}
    contributions = grouped(dbt.ref("int_natural__pool_contributions"), "series")
    other_tags = grouped(dbt.ref("int_natural__other_tags"), "series")
    releases = grouped(dbt.ref("int_natural__releases"), "series")
    counts = grouped(dbt.ref("int_natural__counts"), "series")
    scales = grouped(dbt.ref("int_natural__scales").filter("is_of_series_age"), "series")
    runs = grouped(dbt.ref("int_natural__river_runs"), "series")
    selectivity = grouped(dbt.ref("int_natural__selectivity"), "series")
    dams = grouped(dbt.ref("int_annual__escapement_dams"), "stock")
    of_stock = grouped(settings, "stock", "scenario")
    records: list[Row] = []
    for series in every_series:
        name = series["series"]
        stock = series["stock"]
        if stock in stocks:
            row = series_row(
                of_stock[stock, series["scenario"]][0] | series | selectivity[name][0],
                stocks[stock],
                contributions=contributions[name],
                other_tags=other_tags[name],
                releases=releases[name],
                counts=counts[name],
                scales=scales[name],
                runs=runs[name],
                dams=dams[stock],
            )
            records.append(row)
    return table(records, COLUMNS)
