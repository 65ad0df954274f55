"""How far reading error moves a series' maturation rates, by simulation (Satterthwaite et al. 2023, Appendix C)."""

from collections.abc import Iterator

import numpy as np

from salmon_methods.numerics import Floats, random_stream
from salmon_methods.surveys.scale_ages import (
    adjusted_composition,
    age_3_maturation,
    proportions,
    taken_as_read,
)
from salmon_tables.relations import Row
from salmon_tables.scales import count_table
from salmon_tables.schemas import published_schema

_MOST_TRIALS = 300
COLUMNS = published_schema("scale_error_effects")


def error_rows(settings: Row, counts: list[Row], broods: list[Row]) -> Iterator[Row]:
    """`broods` are the pooled estimates. They and the pooled matrix are taken as true, and scales drawn anew."""
    ages, trials = settings["ages"], min(settings["replicates"], _MOST_TRIALS)
    random = random_stream(settings["seed"], "scale errors", settings["series"])
    every_age = np.ones(len(ages), dtype=bool)
    pooled = count_table(counts, ages, "is_validation", None)
    matrix = proportions(taken_as_read(pooled[None], every_age))[0]

    def validation(known: Floats) -> Floats:
        drawn = random.multinomial(known.sum(axis=1).astype(int), matrix, (trials, len(ages)))
        return taken_as_read(drawn.astype(float), every_age)

    def compositions(year: int) -> dict[str, Floats]:
        (reads,) = count_table(counts, ages, "is_sample", year)
        truth = adjusted_composition(reads[None], matrix[None])[0]
        fish = random.multinomial(int(reads.sum()), truth, trials)
        read = random.multinomial(fish, matrix).sum(axis=1).astype(float)
        own = count_table(counts, ages, "is_validation", year)
        return {
            "no_error": proportions(fish.astype(float)),
            "raw": proportions(read),
            "pooled": adjusted_composition(read, pooled_draws),
            "annual": adjusted_composition(read, validation(own)),
        }

    pooled_draws = validation(pooled)
    years = (
        sorted({brood["brood_year"] + age for brood in broods for age in (3, 4)}) if trials else []
    )
    shares = {year: compositions(year) for year in years}
    for brood in broods if trials else ():
        for method in ("no_error", "raw", "pooled", "annual"):
            age_3, age_4 = (
                shares[brood["brood_year"] + age][method][:, ages.index(age)]
                * brood[f"total_{age}"]
                for age in (3, 4)
            )
            rates = age_3_maturation(
                age_3, age_4, brood["impact_rate"], settings["annual_survival"]
            )
            errors = rates[~np.isnan(rates)] - brood["maturation_rate"]
            if len(errors):
                yield {
                    **settings,
                    "brood_year": brood["brood_year"],
                    "method": method,
                    "true_rate": brood["maturation_rate"],
                    "mean_rate": brood["maturation_rate"] + errors.mean(),
                    "bias": errors.mean(),
                    "rmse": np.sqrt(np.mean(errors**2)),
                    "trials": len(errors),
                }
