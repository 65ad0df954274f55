"""Cohort reconstructions of simulated stocks."""

from dataclasses import replace
from operator import itemgetter
from typing import Any

import numpy as np

from benchmarks.accuracy.scoring import ENDS, heading, held, held_by, line, results
from salmon_methods.numerics import ratio
from salmon_tables.relations import Row
from salmon_warehouse.simulation.ocean import Biology, Cohort, simulate_fishery
from salmon_warehouse.simulation.tags import TagProgram

STOCKS, BROODS = 30, range(2000, 2025)
BIOLOGY = Biology(birth_month=6, maturation=(0.05, 0.5, 1), early_life_survival=0.007)
FEW, MANY = 20_000, 600_000
RATES = {
    "impact_rate_2": "impact, age 2",
    "impact_rate_3": "impact, age 3",
    "impact_rate_4": "impact, age 4",
    "maturation_rate_2": "maturation, age 2",
    "maturation_rate_3": "maturation, age 3",
    "ocean_abundance_3": "abundance, age 3",
    "spawner_reduction_rate": "spawner reduction",
    "adult_ocean_reduction_rate": "adult ocean reduction",
    "early_life_survival": "early life survival",
}


PARTS = (
    "a stratum's contact rate",
    "a stratum's impact rate",
    "a month's abundance",
    "terminal rate, age 3",
)


def _parts(
    realized: dict[tuple[str, int], Cohort], strata: list[Row], months: list[Row], ages: list[Row]
) -> list[str]:
    """The coverage of `PARTS`, at age 3 and older."""
    true_rates = {
        (*key, one.year, one.month, one.area, one.sector): (rate, lived.deaths[one])
        for key, lived in realized.items()
        for one, rate in lived.contact_rates.items()
    }
    brood = itemgetter("stock", "brood_year")
    stratum = itemgetter("stock", "brood_year", "year", "month", "area", "sector")
    strata, months = ([row for row in rows if row["age"] > 2] for rows in (strata, months))
    contact_rates, deaths = np.array([true_rates[stratum(row)] for row in strata]).T
    starts = [realized[brood(row)].start[row["age"]] for row in strata]
    at_sea = [realized[brood(row)].ocean_abundance[row["year"], row["month"]] for row in months]
    threes = [row for row in ages if row["age"] == 3]
    caught, run = np.array(
        [(realized[brood(row)].river_harvest[3], realized[brood(row)].run[3]) for row in threes]
    ).T
    return [
        held_by(strata, "contact_rate", contact_rates),
        held_by(strata, "impact_rate", deaths / starts),
        held_by(months, "ocean_abundance", at_sea),
        held_by(threes, "terminal_rate", ratio(caught, run)) if caught.any() else "",
    ]


def case(
    label: str, tagged: int, biology: Biology = BIOLOGY, *, limits: bool = True, **keys: Any
) -> None:
    random = np.random.default_rng(tagged)
    fishery = list(simulate_fishery(range(BROODS[0] - 2, BROODS[-1] + 5), random))
    program = TagProgram([one if limits else replace(one, size_limit=0) for one in fishery], random)
    realized = {
        (f"S{stock}", brood): program.release(f"S{stock}", brood, tagged, 0, biology)
        for stock in range(STOCKS)
        for brood in BROODS
    }
    shared = {"brood_years": [BROODS[0], BROODS[-1]], "birth_month": 6, "max_age": 4}
    shared |= {"size_at_age": "size_at_age.csv", **keys}
    study = {
        "inputs": {
            "releases": "releases.csv",
            "recoveries": "recoveries.csv",
            "size_limits": "fishery.csv",
        },
        "stocks": {
            name: {"releases": {"hatchery_location_code": name}, **shared} for name, _ in realized
        },
    }
    models = ("brood_summary", "cohort_rates", "fishery_rates", "cohort_abundance", "sublegal_fits")
    broods, ages, strata, months, fits = results(study, program.tables, *models)
    found = {(row["stock"], row["brood_year"]): row for row in broods}
    for row in ages:
        for name in ("impact_rate", "maturation_rate", "ocean_abundance"):
            found[row["stock"], row["brood_year"]] |= {
                f"{name}_{row['age']}{end}": row[name + end] for end in ENDS
            }

    cells, truths = [], [realized[key].rates() for key in found]
    for rate in RATES:
        estimate, lower, upper = (
            np.array([row[rate + end] for row in found.values()], dtype=float) for end in ENDS
        )
        truth = np.array([one[rate] for one in truths])
        known = ~np.isnan(estimate + truth)
        cells.append(
            f"{held(lower, upper, truth)} ({estimate[known].mean() / truth[known].mean() - 1:+.0%})"
        )
    cells += _parts(realized, strata, months, ages)
    is_fitted = any(row["vulnerability"] for row in fits)
    cells.append(held_by(fits, "vulnerability", biology.young_vulnerability) if is_fitted else "")
    line(f"{np.mean([row['tags'] for row in broods]):.0f}", label, *cells)


def main() -> None:
    heading("tags", "case", *RATES.values(), *PARTS, "vulnerability")
    borrowed: dict[str, Any] = {"sublegal_contacts": "borrowed"}
    fished_river = replace(BIOLOGY, river_harvest_rate=0.2)
    for tagged in (FEW, MANY):
        case("no size limits", tagged, limits=False)
        case("limits, `borrowed`", tagged, **borrowed)
        case("limits, `landed`", tagged)
        case("`borrowed`, a fifth of the run caught", tagged, fished_river, **borrowed)
    case("no size limits, `bootstrap`", FEW, limits=False, intervals="bootstrap")
    case(
        "`borrowed`, vulnerability 0.25",
        MANY,
        replace(BIOLOGY, young_vulnerability=0.25),
        **borrowed,
    )
    case(
        "**broken:** natural mortality 1.5 times",
        MANY,
        replace(BIOLOGY, mortality_scale=1.5),
        **borrowed,
    )
    too_long = {"path": "size_at_age.csv", "scale": {"mean": 1.05}}
    case("**broken:** size table 5% too long", MANY, size_at_age=too_long, **borrowed)
    case("**broken:** spawners 20% short", MANY, escapement_multiplier=0.8, **borrowed)
