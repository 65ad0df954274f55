"""Spawners, cohorts and yearly totals of each natural-origin series."""

from salmon_tables.cohorts import stock_tasks
from salmon_tables.natural_cohorts import COLUMNS, Series
from salmon_tables.natural_donors import Donors
from salmon_tables.relations import Dbt, Row, Session, Table, grouped, rows, stop_on_errors, table


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(dbt.ref("chk_natural__inputs"), dbt.ref("chk_recoveries__values"))

    settings = dbt.ref("int_stocks__settings")
    every_series = rows(dbt.ref("stg_study__natural_series"))
    tasks = stock_tasks(
        settings,
        dbt.ref("int_cohorts__broods"),
        dbt.ref("int_cohorts__pools"),
        dbt.ref("int_quality__cautions"),
        dbt.ref("int_annual__escapement_cohorts"),
        dbt.ref("int_annual__fishery_incidental_rates"),
        dbt.ref("int_sizes__fits"),
    )
    stocks = {
        one.name: one
        for one in tasks
        if any(one.name == series["stock"] for series in every_series)
    }
    tallies = grouped(dbt.ref("int_natural__tallies"), "series")
    other_tags = grouped(dbt.ref("int_natural__other_tags"), "series")
    releases = grouped(dbt.ref("int_natural__releases"), "series")
    counts = grouped(dbt.ref("int_natural__counts"), "series")
    scales = grouped(dbt.ref("int_natural__scales").filter("is_of_series_age"), "series")
    selectivity = grouped(dbt.ref("int_natural__selectivity"), "series")
    dams = grouped(dbt.ref("int_annual__escapement_dams"), "stock")
    of_stock = grouped(settings, "stock", "scenario")
    records: list[Row] = []
    for one in (one for one in every_series if one["stock"] in stocks):
        name, stock = one["series"], one["stock"]
        keys = of_stock[stock, one["scenario"]][0] | one | selectivity[name][0]
        has_untagged = any(row["has_untagged_releases"] for row in releases[name])
        keys["sex_ratio"] = one["sex_ratio"] or ("by_age" if has_untagged else "whole_count")
        donors = Donors(keys, stocks[stock], tallies[name], other_tags[name], releases[name])
        dam_survival = {row["run_year"]: row["survival"] for row in dams[stock]}
        series = Series(keys, donors, counts[name], scales[name], dam_survival)
        records += ({**row, "series": name} for row in series.rows())
    return table(records, COLUMNS)
