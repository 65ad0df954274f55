"""Counts with lognormal error, and what a model of them gives to the fit."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from salmon_methods.numerics import Flags, Floats, Integers
from salmon_methods.state_space.recruitment import Process

_LEAST_CV = 0.005
"""A count with no error at all would have no density."""
_UNCOUNTED_SCALE = 0.3


class Counts:
    """A series with its coefficients of variation. NaN is a year with no count.

    `usual` is where the sampler starts in such a year. By default it is the median count.
    """

    def __init__(self, fish: Floats, cv: Floats, usual: float | None = None) -> None:
        self.fish = fish
        is_counted = np.isfinite(fish)
        logs = np.log(fish)
        self.logs = np.where(is_counted, logs, np.log(usual) if usual else np.nanmedian(logs))[
            :, None
        ]
        precision = 1 / np.log1p(np.maximum(cv, _LEAST_CV) ** 2)
        self._weights = np.where(is_counted, precision, 0)[:, None]
        self.scales = (self._weights[:, 0] + _UNCOUNTED_SCALE**-2) ** -0.5

    def density(self, logs: Floats, *, is_index: bool = False) -> tuple[Floats, Floats]:
        """The log density of true log values, and its gradient. An index has an unknown factor."""
        residuals = self.logs - logs
        if is_index:
            residuals -= (self._weights * residuals).sum(axis=0) / self._weights.sum()
        gradient = self._weights * residuals
        return (gradient * residuals).sum(axis=0) / -2, gradient


@dataclass(frozen=True)
class States:
    """The true fish of each draw, which is the last axis. Time is in steps."""

    spawners: Floats
    """Without any jacks."""
    recruits: Floats
    """Of the first spawners' brood and on. The last spawners may have none yet."""
    future_returns: Floats
    """The returns of those recruits in each step after the last spawners, without any jacks."""
    maturity: Floats
    """The Dirichlet parameters of a brood's ages."""


class Model(Protocol):
    process: Process
    ages: Integers
    is_spawner: Flags
    """Of each age."""
    start: Floats
    scales: Floats

    def density(self, position: Floats) -> tuple[Floats, Floats]: ...

    def states(self, position: Floats) -> States: ...
