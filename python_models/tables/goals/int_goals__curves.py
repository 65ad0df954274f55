"""Both curves of each spawner-recruit series."""

from salmon_methods.goals.spawner_recruit import CURVES
from salmon_tables.production import COLUMNS, fit_row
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
        fit_row(series, curve, broods[series["series"]])
        for series in every_series
        for curve in CURVES
    )
    return table(records, COLUMNS)
