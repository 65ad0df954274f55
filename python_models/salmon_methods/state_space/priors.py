"""The priors of the state-space model. The study file has their defaults."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from salmon_methods.numerics import Floats


@dataclass(frozen=True)
class Priors:
    log_alpha_mean: float
    log_alpha_sd: float | None
    """None is flat."""
    log_alpha_above: float | None
    s_max_median: float | None
    """None makes beta flat above 0."""
    s_max_log_sd: float
    sigma: Literal["flat", "inverse_gamma", "root_normal"]
    phi_within: float
    first_residual: Literal["stationary", "wide"]
    first_broods: Sequence[float]
    """The shape and rate of the gamma prior on their precision."""
    harvest_rate: Sequence[float] | None
    """The shapes of a fixed beta prior. None estimates them."""
    mean_harvest_rate: float
    """Both shapes of the beta prior on the mean of estimated ones."""
    age_shares: float
    """The concentration of the Dirichlet prior on the mean age composition."""
    tau_sd: float

    def of_log_beta(self, log_beta: Floats) -> tuple[Floats, Floats | float]:
        """The log density and its derivative."""
        if self.s_max_median is None:
            return log_beta, 1.0
        deviate = (log_beta + np.log(self.s_max_median)) / self.s_max_log_sd
        return -(deviate**2) / 2, -deviate / self.s_max_log_sd

    def of_log_sigma(self, log_sigma: Floats) -> tuple[Floats, Floats | float]:
        if self.sigma == "inverse_gamma":  # 1 / sigma^2 ~ Gamma(0.001, 0.001)
            precision = np.exp(-2 * log_sigma)
            return -0.002 * log_sigma - 0.001 * precision, 0.002 * (precision - 1)
        if self.sigma == "root_normal":  # sqrt(2 sigma) ~ Normal(1, 2^2)
            root = np.sqrt(2 * np.exp(log_sigma))
            return log_sigma / 2 - (root - 1) ** 2 / 8, 0.5 - (root - 1) * root / 8
        return log_sigma, 1.0

    def of_exchangeable(self, logs: Floats) -> tuple[Floats, Floats]:
        """Normal values (count, chains) whose mean and variance are integrated out."""
        shape, rate = self.first_broods
        deviations = logs - logs.sum(axis=0) / len(logs)
        spread = rate + (deviations**2).sum(axis=0) / 2
        power = shape + (len(logs) - 1) / 2
        return -power * np.log(spread), deviations * (-power / spread)
