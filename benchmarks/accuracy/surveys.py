"""Carcass surveys and scale ages of simulated rivers."""

import numpy as np

from benchmarks.accuracy.scoring import ENDS, heading, held, line, results
from salmon_methods.surveys.scale_ages import age_3_maturation
from salmon_tables.relations import column
from salmon_tables.scales import scale_rows
from salmon_warehouse.simulation.river import carcass_survey
from salmon_warehouse.simulation.tags import Tables

SURVEYS, ESCAPEMENT = 120, 3000
SHARES = np.array([0.1, 0.8, 0.1])


def carcasses(label: str, unevenness: float = 0) -> None:
    tables: Tables = {}
    random, sections = np.random.default_rng(1), {}
    for number in range(SURVEYS):
        simulated = carcass_survey(ESCAPEMENT, random, unevenness)
        tables |= {f"{name}{number}": records for name, records in simulated.items()}
        sections[f"survey {number}"] = {name: f"{name}{number}.csv" for name in simulated}
    study = {"carcass_surveys": sections, "replicates": 400}
    estimates, models = results(study, tables, "carcass_escapement", "carcass_models")
    estimates += [row | {"method": "best"} for row in models if row["is_best"]]
    cells = []
    for method in ("cjs", "jolly_seber", "schaefer", "best"):
        rows = [row for row in estimates if row["method"] == method]
        estimate, lower, upper = (column(rows, "escapement" + end) for end in ENDS)
        cells.append(
            f"{held(lower, upper, ESCAPEMENT)} ({np.nanmean(estimate) / ESCAPEMENT - 1:+.0%})"
        )
    line(label, *cells)


def scales(label: str, read: int, error: float = 0.05) -> None:
    """Known-age scales are misread by an age 5% of the time, and the others with `error`."""
    random, ages = np.random.default_rng(read), [2, 3, 4]

    def matrix(rate: float) -> np.ndarray:
        return np.array([[1 - rate, rate, 0], [rate / 2, 1 - rate, rate / 2], [0, rate, 1 - rate]])

    settings = {
        "series": "",
        "ages": ages,
        "replicates": 200,
        "is_simulated": True,
        "annual_survival": 0.8,
    }
    settings |= {"has_impact_rate": True, "has_calibrated_intervals": True}
    found = []
    for trial in range(40):
        counts = [
            {
                "run_year": year,
                "is_sample": not known,
                "is_validation": bool(known),
                "known_age": known,
            }
            | {"read_age": age, "scales": count}
            for year in range(2000, 2006)
            for known in (None, *ages)
            for age, count in zip(
                ages,
                random.multinomial(
                    *((10, matrix(0.05)[known - 2]) if known else (read, SHARES @ matrix(error)))
                ),
                strict=True,
            )
        ]
        every_year = range(1990, 2010)
        rows = scale_rows(
            settings | {"seed": trial},
            counts,
            dict.fromkeys(every_year, 1.0),
            dict.fromkeys(every_year, 0.3),
        )
        found += [row for row in rows if row["method"] == "pooled"]
    shares = [row for row in found if "share" in row]
    rates = [row for row in found if "maturation_rate" in row and row["reason"] is None]
    truth = age_3_maturation(SHARES[1], SHARES[2], 0.3, 0.8)
    line(
        label,
        read,
        held(
            column(shares, "share_lower"),
            column(shares, "share_upper"),
            [SHARES[row["age"] - 2] for row in shares],
        ),
        held(column(rates, "maturation_rate_lower"), column(rates, "maturation_rate_upper"), truth),
    )


def main() -> None:
    heading("case", "`cjs`", "`jolly_seber`", "`schaefer`", "the best of `carcass_models`")
    carcasses("as assumed")
    carcasses("**broken:** females are three times as easy to find", unevenness=0.5)
    heading("case", "scales per year", "share at age", "age-3 maturation")
    scales("as assumed", 12)
    scales("as assumed", 300)
    scales("**broken:** other scales misread three times as often as known-age ones", 300, 0.15)
