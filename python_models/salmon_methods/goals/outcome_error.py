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
        """Plan for this many times a goal to meet it with this probability.

        With mu and sigma the mean and standard deviation of ln(expected / realized escapement), and z the
        standard normal quantile of the probability::

            multiplier = exp(mu + sigma z)

        Parameters
        ----------
        probability
            Of meeting the goal, as a fraction.
        allows_for_few_years
            Whether to replace z by Student's t times sqrt(1 + 1 / years), since mu and sigma are estimates.

        References
        ----------
        Satterthwaite (2023), "Incorporating the Effects of Outcome Error".

        Examples
        --------
        The expectation has been 1, 2 and 4 times the escapement, so that mu = sigma = ln 2. And z is 1 at 84.13%.

        >>> error = fit_outcome_error(np.array([1.0, 2.0, 4.0]))
        >>> round(error.multiplier(0.5), 2), round(error.multiplier(0.8413), 2)
        (2.0, 4.0)
        """
        deviate = ndtri(probability)
        if allows_for_few_years:
            deviate = stdtrit(self.years - 1, probability) * np.sqrt(1 + 1 / self.years)
        return float(np.exp(self.log_mean + self.log_sd * deviate))


def fit_outcome_error(ratios: Floats) -> OutcomeError:
    """Fit yearly ratios of the preseason expectation to the postseason estimate."""
    if len(ratios) < FEWEST_YEARS:
        raise DataError(f"outcome error needs {FEWEST_YEARS} years, and this has {len(ratios)}")
    logs = np.log(ratios)
    return OutcomeError(float(logs.mean()), float(logs.std(ddof=1)), len(ratios))
