"""Intervals for a whole release of which a part is tagged, with given and with fitted sizes."""

from collections import defaultdict
from typing import Any

import numpy as np

from benchmarks.accuracy.scoring import heading, held_by, line, results
from benchmarks.simulation.population import HATCHERY_BROODS, Design, Life, Population
from benchmarks.simulation.population_files import Records, Sampling
from salmon_warehouse.simulation.tags import Tables

STOCKS = 30
_INPUTS = ("releases", "recoveries", "size_limits", "release_mortality")


def case(label: str, design: Design, **keys: Any) -> None:
    tables: Tables = defaultdict(list)
    stocks: dict[str, Any] = {}
    areas: dict[str, Any] = {}
    lives: dict[tuple[str, int], list[Life]] = {}
    for number in range(STOCKS):
        population = Population(design, np.random.default_rng(number))
        records = Records(population, number, Sampling(last_run=HATCHERY_BROODS[-1] + 4))
        for name in _INPUTS:
            tables[name] += records.tables[name]
        tables["sizes"] = records.tables["size_at_age"]
        areas |= {area: {"locations": code} for area, code in records.areas.items()}
        stocks[records.stock] = {
            "releases": {"hatchery_location_code": records.sites["hatchery"]},
            "brood_years": [HATCHERY_BROODS[0], HATCHERY_BROODS[-1]],
            "birth_month": design.birthday,
            "max_age": 4,
            **keys,
        }
        lives |= {
            (records.stock, year): [*marks.values()] for year, marks in population.hatchery.items()
        }
    study = {"inputs": {name: f"{name}.csv" for name in _INPUTS}, "areas": areas, "stocks": stocks}
    (rates,) = results(study | {"replicates": 400}, tables, "cohort_rates")

    def total(broods: list[list[Life]], name: str, age: int) -> Any:
        return np.array([sum(getattr(life, name)[age] for life in brood) for brood in broods])

    cells = []
    for age in (2, 3):
        rows = [row for row in rates if row["age"] == age]
        broods = [lives[row["stock"], row["brood_year"]] for row in rows]
        start, run = total(broods, "start", age), total(broods, "run", age)
        cells += [
            held_by(rows, "ocean_abundance", start),
            held_by(rows, "impact_rate", total(broods, "impacts", age) / start),
            held_by(rows, "maturation_rate", run / (run + total(broods, "start", age + 1))),
        ]
    line(label, *cells)


def main() -> None:
    heading(
        "case",
        *(f"{name}, age {age}" for age in (2, 3) for name in ("abundance", "impact", "maturation")),
    )
    few_tagged = Design(released=400_000, tagged_share=0.05)
    case("a twentieth tagged", few_tagged, size_at_age="sizes.csv")
    case("the same, `bootstrap`", few_tagged, size_at_age="sizes.csv", intervals="bootstrap")
    case("a twentieth tagged, `fit_sizes`", few_tagged, fit_sizes=True)
