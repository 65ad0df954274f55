"""A simulated Ricker stock, with errors in its escapement, harvest and ages."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np


@dataclass(frozen=True)
class RickerStock:
    log_alpha: float = 1.6
    beta: float = 1e-4
    sigma: float = 0.45
    phi: float = 0.3
    ages: dict[int, float] = field(default_factory=lambda: {3: 0.25, 4: 0.55, 5: 0.2})
    escapement_cv: float = 0.25
    harvest_cv: float = 0.1
    harvest_rate: float = 0.45
    decline: float = 0
    """The fall in ln alpha from the first year to the last."""
    closed_years: range = range(0)
    first_spawner_age: int = 0
    """Younger fish are counted, and do not spawn."""
    flow_effect: float = 0
    """On ln(R/S), of a flow that is normal around 10 with a standard deviation of 1."""

    def runs(self, years: range, random: np.random.Generator) -> list[dict[str, Any]]:
        """A run table, with the true escapement beside the counted one."""
        start = years[0] - 30
        ages = list(self.ages)
        returns = {year: np.zeros(len(ages)) for year in range(start, years[-1] + ages[-1] + 1)}
        rows = []
        residual = 0.0
        for year in range(start, years[-1] + 1):
            run = returns[year].sum() if year >= start + ages[-1] else 1 / self.beta
            rate = random.beta(8 * self.harvest_rate, 8 * (1 - self.harvest_rate))
            rate *= year not in self.closed_years
            escapement = run * (1 - rate)
            is_jack = np.array(ages) < self.first_spawner_age
            jack_share = returns[year][is_jack].sum() / run if year >= start + ages[-1] else 0
            spawners = escapement * (1 - jack_share)
            flow = random.normal(10, 1) if self.flow_effect else 10
            residual = self.phi * residual + random.normal(0, self.sigma)
            log_alpha = self.log_alpha - np.interp(year, [years[0], years[-1]], [0, self.decline])
            log_alpha += self.flow_effect * (flow - 10)
            recruits = spawners * np.exp(log_alpha - self.beta * spawners + residual)
            for place, share in enumerate(
                random.dirichlet(25 * np.array(list(self.ages.values())))
            ):
                returns[year + ages[place]][place] = recruits * share
            if year in years:
                row: dict[str, Any] = {"year": year, "true_escapement": round(escapement)}
                if self.flow_effect:
                    row["flow"] = round(flow, 3)
                for name, fish in (("escapement", escapement), ("harvest", run * rate)):
                    cv = getattr(self, f"{name}_cv")
                    row |= {
                        name: round(fish * random.lognormal(0, np.log1p(cv**2) ** 0.5)),
                        f"{name}_cv": cv,
                    }
                scales = random.multinomial(100, returns[year] / run)
                rows.append(
                    row
                    | {f"age_{age}": int(count) for age, count in zip(ages, scales, strict=True)}
                )
        return rows
