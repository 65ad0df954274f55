"""The goal for each fraction of production and probability. With no series, for the hatcheries."""

from salmon_methods.goals.goal_grid import grid
from salmon_tables.goals import COLUMNS, hatchery_rows, series_rows
from salmon_tables.relations import Dbt, Row, Session, Table, grouped, rows, table


def model(dbt: Dbt, session: Session) -> Table:
    settings = rows(dbt.ref("stg_study__goal"))
    every_series = rows(dbt.ref("stg_study__production"))
    fits = grouped(dbt.ref("spawner_recruit_fits"), "series", "model")
    years = grouped(dbt.ref("int_goals__years"), "series")
    records: list[Row] = []
    for goal in settings:
        fractions = grid((choice["production_fraction"] for choice in goal["choices"]), last=1)
        probabilities = grid(choice["probability"] for choice in goal["choices"])
        if goal["hatchery_goals"]:
            records += hatchery_rows(years[None], probabilities)
        for name in (series["series"] for series in every_series if series["component"]):
            (ricker,) = fits[name, "ricker"]
            records += series_rows(
                ricker,
                years[name],
                has_hatcheries=bool(goal["hatchery_goals"]),
                fractions=fractions,
                probabilities=probabilities,
            )
    return table(records, COLUMNS)
