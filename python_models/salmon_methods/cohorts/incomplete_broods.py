"""Reconstruct a brood through its last observed run, with what complete broods say of the rest of its life."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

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
    donor_broods: list[int]
    """The complete broods whose mean is the estimate of `maturation`. None are used for a stated rate."""
    unfished_yield: float
    """The spawners that one immature fish would give with no fishing."""
    reduction: Floats
    """The share of those that fishing will take."""
    fishing_broods: list[int] = field(default_factory=list)
    """The complete broods that give a `reduction`. The mean of the most recent is its estimate."""


@dataclass(frozen=True)
class Removals:
    """A brood's totals, as `reconstruct` takes them, through its oldest age."""

    impacts: Floats
    """(months, 1 + replicates)"""
    spawners: Floats
    """(ages, 1 + replicates), as is the river harvest."""
    river_harvest: Floats
    mortality: Floats
    """The natural mortality rate; (months,)."""
    matures_first: bool
    missed_impacts: Floats
    """Those that the zero-count correction adds. They are no evidence that fish remained in the ocean."""

    @property
    def all_impacts(self) -> Floats:
        return self.impacts + self.missed_impacts

    @property
    def run(self) -> Floats:
        return self.spawners + self.river_harvest

    def has_run(self, ages: int) -> bool:
        """Whether any fish returned at the last of this many ages."""
        return bool(self.spawners[ages - 1, 0] + self.river_harvest[ages - 1, 0] > 0)

    def columns(self, chosen: slice | list[int]) -> "Removals":
        """With only these replicates."""
        names = ("impacts", "spawners", "river_harvest", "missed_impacts")
        return replace(self, **{name: getattr(self, name)[:, chosen] for name in names})

    def min_remaining(self, ages: int, months_seen: int | None = None) -> Floats:
        """The fewest fish that can have remained after this many ages, to give the catch seen since."""
        later = slice(ages * MONTHS, months_seen)
        survival = np.cumprod(np.append(1.0, 1 - self.mortality[later]))[:-1]
        return np.asarray((1 / survival) @ self.impacts[later])

    def reconstruct(
        self, ages: int, maturation: Floats | float = 1.0, min_remaining: Floats | None = None
    ) -> Cohort:
        months = ages * MONTHS
        return reconstruct(
            impacts=self.impacts[:months] + self.missed_impacts[:months],
            spawners=self.spawners[:ages],
            river_harvest=self.river_harvest[:ages],
            mortality=self.mortality[:months],
            matures_first=self.matures_first,
            last_maturation=maturation,
            min_remaining=self.min_remaining(ages) if min_remaining is None else min_remaining,
        )

    def lifetime_reduction(
        self, cohort: Cohort, future: AssumedFuture, min_remaining: Floats
    ) -> Floats:
        """The spawner reduction rate that the brood will have once its last fish has returned."""
        ages = len(cohort.maturation_rate)
        remaining = cohort.abundance[-1]
        maturation = np.nan_to_num(cohort.maturation_rate[-1], nan=1.0)
        unfished_run = cohort.unfished.run
        survival = 1 - self.mortality[ages * MONTHS - 1] if self.matures_first else 1.0
        unfished_remaining = unfished_run[-1] * (1 - maturation) * survival

        # Fishing will take at least the fish that it is known to have taken since.
        reduction = np.fmax(future.reduction, np.minimum(ratio(min_remaining, remaining), 1))
        future_yield = np.where(np.isnan(future.reduction), np.nan, future.unfished_yield)
        future_yield = np.where(remaining > 0, future_yield, 0)
        future_spawners = remaining * future_yield * (1 - np.nan_to_num(reduction))
        fished = self.spawners[:ages].sum(axis=0) + future_spawners
        unfished_so_far = unfished_run[:-1].sum(axis=0) + unfished_run[-1] * maturation
        unfished = unfished_so_far + unfished_remaining * future_yield
        return np.maximum(1 - ratio(fished, unfished), 0)


@dataclass(frozen=True)
class _CompleteBrood:
    """The estimates of a complete brood. Arrays have shape (ages,)."""

    brood_year: int
    maturation: Floats
    unfished_yield: Floats
    """Of the fish that were immature after each age, as is the reduction."""
    reduction: Floats


@dataclass
class CompleteBroods:
    """The estimates of a scenario's complete broods, oldest first."""

    assumed_maturation: Mapping[int, float]
    broods_averaged: int | None = None
    """An incomplete brood takes the mean maturation rate of this many of the latest. None is all."""
    _broods: list[_CompleteBrood] = field(default_factory=list)

    def add(self, brood_year: int, removals: Removals, cohort: Cohort) -> None:
        def later_per_immature(by_age: Floats, abundance: Floats) -> Floats:
            later = by_age[:, 0].sum() - np.cumsum(by_age[:, 0])
            return ratio(later, abundance[MONTHS::MONTHS, 0])

        unfished_yield = later_per_immature(cohort.unfished.run, cohort.unfished.abundance)
        fished_yield = later_per_immature(removals.spawners, cohort.abundance)
        self._broods.append(
            _CompleteBrood(
                brood_year=brood_year,
                maturation=cohort.maturation_rate[:, 0].copy(),
                unfished_yield=unfished_yield,
                reduction=1 - ratio(fished_yield, unfished_yield),
            )
        )

    def future(
        self, ages: int, through_brood: int, replicates: int, random: np.random.Generator
    ) -> AssumedFuture | None:
        """After this many ages, from the broods through a year. None if they give no maturation rate."""
        last = ages - 1
        known = [brood for brood in self._broods if brood.brood_year <= through_brood]
        donors = [brood for brood in known if not np.isnan(brood.maturation[last])]
        rates = np.array([brood.maturation[last] for brood in donors])
        assumed = self.assumed_maturation.get(FIRST_AGE + last)
        if assumed is not None:
            maturation = np.full(1 + replicates, assumed)
            donors = []
        elif rates.any():
            if self.broods_averaged is not None:
                donors = donors[-self.broods_averaged :]
            mean = rates[-len(donors) :].mean()
            maturation = np.append(mean, _next_brood(rates, replicates, random))
        else:
            return None

        unfished_yield = np.nan
        reduction = np.full(1 + replicates, np.nan)
        yields = _defined([brood.unfished_yield[last] for brood in known])
        reductions = _defined([brood.reduction[last] for brood in known])
        if len(reductions):
            unfished_yield = float(yields[-RECENT_BROODS:].mean())
            reduction = np.append(
                reductions[-RECENT_BROODS:].mean(), _next_brood(reductions, replicates, random)
            )
        return AssumedFuture(
            maturation=maturation,
            donor_broods=[brood.brood_year for brood in donors],
            unfished_yield=unfished_yield,
            reduction=reduction,
            fishing_broods=[
                brood.brood_year for brood in known if not np.isnan(brood.reduction[last])
            ],
        )


def _defined(values: list[float]) -> Floats:
    return np.array([value for value in values if not np.isnan(value)])


def _next_brood(rates: Floats, replicates: int, random: np.random.Generator) -> Floats:
    """Draws of one more brood's rate, from Student's t on the logits of the most recent."""
    if replicates == 0:
        return np.zeros(0)

    from scipy.special import expit, logit  # slow to import, and only replicates need it

    logits = logit(np.clip(rates[-RECENT_BROODS:], _NEAREST_EDGE, 1 - _NEAREST_EDGE))
    broods = len(logits)
    variance = (((logits - logits.mean()) ** 2).sum() + 2 * _USUAL_SPREAD**2) / (broods + 1)
    errors = random.standard_t(broods + 1, replicates) * np.sqrt(variance * (1 + 1 / broods))
    return np.asarray(np.maximum(expit(logits.mean() + errors), 1e-3))
