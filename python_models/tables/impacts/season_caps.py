"""Each proposed season against every cap that applies to its stock."""

from typing import NamedTuple

import numpy as np

from salmon_tables.relations import Dbt, Row, Session, Table, grouped, rows, stop_on_errors, table
from salmon_tables.schemas import published_schema
from salmon_tables.strata import fishery_models

COLUMNS = published_schema("season_caps")


class _Cap(NamedTuple):
    objective: str
    rate: float
    condition: str | None = None
    probability: float | None = None


def _caps(settings: Row, cells: list[Row]) -> list[_Cap]:
    caps = [
        _Cap(objective="forecast", rate=settings["stated_cap"]),
        _Cap(objective="rule", rate=settings["rule_cap"], condition=settings["cap_rule"]),
    ]
    caps += [
        _Cap(
            objective=cell["alternative"],
            rate=cell["cap"],
            condition=f"{cell['spawner_status']} spawners, {cell['marine_survival']} survival",
            probability=cell["probability"],
        )
        for cell in cells
        if all(cell[key] == settings[key] for key in ("stock", "stock_scenario", "age"))
    ]
    return [cap for cap in caps if cap.rate is not None]


def model(dbt: Dbt, session: Session) -> Table:
    stop_on_errors(
        dbt.ref("check_catalog"),
        dbt.ref("chk_impacts__effort"),
        dbt.ref("chk_impacts__contact_rates"),
        dbt.ref("chk_impacts__seasons"),
    )

    seasons = grouped(dbt.ref("int_impacts__seasons"), "season")
    cells = rows(dbt.ref("stg_study__objective_cells"))
    records = []
    for forecast in fishery_models(
        "forecast",
        dbt.ref("int_impacts__models"),
        dbt.ref("int_impacts__strata"),
        dbt.ref("int_impacts__sources"),
    ):
        settings = forecast.settings
        past = forecast.past()
        for name, strata in seasons.items():
            expected = forecast.forecast(past, forecast.season(strata))
            rate = expected.rate() + np.mean(forecast.outside_rates())
            for cap in _caps(settings, cells):
                probability = expected.probability_within(cap.rate)
                is_likely = cap.probability is None or probability >= cap.probability
                records.append(
                    {
                        **settings,
                        "season": name,
                        "quality": settings[
                            "capped_quality" if cap.objective == "rule" else "quality"
                        ],
                        "objective": cap.objective,
                        "condition": cap.condition,
                        "cap": cap.rate,
                        "expected_rate": rate,
                        "probability_under_cap": probability,
                        "wanted_probability": cap.probability,
                        "is_met": bool(rate <= cap.rate and is_likely),
                    }
                )
    return table(records, COLUMNS)
