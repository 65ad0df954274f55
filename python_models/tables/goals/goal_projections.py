"""Closed-loop projections of candidate goals, fixed rates and control rules."""

from salmon_tables.closed_loop import projection_rows
from salmon_tables.relations import Dbt, Row, Session, Table, grouped, rows, stop_on_errors, table
from salmon_tables.schemas import published_schema

COLUMNS = published_schema("goal_projections")


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(dbt.ref("check_catalog"), dbt.ref("chk_goals__closed_loops"))

    fits = grouped(dbt.ref("int_goals__state_space_fits").filter("quality != 'unusable'"), "series")
    posteriors = rows(dbt.ref("int_goals__posteriors").select("series, model, loop_draws"))
    draws = {(row["series"], row["model"]): row["loop_draws"] for row in posteriors}
    rules = grouped(dbt.ref("int_goals__loop_rules"), "series")
    records: list[Row] = []
    for settings in rows(dbt.ref("int_goals__loop_settings")):
        series = settings["series"]
        fit_of = {fit["model"]: fit for fit in fits[series]}
        draws_of = {name: draws[series, name] for name in fit_of}
        if "state_space" in fit_of:
            records += projection_rows(settings, fit_of, draws_of, rules[series])
    return table(records, COLUMNS)
