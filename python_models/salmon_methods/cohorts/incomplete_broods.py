"""Reconstruct a brood through its last observed run, with what complete broods say of the rest of its life."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np
from scipy.special import expit, logit

from salmon_methods.cohorts.reconstruction import FIRST_AGE, Cohort, reconstruct
from salmon_methods.numerics import MONTHS, Floats, ratio

RECENT_BROODS = 5
_NEAREST_EDGE = 0.02
"""A rate of 0 or 1 has no logit."""
_USUAL_SPREAD = 0.7
"""Of a rate's logit between broods. It counts as two more broods, so that even one gives an interval."""


@dataclass(frozen=True)
class AssumedFuture:
    """What is assumed after a brood's last observed run. Arrays have shape (1 + replicates,)."""

    maturation: Floats
    unfished_yield: float
    """The spawners that an immature fish would give with no fishing."""
    reduction: Floats
    """The share of those that fishing will take."""


@dataclass(frozen=True)
class Removals:
    """A brood's totals, as `reconstruct` takes them, through its oldest age."""

    impacts: Floats
    spawners: Floats
    river_harvest: Floats
    mortality: Floats
    matures_first: bool
    missed_impacts: Floats
    """Those of the half tags. They are no evidence that fish were left at sea."""

    def columns(self, chosen: slice | list[int]) -> "Removals":
        names = ("impacts", "spawners", "river_harvest", "missed_impacts")
        return replace(self, **{name: getattr(self, name)[:, chosen] for name in names})

    def min_remaining(self, ages: int, months_seen: int | None = None) -> Floats:
        """The fish that were at sea after an age, to have given the catch seen since."""
        later = slice(ages * MONTHS, months_seen)
        survival = np.cumprod(np.append(1.0, 1 - self.mortality[later]))[:-1]
        return np.asarray((1 / survival) @ self.impacts[later])

    def reconstruct(
        self, ages: int, maturation: Floats | float = 1.0, min_remaining: Floats | None = None
    ) -> Cohort:
        months = ages * MONTHS
        return reconstruct(
            self.impacts[:months] + self.missed_impacts[:months],
            self.spawners[:ages],
            self.river_harvest[:ages],
            self.mortality[:months],
            matures_first=self.matures_first,
            last_maturation=maturation,
            min_remaining=self.min_remaining(ages) if min_remaining is None else min_remaining,
        )

    def lifetime_reduction(
        self, cohort: Cohort, future: AssumedFuture, min_remaining: Floats
    ) -> Floats:
        """The spawner reduction that the brood will have had once its last fish has returned."""
        ages, remaining = len(cohort.maturation_rate), cohort.abundance[-1]
        run, matured = cohort.unfished.run, np.nan_to_num(cohort.maturation_rate[-1], nan=1.0)
        staying = 1 - self.mortality[ages * MONTHS - 1] * self.matures_first
        unfished_remaining = run[-1] * (1 - matured) * staying
        taken = np.fmax(future.reduction, np.minimum(ratio(min_remaining, remaining), 1))
        to_come = np.where(remaining > 0, future.unfished_yield + 0 * future.reduction, 0)
        fished = self.spawners[:ages].sum(axis=0) + remaining * to_come * (1 - np.nan_to_num(taken))
        unfished = run[:-1].sum(axis=0) + run[-1] * matured + unfished_remaining * to_come
        return np.maximum(1 - ratio(fished, unfished), 0)


@dataclass
class CompleteBroods:
    """The estimates of a scenario's complete broods, oldest first."""

    assumed_maturation: Mapping[int, float]
    broods_averaged: int = 0
    """The newest broods whose mean maturation an unfinished one takes. 0 is all."""
    _years: list[int] = field(default_factory=list)
    _rates: list[Floats] = field(default_factory=list)
    """Of each brood: maturation, unfished yield and reduction after each age; (3, ages)."""

    def add(self, brood_year: int, removals: Removals, cohort: Cohort) -> None:
        def later(by_age: Floats, abundance: Floats) -> Floats:
            return ratio(by_age[:, 0].sum() - np.cumsum(by_age[:, 0]), abundance[MONTHS::MONTHS, 0])

        unfished = later(cohort.unfished.run, cohort.unfished.abundance)
        reduction = 1 - ratio(later(removals.spawners, cohort.abundance), unfished)
        self._years.append(brood_year)
        self._rates.append(np.array([cohort.maturation_rate[:, 0], unfished, reduction]))

    def future(
        self, ages: int, through_brood: int, replicates: int, random: np.random.Generator
    ) -> AssumedFuture | None:
        """After this many ages, from the broods through a year. None if they give no maturation rate."""
        known = [
            rates[:, ages - 1]
            for year, rates in zip(self._years, self._rates, strict=True)
            if year <= through_brood
        ]
        maturation, yields, reductions = (
            one[~np.isnan(one)] for one in np.reshape(known, (-1, 3)).T
        )
        if (assumed := self.assumed_maturation.get(ages + FIRST_AGE - 1)) is not None:
            matures = np.full(1 + replicates, assumed)
        elif maturation.any():
            matures = np.append(
                maturation[-self.broods_averaged :].mean(),
                _next_brood(maturation, replicates, random),
            )
        else:
            return None
        if not len(reductions):
            return AssumedFuture(matures, np.nan, np.full(1 + replicates, np.nan))
        reduction = np.append(
            reductions[-RECENT_BROODS:].mean(), _next_brood(reductions, replicates, random)
        )
        return AssumedFuture(matures, float(yields[-RECENT_BROODS:].mean()), reduction)


def _next_brood(rates: Floats, replicates: int, random: np.random.Generator) -> Floats:
    """Draws of one more brood's rate, from Student's t on the logits of the most recent."""
    logits = logit(np.clip(rates[-RECENT_BROODS:], _NEAREST_EDGE, 1 - _NEAREST_EDGE))
    broods = len(logits)
    variance = (((logits - logits.mean()) ** 2).sum() + 2 * _USUAL_SPREAD**2) / (broods + 1)
    errors = random.standard_t(broods + 1, replicates) * np.sqrt(variance * (1 + 1 / broods))
    return np.asarray(np.maximum(expit(logits.mean() + errors), 1e-3))
