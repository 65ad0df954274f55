"""The lognormal error of preseason expectations of escapement (Satterthwaite 2023)."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri, stdtrit

from salmon_methods.numerics import DataError, Floats

FEWEST_YEARS = 3


@dataclass(frozen=True)
class OutcomeError:
    log_mean: float
    log_sd: float
    years: int

    def multiplier(self, probability: float, *, allows_for_few_years: bool = False) -> float:
        """Plan for this many times a goal to meet it with this probability."""
        deviate = ndtri(probability)
        if allows_for_few_years:  # the mean and the spread are estimates themselves
            deviate = stdtrit(self.years - 1, probability) * np.sqrt(1 + 1 / self.years)
        return float(np.exp(self.log_mean + self.log_sd * deviate))


def fit_outcome_error(ratios: Floats) -> OutcomeError:
    """Fit yearly ratios of the preseason expectation to the postseason estimate."""
    if len(ratios) < FEWEST_YEARS:
        raise DataError(f"outcome error needs {FEWEST_YEARS} years, and this has {len(ratios)}")
    logs = np.log(ratios)
    return OutcomeError(float(logs.mean()), float(logs.std(ddof=1)), len(ratios))
