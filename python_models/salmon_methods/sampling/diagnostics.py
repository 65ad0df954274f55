"""Rank-normalized split R-hat and bulk effective sample size (Vehtari et al. 2021, Bayesian Analysis 16: 667-718).

Draws have the shape (iterations, chains).
"""

import numpy as np
from scipy.special import ndtri

from salmon_methods.numerics import Floats


def r_hat(draws: Floats) -> float:
    """The greater of those of the draws and of their distances from the median."""
    halves = _split(draws)
    folded = np.abs(halves - np.median(halves))
    variances = (_variances(_normal_scores(values)) for values in (halves, folded))
    return max(float(np.sqrt(total / within)) if within else np.inf for within, total in variances)


def effective_draws(draws: Floats) -> float:
    """With Geyer's initial monotone sequence of autocorrelations."""
    scores = _normal_scores(_split(draws))
    length = len(scores)
    (within, total) = _variances(scores)
    if not within:
        return 0.0
    power = np.abs(np.fft.rfft(scores - scores.mean(axis=0), 2 * length, axis=0)) ** 2
    covariances = np.fft.irfft(power.mean(axis=1))[:length] / length
    correlations = 1 - (within - covariances) / total
    correlations[0] = 1
    pairs = correlations[: (length - 1) // 2 * 2].reshape(-1, 2).sum(axis=1)
    positive = int(np.argmax(pairs <= 0)) if (pairs <= 0).any() else len(pairs) - 1
    time = (
        2 * np.minimum.accumulate(pairs[:positive]).sum() - 1 + max(correlations[2 * positive], 0)
    )
    return float(scores.size / max(time, 1 / np.log10(scores.size)))


def _split(draws: Floats) -> Floats:
    half = len(draws) // 2
    return np.hstack([draws[:half], draws[-half:]])


def _normal_scores(values: Floats) -> Floats:
    """Ties share their mean rank."""
    _, places, counts = np.unique(values.ravel(), return_inverse=True, return_counts=True)
    ranks = (np.cumsum(counts) - (counts - 1) / 2)[places].reshape(values.shape)
    return np.asarray(ndtri((ranks - 3 / 8) / (values.size + 1 / 4)))


def _variances(draws: Floats) -> tuple[float, float]:
    """Within chains, and the estimate of the whole."""
    within = float(draws.var(axis=0, ddof=1).mean())
    return within, within * (1 - 1 / len(draws)) + float(draws.mean(axis=0).var(ddof=1))
