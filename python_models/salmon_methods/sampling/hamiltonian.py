"""Hamiltonian Monte Carlo on chains that advance together as the columns of one array.

The mass matrix is estimated from both the draws and their gradients, as nutpie does.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from salmon_methods.numerics import Floats

Density: TypeAlias = Callable[[Floats], tuple[Floats, Floats]]
"""From positions (dimensions, chains) to their log density (chains,) and its gradient."""

_WARM_UP = (20, 25, 40, 15)
_ACCEPTANCE = 0.8
_TRAJECTORY = 2.2
_MOST_STEPS = 60
_RIDGE = 0.02
_DIVERGENT_ENERGY = 1000
"""Stan's threshold."""


@dataclass(frozen=True)
class Draws:
    positions: Floats
    """(dimensions, iterations, chains)"""
    divergences: int


class Sampler:
    """Warms up when it is made. `scales` are rough posterior standard deviations to begin with."""

    def __init__(
        self, density: Density, start: Floats, scales: Floats, random: np.random.Generator
    ) -> None:
        self._density = density
        self._random = random
        self._position = start
        self._step = 1.0
        with np.errstate(all="ignore"):
            self._log_density, self._gradient = density(start)
            self._set_covariance(np.diag(scales**2))
            self._step /= 2
            for window, iterations in enumerate(_WARM_UP):
                self._warm_up(iterations, window)

    def draw(self, iterations: int) -> Draws:
        positions = []
        divergences = 0
        with np.errstate(all="ignore"):
            for _ in range(iterations):
                divergences += self._advance()[1]
                positions.append(self._position)
        return Draws(np.stack(positions, axis=1), divergences)

    def _warm_up(self, iterations: int, window: int) -> None:
        positions = []
        gradients = []
        steps = []
        for iteration in range(iterations):
            acceptance, _ = self._advance()
            self._step *= np.exp((acceptance - _ACCEPTANCE) * 1.5 / np.sqrt(1 + iteration / 4))
            positions.append(self._position)
            gradients.append(self._gradient)
            steps.append(self._step)
        if window == len(_WARM_UP) - 1:
            self._step = float(np.median(steps[iterations // 3 :]))
            return
        settled = iterations // 2 if window == 0 else 0
        pooled = (np.hstack(values[settled:]) for values in (positions, gradients))
        covariance = _covariance(*pooled, is_dense=window > 0)
        if np.isfinite(covariance).all():
            self._set_covariance(covariance)

    def _set_covariance(self, covariance: Floats) -> None:
        self._covariance = covariance
        self._momentum_factor = np.linalg.inv(np.linalg.cholesky(covariance)).T
        self._step = 0.7 * len(covariance) ** -0.25

    def _advance(self) -> tuple[float, int]:
        """One iteration of every chain. Returns the mean acceptance and the number of divergences."""
        random = self._random
        chains = self._position.shape[1]
        noise = random.standard_normal(self._position.shape)
        step = self._step * random.uniform(0.5, 1.3, chains)
        count = min(int(np.ceil(_TRAJECTORY * random.uniform(0.6, 1.4) / self._step)), _MOST_STEPS)
        position = self._position
        momentum = self._momentum_factor @ noise + step / 2 * self._gradient
        for remaining in reversed(range(count)):
            position = position + step * (self._covariance @ momentum)
            log_density, gradient = self._density(position)
            momentum += (step if remaining else step / 2) * gradient
        kinetic = (momentum * (self._covariance @ momentum) - noise**2).sum(axis=0) / 2
        loss = self._log_density - log_density + kinetic
        acceptance = np.where(np.isfinite(loss), np.exp(-np.maximum(loss, 0)), 0)
        is_accepted = random.random(chains) < acceptance
        self._position = np.where(is_accepted, position, self._position)
        self._gradient = np.where(is_accepted, gradient, self._gradient)
        self._log_density = np.where(is_accepted, log_density, self._log_density)
        # A proposal past a bound of the prior is rejected, but is no error of integration.
        is_divergent = ~(loss < _DIVERGENT_ENERGY) & ~np.isneginf(log_density)
        return float(acceptance.mean()), int(is_divergent.sum())


def _covariance(positions: Floats, gradients: Floats, *, is_dense: bool) -> Floats:
    """The geometric mean of the draws' covariance and the inverse of their gradients' covariance."""
    scales = np.sqrt(positions.std(axis=1) / gradients.std(axis=1))
    if not is_dense or not (np.isfinite(scales) & (scales > 0)).all():
        return np.diag(np.where(scales > 0, scales**2, np.nan))
    ridge = _RIDGE * np.eye(len(scales))
    of_draws = np.cov(positions / scales[:, None]) + ridge
    of_gradients = np.cov(gradients * scales[:, None]) + ridge
    root = _square_root(of_gradients)
    inverse = np.linalg.inv(root)
    mean = inverse @ _square_root(root @ of_draws @ root) @ inverse
    return np.asarray((mean + mean.T) / 2 * np.outer(scales, scales))


def _square_root(matrix: Floats) -> Floats:
    values, vectors = np.linalg.eigh(matrix)
    return np.asarray(vectors * np.sqrt(np.maximum(values, 1e-12)) @ vectors.T)
