"""Both curves of each spawner-recruit series."""

from salmon_methods.goals.spawner_recruit import CURVES
from salmon_tables.production import COLUMNS, fit_rows
from salmon_tables.relations import Dbt, Session, Table, grouped, rows, stop_on_errors, table


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(
        dbt.ref("check_catalog"),
        dbt.ref("chk_goals__escapement"),
        dbt.ref("chk_goals__production"),
        dbt.ref("chk_goals__runs"),
    )

    broods = grouped(dbt.ref("int_goals__broods").filter("not is_incomplete"), "series")
    every_series = rows(dbt.ref("stg_study__production"))
    records = (
        row
        for series in every_series
        for curve in CURVES
        for row in fit_rows(series, curve, broods[series["series"]])
    )
    return table(records, COLUMNS)
