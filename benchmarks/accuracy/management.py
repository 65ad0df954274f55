"""Abundance forecasts, and the probabilities of a candidate goal, for simulated stocks."""

import numpy as np

from benchmarks.accuracy.scoring import heading, held, line, results
from salmon_tables.relations import column
from salmon_warehouse.simulation.management import managed_stock
from salmon_warehouse.simulation.tags import Tables

STOCKS, YEARS = 200, range(1990, 2021)
RULE = {"kind": "de_minimis", "s_msy": 70_000, "msst": 45_000, "f_abc": 0.7}


def case(label: str, drift: float = 0) -> None:
    random, tables, stocks, coming = np.random.default_rng(1), Tables(), {}, {}
    for name in map(str, range(STOCKS)):
        tables[name] = managed_stock(YEARS, random)["managed_stock"]
        for place, row in enumerate(tables[name]):
            row |= {
                key: round(row[key] * np.exp(drift * max(place - 25, 0)))
                for key in ("index", "spawners")
            }
        coming[name] = tables[name][-1]["index"]
        stocks[name] = {"year": YEARS[-1], "index": f"{name}.csv", "planned_rates": f"{name}.csv"}
        stocks[name] |= {"forecast": {"method": "jacks"}, "control_rule": RULE}
    forecasts, goals = results(
        {"management": stocks}, tables, "abundance_forecasts", "goal_tradeoffs"
    )
    forecasts, goals = (
        [row for row in rows if row["is_coming_year"]] for rows in (forecasts, goals)
    )
    truth = np.array([coming[row["stock"]] for row in forecasts])
    spawners = truth * (1 - column(goals, "planned_rate")) ** random.lognormal(
        0, 0.2, (200, len(goals))
    )
    chances = (
        f"{np.mean(column(goals, f'chance_under_{name}')):.0%}, {np.mean(spawners < level):.0%}"
        for name, level in (("goal", 70_000), ("msst", 45_000))
    )
    line(
        label,
        held(column(forecasts, "forecast_lower"), column(forecasts, "forecast_upper"), truth),
        *chances,
    )


def main() -> None:
    heading(
        "case",
        "jack forecast, 95%",
        "under the goal: stated, happened",
        "under MSST: stated, happened",
    )
    case("as assumed")
    case("**broken:** the last five years fall 15% per year", -0.15)
