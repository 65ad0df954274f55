"""Natural-origin recruits of simulated rivers."""

from dataclasses import replace
from typing import Any

import numpy as np

from benchmarks.accuracy.scoring import heading, held_by, line, results
from salmon_methods.numerics import Floats
from salmon_tables.relations import Row, column
from salmon_warehouse.simulation.natural import natural_river
from salmon_warehouse.simulation.ocean import AGES, Biology, Cohort, simulate_fishery
from salmon_warehouse.simulation.tags import TagProgram

RIVERS, BROODS, BIOLOGY = 16, range(2000, 2020), Biology(6, (0.05, 0.5, 1), 0.007)
_OF_BROOD = ("recruits", "spawner_reduction_rate")
_OF_AGE = ("spawners", "ocean_abundance", "impact_rate", "maturation_rate", "unfished_run")
_OF_YEAR = ("spawners", "unfished_run", "spawner_reduction_rate", "adult_abundance")
_UNTAGGED_PER_TAGGED = 0.5


def _year(year: int, tagged: dict[int, Cohort], natural: dict[int, Cohort]) -> Row:
    """The true totals of one run, hatchery and natural fish together."""
    totals = np.zeros(3)
    for weight, cohorts in ((1 + _UNTAGGED_PER_TAGGED, tagged), (1, natural)):
        for age in AGES:
            one = cohorts[year - age]
            fish = one.spawners(age), one.unfished_run()[age], one.start[age] * (age > 2)
            totals += weight * np.array(fish)
    spawners, unfished, adults = totals
    return dict(zip(_OF_YEAR, (spawners, unfished, 1 - spawners / unfished, adults), strict=True))


def case(
    label: str, tagged: int, wild: Biology = BIOLOGY, count_error: float = 0, **keys: Any
) -> None:
    random = np.random.default_rng(tagged)
    program = TagProgram(list(simulate_fishery(range(1998, 2026), random)), random)
    tables, series = program.tables, {}
    truth: dict[tuple[str, int], Row] = {}
    lives = {}
    stocks: dict[str, dict[str, Any]] = {}
    for name in (f"R{river}" for river in range(RIVERS)):
        cohorts = {
            brood: program.release(name, brood, tagged, tagged // 2, BIOLOGY) for brood in BROODS
        }
        river, natural = natural_river(program, cohorts, _UNTAGGED_PER_TAGGED, wild)
        lives[name] = cohorts, natural
        for row in river["natural_counts"]:
            row["fish"] = round(row["fish"] * random.lognormal(-(count_error**2) / 2, count_error))
        tables |= {f"{name}_{part}": river[f"natural_{part}"] for part in ("counts", "scales")}
        for row in river["natural_truth"]:
            brood = row["brood_year"]
            truth[name, brood] = row | {"unfished_run_3": natural[brood].unfished_run()[3]}
        stocks[name] = {
            "releases": {"hatchery_location_code": name},
            "brood_years": [BROODS[0], BROODS[-1]],
        }
        stocks[name] |= {
            "birth_month": 6,
            "max_age": 4,
            "size_at_age": "size_at_age.csv",
            "sublegal_contacts": "borrowed",
            **keys,
        }
        series[name] = {
            "stock": name,
            "counts": f"{name}_counts.csv",
            "scales": f"{name}_scales.csv",
        }
    inputs = {
        "releases": "releases.csv",
        "recoveries": "recoveries.csv",
        "size_limits": "fishery.csv",
    }
    study = {"replicates": 400, "inputs": inputs, "stocks": stocks, "natural_origin": series}
    broods, ages, totals, tags = results(
        study, tables, "natural_recruits", "natural_cohorts", "run_totals", "brood_summary"
    )
    known = [row for row in broods if row["recruits"] is not None]
    threes = [row for row in ages if row["age"] == 3]
    totals = [row for row in totals if row["origin"] == "total"]
    years = [_year(row["year"], *lives[row["series"]]) for row in totals]

    def true(rows: list[Row], name: str) -> Floats:
        return column((truth[row["series"], row["brood_year"]] for row in rows), name)

    line(
        label,
        f"{np.mean(column(tags, 'tags')):.0f}",
        f"{len(known)} of {len(broods)}",
        f"{np.mean(column(known, 'recruits') / true(known, 'recruits')) - 1:+.1%}",
        *(held_by(known, name, true(known, name)) for name in _OF_BROOD),
        *(held_by(threes, name, true(threes, f"{name}_3")) for name in _OF_AGE),
        *(held_by(totals, name, column(years, name)) for name in _OF_YEAR),
    )


def main() -> None:
    of_year = (f"a year's total {name}" for name in _OF_YEAR)
    heading("case", "tags", "broods with recruits", "bias", *_OF_BROOD, *_OF_AGE, *of_year)
    case("as assumed", 600_000)
    case("as assumed", 100_000)
    case("`sublegal_contacts: landed`", 600_000, sublegal_contacts="landed")
    case("**broken:** counts with 20% error", 600_000, count_error=0.2)
    case(
        "**broken:** natural fish half as vulnerable at age 2",
        600_000,
        replace(BIOLOGY, young_vulnerability=0.5),
    )
