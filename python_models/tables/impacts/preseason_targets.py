"""The preseason impact rate target of each cell of the conservation objective."""

import json

import numpy as np

from salmon_tables.relations import Dbt, Session, Table, grouped, rows, stop_on_errors, table
from salmon_tables.schemas import published_schema
from salmon_tables.strata import fishery_models

COLUMNS = published_schema("preseason_targets")


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(
        dbt.ref("check_catalog"),
        dbt.ref("chk_impacts__effort"),
        dbt.ref("chk_impacts__contact_rates"),
        dbt.ref("chk_impacts__seasons"),
    )

    cells = rows(dbt.ref("stg_study__objective_cells"))
    seasons = grouped(dbt.ref("int_impacts__seasons"), "season")
    forecasts = fishery_models(
        "forecast",
        dbt.ref("int_impacts__models"),
        dbt.ref("int_impacts__strata"),
        dbt.ref("int_impacts__sources"),
    )
    to_forecast = []
    for cell in cells:
        stated_targets = json.loads(cell["stated_targets"])
        stated = sorted((float(probability), rate) for probability, rate in stated_targets.items())
        if stated:
            target = np.interp(cell["probability"], *np.transpose(stated))
            cell.update(target=target, season=None, is_simulated=False, quality="sound")
        else:
            to_forecast.append(cell)
    if not to_forecast:
        return table(cells, COLUMNS)
    for forecast in forecasts:
        first = min(seasons, key=lambda name: min(row["row_id"] for row in seasons[name]))
        name = to_forecast[0]["season"] or first
        expected = forecast.forecast(forecast.past(), forecast.season(seasons[name]))
        risks = {(cell["cap"], cell["probability"]) for cell in to_forecast}
        targets = {risk: expected.preseason_target(*risk) for risk in risks}
        for cell in to_forecast:
            target = targets[cell["cap"], cell["probability"]]
            cell.update(target=target, season=name)
            cell.update({key: forecast.settings[key] for key in ("is_simulated", "quality")})
    return table(cells, COLUMNS)
