"""The model of a brood table, whose fish have been aged already.

The true log spawners are normal, with the prior of the run model's first broods. The coordinates are those of
the recruitment process, and then ln S and ln R by brood.
"""

from dataclasses import replace

import numpy as np

from salmon_methods.numerics import Floats, Integers
from salmon_methods.state_space.observations import Counts, States
from salmon_methods.state_space.recruitment import Process

_FIXED_MATURITY = 1e6


class BroodModel:
    """`ages`, in steps of time, and their `shares` serve only to project the last broods' returns."""

    def __init__(
        self,
        spawners: Counts,
        recruits: Counts,
        ages: Integers,
        shares: Floats,
        process: Process,
    ) -> None:
        self._spawners = spawners
        self._recruits = recruits
        self.ages = ages
        self._shares = shares
        self.is_spawner = np.ones(len(ages), dtype=bool)
        self.process = process
        own = process.start(spawners.logs)
        self.start = np.concatenate([own, spawners.logs[:, 0], recruits.logs[:, 0]])
        self.scales = np.concatenate([np.full(len(own), 0.15), spawners.scales, recruits.scales])

    def density(self, position: Floats) -> tuple[Floats, Floats]:
        log_s, log_r = np.split(position[self.process.coordinates :], 2)
        total, by_s, by_r, by_own = self.process.density(
            log_s, log_r, position[: self.process.coordinates]
        )
        of_prior, by_prior = self.process.priors.of_exchangeable(log_s)
        of_s, by_counts = self._spawners.density(log_s)
        of_r, by_recruits = self._recruits.density(log_r)
        gradient = np.concatenate([by_own, by_s + by_prior + by_counts, by_r + by_recruits])
        return total + of_prior + of_s + of_r, gradient

    def states(self, position: Floats) -> States:
        spawners, recruits = np.split(np.exp(position[self.process.coordinates :]), 2)
        future_returns = np.zeros((self.ages[-1], position.shape[1]))
        for age, share in zip(self.ages, self._shares, strict=True):
            returning = recruits[-age:]
            future_returns[age - len(returning) : age] += share * returning
        maturity = np.outer(_FIXED_MATURITY * self._shares, np.ones(position.shape[1]))
        return States(spawners, recruits, future_returns, maturity)


def with_later_spawners(
    states: States, counted: Floats, cv: float, random: np.random.Generator
) -> States:
    """Add the spawners that follow the last brood with recruits, so that a projection starts from them.

    `counted` has one for each step. NaN lies between its neighbors, and the last is not NaN.
    """
    fish = np.append(np.median(states.spawners[-1]), counted)
    steps = np.arange(len(fish))
    is_known = np.isfinite(fish)
    filled = np.interp(steps, steps[is_known], fish[is_known])[1:]
    errors = random.lognormal(0, np.sqrt(np.log1p(cv**2)), (len(filled), states.spawners.shape[1]))
    later_returns = np.vstack([states.future_returns, np.zeros_like(errors)])[len(filled) :]
    return replace(
        states,
        spawners=np.vstack([states.spawners, filled[:, None] * errors]),
        future_returns=later_returns,
    )
