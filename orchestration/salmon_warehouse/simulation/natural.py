"""A simulated river in which natural-origin fish spawn beside a hatchery's strays."""

from collections.abc import Mapping

import numpy as np

from salmon_warehouse.simulation.ocean import AGES, HATCHERY_SHARE, Biology, Cohort
from salmon_warehouse.simulation.river import READING
from salmon_warehouse.simulation.tags import Tables, TagProgram

_YOUNG_PER_SPAWNER = 1500
_S_MAX = 1500


def natural_river(
    program: TagProgram,
    tagged: Mapping[int, Cohort],
    untagged_per_tagged: float,
    biology: Biology,
    scales: int = 200,
) -> tuple[Tables, dict[int, Cohort]]:
    """Counts, scales, parents and true rates for the broods of these tagged cohorts, and the natural cohorts."""
    random = program.random
    natural = {}
    tables: Tables = {f"natural_{name}": [] for name in ("counts", "scales", "parents", "truth")}
    for year in tagged:
        parents = round(random.lognormal(np.log(1200), 0.7))
        young = parents * _YOUNG_PER_SPAWNER * np.exp(random.normal(-parents / _S_MAX, 0.25))
        cohort = program.untagged(year, round(young), biology)
        natural[year] = cohort
        rates = cohort.rates()
        recruits = sum(cohort.unfished_run().values())
        tables["natural_parents"].append({"year": year, "fish": parents})
        truth = {"recruits": recruits, "spawners_3": cohort.spawners(3), **rates}
        tables["natural_truth"].append(
            {"brood_year": year, **{name: round(value, 6) for name, value in truth.items()}}
        )
    for year in range(min(tagged) + AGES[-1], max(tagged) + AGES[0] + 1):
        strays = np.array([tagged[year - age].spawners(age) for age in AGES]) * (1 - HATCHERY_SHARE)
        unmarked = strays * untagged_per_tagged + [
            natural[year - age].spawners(age) for age in AGES
        ]
        tables["natural_counts"].append(
            {"year": year, "fish": round(strays.sum() + unmarked.sum())}
        )
        sample = random.multinomial(scales, unmarked / unmarked.sum())
        for age, errors, unknown in zip(AGES, READING, sample, strict=True):
            tables["natural_scales"] += (
                {"year": year, "known_age": known, "read_age": read}
                for known, count in ((0, unknown), (age, 20))
                for read in random.choice(AGES, count, p=errors)
            )
    return tables, natural
