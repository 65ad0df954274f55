"""A simulated stock whose abundance follows last year's jacks, and whose planned rates are missed."""

import numpy as np

from salmon_warehouse.simulation.tags import Tables

INTERCEPT = 7.0
SLOPE = 0.55
AUTOCORRELATION = 0.6
SHOCK = 0.3


def managed_stock(years: range, random: np.random.Generator) -> Tables:
    rows = []
    error = 0.0
    jacks = 9000
    for year in years:
        error = AUTOCORRELATION * error + random.normal(0, SHOCK)
        index = round(np.exp(INTERCEPT + SLOPE * np.log(jacks) + error))
        planned = round(float(np.clip(1 - 70_000 / index, 0.25, 0.7)), 2)
        spawners = round(index * (1 - planned) ** random.lognormal(0, 0.2))
        jacks = round(random.lognormal(np.log(9000), 0.8))
        rows.append(
            {"year": year, "index": index, "jacks": jacks, "spawners": spawners, "rate": planned}
        )
    return {"managed_stock": rows}
