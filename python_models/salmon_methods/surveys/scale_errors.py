"""How far reading error moves a series' maturation rates, by simulation (Satterthwaite et al. 2023, Appendix C)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from salmon_methods.numerics import Floats, random_stream
from salmon_methods.surveys.scale_ages import (
    adjusted_composition,
    age_3_maturation,
    proportions,
    taken_as_read,
)
from salmon_methods.surveys.scale_counts import ScaleCount, read_ages, validation_matrix
from salmon_methods.surveys.scale_series import METHODS, ScaleSettings

_MOST_TRIALS = 300


@dataclass(frozen=True)
class TrueBrood:
    """An estimate from the pooled validation matrix, which the simulation takes as true."""

    brood_year: int
    maturation_rate: float
    impact_rate: float


@dataclass(frozen=True)
class ErrorEffect:
    brood_year: int
    method: str
    true_rate: float
    mean_rate: float
    bias: float
    rmse: float
    trials: int


def error_effects(
    settings: ScaleSettings,
    counts: Sequence[ScaleCount],
    broods: Sequence[TrueBrood],
    escapement: Mapping[int, float],
) -> Iterator[ErrorEffect]:
    """Take the broods and the pooled matrix as true, draw the scales anew, and estimate by each method."""
    ages = settings.ages
    trials = min(settings.replicates, _MOST_TRIALS)
    if trials == 0 or not broods:
        return
    random = random_stream(settings.seed, "scale errors", settings.series)
    every_age = np.ones(len(ages), dtype=bool)
    pooled = validation_matrix(counts, ages)
    true_matrix = proportions(taken_as_read(pooled[None], every_age))[0]

    def draw_validation(known: Floats) -> Floats:
        drawn = random.multinomial(known.sum(axis=1).astype(int), true_matrix, (trials, len(ages)))
        return taken_as_read(drawn.astype(float), every_age)

    pooled_draws = draw_validation(pooled)

    def draw_compositions(year: int) -> dict[str, Floats]:
        reads = read_ages(counts, ages, year)
        true_shares = adjusted_composition(reads[None], true_matrix[None])[0]
        by_true_age = random.multinomial(int(reads.sum()), true_shares, trials)
        by_read_age = random.multinomial(by_true_age, true_matrix).sum(axis=1).astype(float)
        annual_draws = draw_validation(validation_matrix(counts, ages, year))
        return {
            "no_error": proportions(by_true_age.astype(float)),
            "raw": proportions(by_read_age),
            "pooled": adjusted_composition(by_read_age, pooled_draws),
            "annual": adjusted_composition(by_read_age, annual_draws),
        }

    years = sorted({brood.brood_year + age for brood in broods for age in (3, 4)})
    shares = {year: draw_compositions(year) for year in years}

    def returns(brood_year: int, age: int, method: str) -> Floats:
        year = brood_year + age
        return shares[year][method][:, ages.index(age)] * escapement[year]

    for brood in broods:
        for method in ("no_error", *METHODS):
            rates = age_3_maturation(
                age_3=returns(brood.brood_year, 3, method),
                age_4=returns(brood.brood_year, 4, method),
                impact_rate=brood.impact_rate,
                survival=settings.annual_survival,
            )
            errors = rates[~np.isnan(rates)] - brood.maturation_rate
            if len(errors):
                yield ErrorEffect(
                    brood_year=brood.brood_year,
                    method=method,
                    true_rate=brood.maturation_rate,
                    mean_rate=brood.maturation_rate + errors.mean(),
                    bias=errors.mean(),
                    rmse=np.sqrt(np.mean(errors**2)),
                    trials=len(errors),
                )
