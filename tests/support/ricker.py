"""A made-up brood table that lies almost on a Ricker curve."""

import numpy as np


def broods(beta, years=10, log_alpha=1.5):
    spawners = np.linspace(5_000, 80_000, years)
    recruits = spawners * np.exp(log_alpha - beta * spawners + 0.01 * (-1) ** np.arange(years))
    return [
        {"brood_year": 1990 + n, "spawners": spawners[n], "recruits": recruits[n]}
        for n in range(years)
    ]
