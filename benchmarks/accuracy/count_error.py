"""S_MSY from spawners that are counted with error, by least squares and by the state-space model."""

import numpy as np
from scipy.optimize import brentq

from benchmarks.accuracy.scoring import heading, held_by, line, results
from salmon_tables.relations import column
from salmon_warehouse.simulation.runs import RickerStock

_STOCKS = 100


def main() -> None:
    heading(
        "count CV",
        "method",
        "fits",
        "median error of S_MSY",
        "coverage",
        "sound fits",
        "their coverage",
    )
    for cv in (0.05, 0.3, 0.5):
        stock, random = RickerStock(escapement_cv=cv), np.random.default_rng(round(100 * cv))
        # The slope of the yield is 0 at S_MSY.
        true = brentq(lambda u, of=stock: (1 - u) * np.exp(of.log_alpha - u) - 1, 0, 1) / stock.beta
        tables = {
            f"stock_{number}": stock.runs(range(1985, 2020), random) for number in range(_STOCKS)
        }
        production = {name: {"runs": f"{name}.csv"} for name in tables}
        (fits,) = results(
            {"escapement_goal": {"production": production}}, tables, "spawner_recruit_fits"
        )
        for model, name in (("ricker", "least squares"), ("state_space", "state-space")):
            found = [row for row in fits if row["model"] == model and row["s_msy"]]
            sound = [row for row in found if row["quality"] == "sound"]
            error = np.median(column(found, "s_msy")) / true - 1
            line(
                cv,
                name,
                len(found),
                f"{error:+.0%}",
                held_by(found, "s_msy", true),
                len(sound),
                held_by(sound, "s_msy", true),
            )
