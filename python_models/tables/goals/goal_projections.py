"""Closed-loop projections of candidate goals, fixed rates and control rules."""

from salmon_tables.closed_loop import Projections
from salmon_tables.relations import Dbt, Row, Session, Table, grouped, rows, stop_on_errors, table
from salmon_tables.schemas import published_schema

COLUMNS = published_schema("goal_projections")


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(dbt.ref("chk_goals__closed_loops"))

    fits = grouped(dbt.ref("int_goals__state_space_fits").filter("quality != 'unusable'"), "series")
    draws = grouped(dbt.ref("int_goals__posteriors").filter("level = 'draw'"), "series", "model")
    rules = grouped(dbt.ref("int_goals__loop_rules"), "series")
    records: list[Row] = []
    for settings in rows(dbt.ref("int_goals__loop_settings")):
        series = settings["series"]
        fitted = {fit["model"]: (fit, draws[series, fit["model"]]) for fit in fits[series]}
        if "state_space" in fitted:
            records += list(Projections(settings, fitted, rules[series]).rows())
    return table(records, COLUMNS)
