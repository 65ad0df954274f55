"""Size at age, and the share of a cohort that is long enough to keep.

SciPy is slow to import and many studies use no sizes, so each function imports what it needs.
"""

import math
from dataclasses import dataclass

import numpy as np

from salmon_methods.numerics import Floats

SIZE_DRAWS = 400
_USUAL_VARIATION = 0.1
_VARIATION_SPREAD = 0.35
"""A lognormal prior for the coefficient of variation of length among fish of one age."""
_MIN_PROPORTION_LEGAL = 0.01


def proportion_legal(
    months: Floats, limits: Floats, known_months: Floats, means: Floats, deviations: Floats
) -> Floats:
    """The share of a normal length distribution that is at or above each size limit.

    With Phi the standard normal distribution function::

        p = Phi((mean length - size limit) / standard deviation of length)

    Parameters
    ----------
    months : (months,)
        The months wanted, counted on the scale of `known_months`.
    limits : (limits,)
        Minimum size limits, in the unit of `means`. A limit of 0 is none.
    known_months, means, deviations : (known months,)
        The size table, by ascending month. Its gaps are interpolated. Earlier months take its first
        row, and later months its last.

    Returns
    -------
    (months, limits)
        p, as a fraction.

    References
    ----------
    It is p of O'Farrell and Satterthwaite (2015), equation 6, in which harvest is contacts times p.

    Examples
    --------
    Halfway between means of 22 and 26 inches, the mean is 24. A limit of 26 is one deviation above it.

    >>> proportion_legal(
    ...     months=np.array([1.0]),
    ...     limits=np.array([0.0, 24.0, 26.0]),
    ...     known_months=np.array([0.0, 2.0]),
    ...     means=np.array([22.0, 26.0]),
    ...     deviations=np.array([2.0, 2.0]),
    ... ).round(3).tolist()
    [[1.0, 0.5, 0.159]]
    """
    mean = np.interp(months, known_months, means)[:, None]
    deviation = np.interp(months, known_months, deviations)[:, None]
    return np.where(limits > 0, _normal_cdf((mean - limits) / deviation), 1.0)


def _normal_cdf(z: Floats) -> Floats:
    """Without SciPy, whose import would take longer than all of a size table's values."""
    erfc = np.vectorize(math.erfc, otypes=[float])
    return np.asarray(0.5 * erfc(-z * math.sqrt(0.5)))


@dataclass(frozen=True)
class SizeDraws:
    """A fitted size table and draws of its error. Column 0 is the fit."""

    months: Floats
    """Ascending; (fitted months,)."""
    means: Floats
    """(fitted months, 1 + draws), as are the deviations."""
    deviations: Floats
    min_proportion_legal: float

    def legal_ratios(self, months: Floats, limits: Floats) -> Floats:
        """The legal share of each draw over that of the fit; shape (cells, 1 + draws)."""
        from scipy.special import ndtr

        weights = np.transpose(
            [
                np.interp(months, self.months, unit_vector)
                for unit_vector in np.eye(len(self.months))
            ]
        )
        excess = (weights @ self.means - limits[:, None]) / (weights @ self.deviations)
        legal = np.where(limits[:, None] > 0, ndtr(excess), 1.0)
        legal = np.maximum(legal, max(self.min_proportion_legal, 1e-12))
        return np.asarray(legal / legal[:, :1])


@dataclass(frozen=True)
class LegalLengths:
    """Landed fish, each above the size limit that it was caught under. Arrays have shape (rows,)."""

    lengths: Floats
    limits: Floats
    counts: Floats

    def moments(self) -> tuple[float, float]:
        mean = float(np.average(self.lengths, weights=self.counts))
        return mean, float(np.sqrt(np.average((self.lengths - mean) ** 2, weights=self.counts)))

    def log_likelihood(self, means: Floats, deviations: Floats) -> Floats:
        """Of a left-truncated normal distribution, for each pair of parameters."""
        from scipy.special import log_ndtr

        center, spread = self.moments()
        squares = (spread**2 + (center - means) ** 2) / (2 * deviations**2)
        total = -self.counts.sum() * (squares + np.log(deviations))
        for limit in np.unique(self.limits[self.limits > 0]):
            fish = self.counts[self.limits == limit].sum()
            total = total - fish * log_ndtr((means - limit) / deviations)
        return np.asarray(total)

    def legal_share(self, means: Floats, deviations: Floats) -> Floats:
        from scipy.special import ndtr

        return np.asarray(ndtr((means - self.limits.min()) / deviations))


def _log_prior(means: Floats, deviations: Floats) -> Floats:
    return -((np.log(deviations / means / _USUAL_VARIATION) / _VARIATION_SPREAD) ** 2) / 2


def fit_legal_lengths(
    fish: LegalLengths, *, assumes_variation: bool = False
) -> tuple[float, float] | None:
    """Estimate the length distribution of all fish, legal or not, from the landed ones.

    With f and F the normal density and distribution function, it maximizes::

        sum(ln(f(length) / (1 - F(size limit))))

    Parameters
    ----------
    fish
        The landed fish, with lengths and limits in inches.
    assumes_variation
        Whether to add a prior that fish of one age vary by about a tenth, and find the posterior mode.

    Returns
    -------
    (mean, standard deviation) or None
        In inches. None if the lengths do not vary, seem to be only the last 1% of the distribution,
        or give a deviation of over a fifth of the mean.

    Examples
    --------
    With no size limit, the estimates are the sample's own mean and standard deviation.

    >>> fish = LegalLengths(
    ...     lengths=np.array([24.0, 28.0]), limits=np.zeros(2), counts=np.array([10.0, 10.0])
    ... )
    >>> np.round(fit_legal_lengths(fish), 3).tolist()
    [26.0, 2.0]
    """
    from scipy.optimize import minimize

    start, spread = fish.moments()
    if spread < 0.1:
        return None

    def loss(values: Floats) -> float:
        mean = values[:1]
        deviation = np.exp(values[1:])
        prior = _log_prior(mean, deviation) if assumes_variation else 0
        return float(-(fish.log_likelihood(mean, deviation) + prior)[0] / fish.counts.sum())

    bounds = [(1, 60), (np.log(0.1), np.log(20))]
    optimum = minimize(
        loss, [start, np.log(spread)], bounds=bounds, options={"ftol": 1e-14, "gtol": 1e-9}
    )
    mean = optimum.x[:1]
    deviation = np.exp(optimum.x[1:])
    is_plausible = (
        deviation <= mean / 5 and fish.legal_share(mean, deviation) > _MIN_PROPORTION_LEGAL
    )
    return (float(mean[0]), float(deviation[0])) if is_plausible else None


def draw_sizes(
    fish: LegalLengths, mean: float, deviation: float, random: np.random.Generator
) -> tuple[Floats, Floats]:
    """Posterior draws of the mean and the standard deviation, by importance resampling around a fit.

    The proposal is Student's t in the normal's natural parameters, in which the likelihood is nearly quadratic.
    """
    center = fish.moments()[0]
    proposals = 20 * SIZE_DRAWS
    freedom = 4
    scaled = (fish.lengths - center) / deviation
    information = np.cov([scaled, -(scaled**2) / 2], aweights=fish.counts, bias=True)
    # The prior is worth a few fish, and keeps the matrix invertible.
    root = np.linalg.cholesky(np.linalg.inv(information * fish.counts.sum() + np.eye(2)))
    errors = random.standard_normal((2, proposals)) / np.sqrt(
        random.chisquare(freedom, proposals) / freedom
    )
    location, precision = 1.5 * root @ errors + [[(mean - center) / deviation], [1]]
    with np.errstate(invalid="ignore"):
        means = center + deviation * location / precision
        deviations = deviation / precision**0.5
    valid = (precision > 0) & (means > 1) & (fish.legal_share(means, deviations) > 1e-3)
    means = means[valid]
    deviations = deviations[valid]
    # The last two terms are the change of variables and the proposal's density.
    logs = fish.log_likelihood(means, deviations) + _log_prior(means, deviations)
    logs += 4 * np.log(deviations)
    logs += (freedom + 2) / 2 * np.log1p((errors[:, valid] ** 2).sum(axis=0) / freedom)
    weights = np.exp(logs - logs.max())
    chosen = random.choice(len(means), SIZE_DRAWS, p=weights / weights.sum())
    return means[chosen], deviations[chosen]


def youngest_cutoff(lengths: Floats) -> float | None:
    """The length below which a fish is more likely of the shorter of two normal groups with one spread.

    None unless two groups fit better than one by BIC, lie three deviations apart, and the shorter has three fish.
    """
    if len(lengths) < 30 or lengths.std() < 1e-9:
        return None
    # Two groups must beat the log-likelihood of one, plus BIC's penalty for two more parameters.
    best_likelihood = -len(lengths) * (np.log(lengths.std()) + 0.5) + np.log(len(lengths))
    cutoff = None
    for start in (0.03, 0.15, 0.5):
        short = np.clip(lengths <= np.quantile(lengths, start), 1e-6, 1 - 1e-6)
        for _ in range(200):
            weights = np.array([short, 1 - short]) + 1e-12
            means = weights @ lengths / weights.sum(axis=1)
            squares = (lengths - means[:, None]) ** 2
            shares = weights.mean(axis=1)
            variance = max((weights * squares).sum() / len(lengths), 1.0)
            logs = np.log(shares)[:, None] - squares / (2 * variance) - np.log(variance) / 2
            short = np.exp(logs[0] - np.logaddexp(*logs))
        gap = means[1] - means[0]
        likelihood = np.logaddexp(*logs).sum()
        if likelihood > best_likelihood and gap > 3 * np.sqrt(variance) and short.sum() >= 2.5:
            best_likelihood = likelihood
            cutoff = float(means.mean() + variance * np.log(shares[0] / shares[1]) / gap)
    return cutoff
