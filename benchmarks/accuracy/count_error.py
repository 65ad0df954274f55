"""S_MSY from spawners that are counted with error, by least squares and by the state-space model."""

from typing import Any

import numpy as np
from scipy.optimize import brentq

from benchmarks.accuracy.scoring import heading, held_by, line, results
from salmon_tables.relations import column
from salmon_warehouse.simulation.runs import RickerStock

_STOCKS = 100
_WITH_JACKS = {3: 0.2, 4: 0.55, 5: 0.25}
_CASES: dict[str, tuple[RickerStock, dict[str, Any], int]] = {
    **{f"CV {cv}": (RickerStock(escapement_cv=cv), {}, round(100 * cv)) for cv in (0.05, 0.3, 0.5)},
    "10 closed years": (RickerStock(closed_years=range(2010, 2020)), {}, 1),
    "20% jacks": (RickerStock(ages=_WITH_JACKS, first_spawner_age=4), {"first_spawner_age": 4}, 2),
    "a covariate": (
        RickerStock(flow_effect=0.3),
        {"covariate": "flow", "covariate_at": {"flow": 10}},
        3,
    ),
}
"""Each stock, the keys of its series, and its seed."""


def main() -> None:
    heading(
        "case",
        "method",
        "fits",
        "median error of S_MSY",
        "coverage",
        "sound fits",
        "their coverage",
    )
    for case, (stock, keys, seed) in _CASES.items():
        random = np.random.default_rng(seed)
        adults = sum(share for age, share in stock.ages.items() if age >= stock.first_spawner_age)
        alpha = np.exp(stock.log_alpha) * adults
        # The slope of the yield is 0 at S_MSY.
        true = brentq(lambda u, a=alpha: (1 - u) * a * np.exp(-u) - 1, 0, 1) / stock.beta
        tables = {
            f"stock_{number}": stock.runs(range(1985, 2020), random) for number in range(_STOCKS)
        }
        production = {name: {"runs": f"{name}.csv", **keys} for name in tables}
        (fits,) = results(
            {"escapement_goal": {"production": production}}, tables, "spawner_recruit_fits"
        )
        for model, name in (("ricker", "least squares"), ("state_space", "state-space")):
            found = [row for row in fits if row["model"] == model and row["s_msy"]]
            sound = [row for row in found if row["quality"] == "sound"]
            error = np.median(column(found, "s_msy")) / true - 1
            line(
                case,
                name,
                len(found),
                f"{error:+.0%}",
                held_by(found, "s_msy", true),
                len(sound),
                held_by(sound, "s_msy", true),
            )
