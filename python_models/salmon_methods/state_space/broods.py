"""The model of a brood table, whose fish have been aged already.

The true log spawners are normal, with the prior of the run model's first broods. The coordinates are those of
the recruitment process, and then ln S and ln R by brood.
"""

import numpy as np

from salmon_methods.numerics import Floats, Integers
from salmon_methods.state_space.observations import Counts, States
from salmon_methods.state_space.priors import Priors
from salmon_methods.state_space.recruitment import COORDINATES, Process

_FIXED_MATURITY = 1e6


class BroodModel:
    """`ages`, in steps of time, and their `shares` serve only to project the last broods' returns."""

    def __init__(
        self,
        spawners: Counts,
        recruits: Counts,
        ages: Integers,
        shares: Floats,
        priors: Priors,
        process: type[Process],
    ) -> None:
        self._spawners = spawners
        self._recruits = recruits
        self._priors = priors
        self.ages = ages
        self._shares = shares
        self.process = process(priors, len(spawners.logs))
        own = [np.log(0.5) - spawners.logs.mean(), np.log(0.5), process.start]
        self.start = np.concatenate([own, spawners.logs[:, 0], recruits.logs[:, 0]])
        self.scales = np.concatenate([[0.15] * COORDINATES, spawners.scales, recruits.scales])

    def density(self, position: Floats) -> tuple[Floats, Floats]:
        log_s, log_r = np.split(position[COORDINATES:], 2)
        total, by_s, by_r, by_own = self.process.density(log_s, log_r, position[:COORDINATES])
        of_prior, by_prior = self._priors.of_exchangeable(log_s)
        of_s, by_counts = self._spawners.density(log_s)
        of_r, by_recruits = self._recruits.density(log_r)
        gradient = np.concatenate([by_own, by_s + by_prior + by_counts, by_r + by_recruits])
        return total + of_prior + of_s + of_r, gradient

    def states(self, position: Floats) -> States:
        spawners, recruits = np.split(np.exp(position[COORDINATES:]), 2)
        future_returns = np.zeros((self.ages[-1], position.shape[1]))
        for age, share in zip(self.ages, self._shares, strict=True):
            returning = recruits[-age:]
            future_returns[age - len(returning) : age] += share * returning
        maturity = np.outer(_FIXED_MATURITY * self._shares, np.ones(position.shape[1]))
        return States(spawners, recruits, future_returns, maturity)
