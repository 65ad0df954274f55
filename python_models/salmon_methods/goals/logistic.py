"""The probability of success as a logistic function of total escapement (Satterthwaite 2023).

Few years and a steep curve often separate successes from failures perfectly, which leaves no
maximum-likelihood fit. Firth's (1993) penalty gives one all the same.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import elementwise
from scipy.special import expit, log_expit, logit, ndtri

from salmon_methods.numerics import DataError, Flags, Floats

FEWEST_YEARS = 5
_DIRECTIONS = 720


@dataclass(frozen=True)
class Logistic:
    intercept: float
    slope: float
    region: Floats
    """Intercepts and slopes around the edge of the 95% profile-likelihood region; (2, points)."""

    def goal(self, probability: Floats) -> Floats:
        """The total at which each probability is reached."""
        return np.asarray((logit(probability) - self.intercept) / self.slope)

    def goal_interval(self, probability: Floats) -> Floats:
        """The 95% profile interval of each goal, infinite where unbounded; (2, probabilities)."""
        intercepts, slopes = self.region
        rises = slopes > 0
        gaps = logit(probability)[:, None] - intercepts
        goals = gaps[:, rises] / slopes[rises]
        # Where the region reaches a slope of 0, a flat curve fits, and never meets the probability.
        flat = gaps[:, rises != np.roll(rises, 1)]
        lower = np.where((flat < 0).any(axis=1), -np.inf, goals.min(axis=1))
        return np.array([lower, np.where((flat > 0).any(axis=1), np.inf, goals.max(axis=1))])


@dataclass(frozen=True)
class SuccessModel:
    plain: Logistic | None
    """None under perfect separation."""
    firth: Logistic
    highest_failure: float
    lowest_success: float

    def goal(self, probability: Floats) -> Floats:
        """Under perfect separation, the middle of the gap, whatever the probability."""
        if self.plain is None:
            return np.full(len(probability), (self.highest_failure + self.lowest_success) / 2)
        return self.plain.goal(probability)


def fit_success(totals: Floats, succeeded: Flags) -> SuccessModel:
    """Regress success on total escapement, by maximum likelihood and with Firth's penalty.

    The goal for a probability X is the total at which the curve reaches X::

        logit(probability of success) = intercept + slope * total
        goal = (logit(X) - intercept) / slope

    Parameters
    ----------
    totals : (years,)
        The total escapement, in fish.
    succeeded : (years,)
        Whether the year met the objective.

    Returns
    -------
    SuccessModel
        Both fits.

    Raises
    ------
    DataError
        With the reason, where the years support no goal.

    References
    ----------
    Satterthwaite (2023), "Estimating Probability of Achieving Hatchery Goals".

    Examples
    --------
    One year in four succeeded with 100 fish, and three in four with 300.

    >>> totals = np.repeat([100.0, 300.0], 4)
    >>> succeeded = np.array([True, False, False, False, True, True, True, False])
    >>> fit_success(totals, succeeded).goal(np.array([0.25, 0.5, 0.75])).round(3).tolist()
    [100.0, 200.0, 300.0]
    """
    if len(totals) < FEWEST_YEARS:
        raise DataError(f"a goal needs {FEWEST_YEARS} years, and this has {len(totals)}")
    if succeeded.all() or not succeeded.any():
        raise DataError("every year succeeded" if succeeded.all() else "no year succeeded")
    # The fitted slope has the sign of this difference.
    if totals[succeeded].mean() <= totals[~succeeded].mean():
        raise DataError("success does not rise with total escapement")
    highest_failure = totals[~succeeded].max()
    lowest_success = totals[succeeded].min()
    plain = None if highest_failure <= lowest_success else _fit(totals, succeeded, penalty=0.0)
    return SuccessModel(
        plain=plain,
        firth=_fit(totals, succeeded, penalty=0.5),
        highest_failure=highest_failure,
        lowest_success=lowest_success,
    )


def _fit(totals: Floats, succeeded: Flags, penalty: float) -> Logistic:
    """Maximize the log-likelihood plus `penalty` times the log determinant of the information."""
    center = totals.mean()
    spread = totals.std()
    scaled = (totals - center) / spread
    design = np.column_stack([np.ones(len(totals)), scaled])
    sign = np.where(succeeded, 1.0, -1.0)[:, None]

    def objective(coefficients: Floats) -> Floats:
        logits = design @ coefficients
        value = log_expit(sign * logits).sum(axis=0)
        if penalty:
            weights = expit(logits) * expit(-logits)
            determinant = weights.sum(axis=0) * (scaled**2 @ weights) - (scaled @ weights) ** 2
            value += penalty * np.log(np.maximum(determinant, 1e-300))
        return np.asarray(value)

    estimate = np.zeros((2, 1))
    for _ in range(1000):
        probabilities = expit(design @ estimate)[:, 0]
        weights = probabilities * (1 - probabilities)
        covariance = np.linalg.inv(design.T @ (design * weights[:, None]))
        leverage = weights * np.einsum("ij,jk,ik->i", design, covariance, design)
        score = design.T @ (
            succeeded.astype(float) - probabilities + 2 * penalty * leverage * (0.5 - probabilities)
        )
        step = (covariance @ score)[:, None]
        while objective(estimate + step) < objective(estimate) and np.abs(step).max() > 1e-12:
            step /= 2
        estimate += step
        if np.abs(step).max() < 1e-10:
            break

    # A goal's profile interval is the range that it takes on the edge of this region.
    maximum = objective(estimate)[0]
    fall_at_edge = ndtri(0.975) ** 2 / 2
    angles = np.linspace(0, 2 * np.pi, _DIRECTIONS, endpoint=False)
    directions = np.linalg.cholesky(covariance) @ np.array([np.cos(angles), np.sin(angles)])

    def past_edge(log_radius: Floats, across: Floats, up: Floats) -> Floats:
        """Nearly straight on these two log scales, so that its root takes few steps."""
        fall = maximum - objective(estimate + np.exp(log_radius) * np.array([across, up]))
        return np.asarray(np.log(np.maximum(fall / fall_at_edge, 1e-12)))

    found = elementwise.find_root(
        past_edge,
        (np.log(1e-5), np.log(1e4)),
        args=tuple(directions),
        tolerances={"xatol": 1e-8, "xrtol": 0, "fatol": 1e-9},
    )
    radii = np.exp(found.x)
    intercepts, slopes = np.hstack([estimate, estimate + radii * directions])
    unscaled = np.array([intercepts - slopes * center / spread, slopes / spread])
    return Logistic(unscaled[0, 0], unscaled[1, 0], unscaled[:, 1:])
