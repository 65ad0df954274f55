"""The Ricker curve's process error, with ln alpha integrated out.

Both processes work on y = ln(R/S) + beta S - gamma x, of shape (broods, chains), where x are the covariates'
standard scores. Their coordinates are ln beta, ln sigma, atanh(phi / its bound) or ln tau, and then each gamma,
which has a flat prior. With u and w the whitened y and ones, ln alpha given all
else is normal, and the gradient is that of the whitened residuals, averaged over that normal.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from salmon_methods.numerics import Floats
from salmon_methods.state_space.covariates import Covariates
from salmon_methods.state_space.priors import Priors

_BEFORE_EFFECTS = 3
_WIDE_VARIANCE = 400
_RECENT_BROODS = 3


@dataclass(frozen=True)
class Parameters:
    """Each has the draws on its last axis."""

    log_alpha: Floats
    """At the covariates' means. Of a random walk, the mean of the last three broods."""
    beta: Floats
    sigma: Floats
    phi: Floats
    tau: Floats
    productivity: Floats
    """Each brood's ln alpha with its residual, or the random walk. It omits the covariates' effect."""
    last_residual: Floats
    mass_within_bound: Floats
    """The share of ln alpha's conditional distribution that its lower bound leaves."""
    effects: Floats = field(default_factory=lambda: np.empty((0, 1)))
    """Of each covariate, for one standard deviation."""


class _Intercept:
    """The conditional distribution of ln alpha, from the sums w.w, w.u and u.u."""

    def __init__(
        self, priors: Priors, bound: float | None, ww: Floats, wu: Floats, uu: Floats
    ) -> None:
        prior_precision = priors.log_alpha_sd**-2 if priors.log_alpha_sd else 0
        precision = ww + prior_precision
        self._center = (wu + priors.log_alpha_mean * prior_precision) / precision
        self._sd = precision**-0.5
        self.log_density = (precision * self._center**2 - uu) / 2 + np.log(self._sd)
        self.mean = self._center
        self.variance = 1 / precision
        self.log_mass = np.zeros_like(ww)
        if bound is not None:
            distance = (self._center - bound) / self._sd
            self.log_mass = log_ndtr(distance)
            hazard = np.exp(-(distance**2) / 2 - self.log_mass) / np.sqrt(2 * np.pi)
            self.log_density = self.log_density + self.log_mass
            self.mean = self._center + hazard * self._sd
            self.variance = (1 - hazard * (hazard + distance)) / precision

    def draw(self, random: np.random.Generator) -> Floats:
        log_shares = self.log_mass - random.exponential(size=len(self._sd))
        return np.asarray(self._center - self._sd * ndtri_exp(log_shares))


class Process(ABC):
    _third_start: float

    def __init__(self, priors: Priors, covariates: Covariates) -> None:
        self.priors = priors
        self.covariates = covariates
        self.broods = covariates.scores.shape[1]
        self.coordinates = _BEFORE_EFFECTS + len(covariates.scores)

    def start(self, log_spawners: Floats) -> Floats:
        own = [np.log(0.5) - log_spawners.mean(), np.log(0.5), self._third_start]
        return np.concatenate([own, np.zeros(len(self.covariates.scores))])

    def _covariate_effect(self, coordinates: Floats) -> Floats:
        return np.asarray(self.covariates.scores.T @ coordinates[_BEFORE_EFFECTS:])

    def density(
        self, log_spawners: Floats, log_recruits: Floats, coordinates: Floats
    ) -> tuple[Floats, Floats, Floats, Floats]:
        """The log density, priors included, and its gradient in each argument."""
        density_effect = np.exp(coordinates[0] + log_spawners)
        y = log_recruits - log_spawners + density_effect - self._covariate_effect(coordinates)
        total, by_y, by_sigma, by_third = self._of_y(y, coordinates)
        of_beta, by_beta = self.priors.of_log_beta(coordinates[0])
        of_sigma, by_prior = self.priors.of_log_sigma(coordinates[1])
        weighted = by_y * density_effect
        gradient = np.vstack(
            [
                weighted.sum(axis=0) + by_beta,
                by_sigma + by_prior,
                by_third,
                -self.covariates.scores @ by_y,
            ]
        )
        return total + of_beta + of_sigma, weighted - by_y, by_y, gradient

    def parameters(
        self,
        log_spawners: Floats,
        log_recruits: Floats,
        coordinates: Floats,
        random: np.random.Generator,
    ) -> Parameters:
        y = log_recruits - log_spawners + np.exp(coordinates[0] + log_spawners)
        found = self._draw(y - self._covariate_effect(coordinates), coordinates, random)
        return replace(found, effects=coordinates[_BEFORE_EFFECTS:])

    @abstractmethod
    def _of_y(self, y: Floats, coordinates: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """The log density, and its gradient in y, ln sigma and the third coordinate."""

    @abstractmethod
    def _draw(self, y: Floats, coordinates: Floats, random: np.random.Generator) -> Parameters: ...


class Autoregressive(Process):
    _third_start = 0.2

    def _whiten(
        self, y: Floats, coordinates: Floats
    ) -> tuple[Floats, Floats, Floats, Floats, _Intercept]:
        """phi, the variances of the first and the later innovations, those later ones, and ln alpha."""
        phi = self.priors.phi_within * np.tanh(coordinates[2])
        variance = np.exp(2 * coordinates[1])
        is_wide = self.priors.first_residual == "wide"
        first = variance + _WIDE_VARIANCE * phi**2 if is_wide else variance / (1 - phi**2)
        steps = y[1:] - phi * y[:-1]
        intercept = _Intercept(
            priors=self.priors,
            bound=self.priors.log_alpha_above,
            ww=1 / first + len(steps) * (1 - phi) ** 2 / variance,
            wu=y[0] / first + (1 - phi) * steps.sum(axis=0) / variance,
            uu=y[0] ** 2 / first + (steps**2).sum(axis=0) / variance,
        )
        return phi, first, variance, steps, intercept

    def _of_y(self, y: Floats, coordinates: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        phi, first, variance, steps, intercept = self._whiten(y, coordinates)
        count = len(steps)
        centered = y - intercept.mean
        innovations = steps - (1 - phi) * intercept.mean
        scaled_innovations = innovations / variance
        by_y = np.concatenate([-centered[:1] / first, -scaled_innovations])
        by_y[:-1] += phi * scaled_innovations
        # The gradient in the log standard deviation of the first residual.
        by_first = (centered[0] ** 2 + intercept.variance) / first - 1
        spread = intercept.variance * count * (1 - phi) / variance
        by_sigma = (innovations * scaled_innovations).sum(axis=0) + spread * (1 - phi) - count
        by_phi = (scaled_innovations * centered[:-1]).sum(axis=0) + spread
        if self.priors.first_residual == "wide":
            by_sigma += by_first * variance / first
            by_phi += by_first * _WIDE_VARIANCE * phi / first
        else:
            by_sigma += by_first
            by_phi += by_first * phi / (1 - phi**2)
        share = phi / self.priors.phi_within
        slope = 1 - share**2
        total = intercept.log_density - np.log(first) / 2 - count * coordinates[1] + np.log(slope)
        return total, by_y, by_sigma, by_phi * self.priors.phi_within * slope - 2 * share

    def _draw(self, y: Floats, coordinates: Floats, random: np.random.Generator) -> Parameters:
        phi, _, variance, _, intercept = self._whiten(y, coordinates)
        log_alpha = intercept.draw(random)
        return Parameters(
            log_alpha=log_alpha,
            beta=np.exp(coordinates[0]),
            sigma=np.sqrt(variance),
            phi=phi,
            tau=np.zeros_like(phi),
            productivity=y,
            last_residual=y[-1] - log_alpha,
            mass_within_bound=np.exp(intercept.log_mass),
        )


class RandomWalk(Process):
    """It works in the eigenvectors of the walk's covariance, where its errors are independent."""

    _third_start = -2.0

    def __init__(self, priors: Priors, covariates: Covariates) -> None:
        super().__init__(priors, covariates)
        times = np.arange(float(self.broods))
        values, self._vectors = np.linalg.eigh(np.minimum.outer(times, times))
        # An eigenvector's sign is arbitrary. This makes it the same on any platform.
        self._vectors *= np.where(self._vectors[[0, -1]].sum(axis=0) < 0, -1, 1)
        self._values = np.maximum(values, 0)[:, None]
        self._ones = self._vectors.sum(axis=0)[:, None]

    def _whiten(self, y: Floats, coordinates: Floats) -> tuple[Floats, Floats, Floats, _Intercept]:
        """The rotated y, the variances of the walk and in all, and the first brood's ln alpha."""
        rotated = self._vectors.T @ y
        of_walk = np.exp(2 * coordinates[2]) * self._values
        variances = np.exp(2 * coordinates[1]) + of_walk
        intercept = _Intercept(
            priors=self.priors,
            bound=None,
            ww=(self._ones * self._ones / variances).sum(axis=0),
            wu=(self._ones * rotated / variances).sum(axis=0),
            uu=(rotated * rotated / variances).sum(axis=0),
        )
        return rotated, of_walk, variances, intercept

    def _of_y(self, y: Floats, coordinates: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        rotated, of_walk, variances, intercept = self._whiten(y, coordinates)
        residuals = rotated - self._ones * intercept.mean
        excess = (residuals**2 + intercept.variance * self._ones**2) / variances - 1
        by_tau = (excess * of_walk / variances).sum(axis=0)
        relative = np.exp(2 * coordinates[2]) / self.priors.tau_sd**2
        total = (
            intercept.log_density
            - np.log(variances).sum(axis=0) / 2
            + coordinates[2]
            - relative / 2
        )
        by_y = -self._vectors @ (residuals / variances)
        return total, by_y, excess.sum(axis=0) - by_tau, by_tau + 1 - relative

    def _draw(self, y: Floats, coordinates: Floats, random: np.random.Generator) -> Parameters:
        rotated, of_walk, variances, intercept = self._whiten(y, coordinates)
        first = intercept.draw(random)
        sigma = np.exp(coordinates[1])
        share = of_walk / variances
        noise = np.sqrt(share) * sigma * random.standard_normal(y.shape)
        walk = first + self._vectors @ (share * (rotated - self._ones * first) + noise)
        return Parameters(
            log_alpha=walk[-_RECENT_BROODS:].mean(axis=0),
            beta=np.exp(coordinates[0]),
            sigma=sigma,
            phi=np.zeros_like(sigma),
            tau=np.exp(coordinates[2]),
            productivity=walk,
            last_residual=np.zeros_like(sigma),
            mass_within_bound=np.ones_like(sigma),
        )
