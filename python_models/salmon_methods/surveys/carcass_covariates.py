"""Cormack-Jolly-Seber escapement in which capture and survival each depend on one covariate of the carcass."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit, log_expit

from salmon_methods.numerics import Floats, Integers
from salmon_methods.surveys.mark_recapture import LOGIT_BOUND, Survey, superpopulation


@dataclass(frozen=True)
class CovariateFit:
    escapement: Floats
    """The estimate, and then replicates."""
    capture: Floats
    """The logit's intercept, and its slope per standard deviation if there is a covariate. `survival` is alike."""
    survival: Floats
    negative_log_likelihood: float
    aicc: float


def with_chops(histories: Integers, values: Floats, chops: Integers) -> Floats:
    """A covariate of the tagged carcasses, and then of each period's untagged chops.

    Those were not measured, and take evenly spaced quantiles of the tagged carcasses handled in their period.
    """
    parts = [values]
    for is_seen, count in zip(histories.T > 0, chops, strict=True):
        alike = values[is_seen] if is_seen.any() else values
        parts.append(
            np.quantile(alike, (np.arange(count) + 0.5) / max(count, 1), method="inverted_cdf")
        )
    return np.concatenate(parts)


def fit_covariates(
    histories: Integers,
    chops: Integers,
    covariates: tuple[Floats | None, Floats | None],
    survey: Survey,
    lengths: Floats,
    replicates: int,
    random: np.random.Generator,
) -> CovariateFit:
    """`covariates` are those of capture and of survival, as `with_chops` gives them, or None for a constant."""
    tagged, periods = histories.shape
    everyone = tagged + int(chops.sum())
    designs = [
        np.ones((everyone, 1))
        if one is None
        else np.column_stack([np.ones(everyone), (one - one.mean()) / one.std()])
        for one in covariates
    ]
    split = designs[0].shape[1]
    seen = histories > 0
    first, last = seen.argmax(axis=1), periods - 1 - seen[:, ::-1].argmax(axis=1)
    caught, elapsed = seen.sum(axis=1) - 1, np.append(0, np.cumsum(lengths))
    is_released = histories[np.arange(tagged), last] == 1

    def loss(values: Floats) -> float:
        capture, survival = (
            designs[0][:tagged] @ values[:split],
            designs[1][:tagged] @ values[split:],
        )
        total = caught @ log_expit(capture) + (last - first - caught) @ log_expit(-capture)
        total += (elapsed[last] - elapsed[first]) @ log_expit(survival)
        never_seen_again = np.ones(tagged)  # the probability of never being seen after a period
        for period in reversed(range(periods - 1)):
            never_seen_again = 1 - expit(survival) ** lengths[period] * (
                1 - expit(-capture) * never_seen_again
            )
            total += np.log(
                np.maximum(never_seen_again[is_released & (last == period)], 1e-300)
            ).sum()
        return -float(total)

    count = split + designs[1].shape[1]
    bounds = [(-LOGIT_BOUND, LOGIT_BOUND)] * count
    best = minimize(loss, np.zeros(count), bounds=bounds, options={"ftol": 1e-14, "gtol": 1e-7})
    steps = 1e-3 * np.eye(count)
    curvature = [
        [
            (
                loss(best.x + a + b)
                - loss(best.x + a - b)
                - loss(best.x - a + b)
                + loss(best.x - a - b)
            )
            / 4e-6
            for b in steps
        ]
        for a in steps
    ]
    sizes, axes = np.linalg.eigh(curvature)
    # A flat direction leaves the rates unknown, and so the escapement with no interval.
    draws = replicates if sizes.min() > 0.05 else 0
    noise = axes @ (random.standard_normal((count, draws)) / np.sqrt(np.abs(sizes))[:, None])
    values = best.x[:, None] + np.column_stack([np.zeros(count), noise])

    handled = np.vstack([seen, np.repeat(np.eye(periods), chops, axis=0)])
    rows, kind = np.unique(np.hstack(designs), axis=0, return_inverse=True)
    handled = np.array([np.bincount(kind, one) for one in handled.T])
    capture, survival = (
        expit(rows[:, :split] @ values[:split]),
        expit(rows[:, split:] @ values[split:]),
    )
    abundance = (handled @ (1 / capture)).T
    spread = np.sqrt(handled @ ((1 - capture[:, 0]) / capture[:, 0] ** 2))
    abundance[1:] += spread * random.standard_normal(abundance[1:].shape)
    between = (np.bincount(kind) @ survival / everyone)[:, None] ** lengths
    return CovariateFit(
        superpopulation(survey, abundance, between, between).escapement,
        best.x[:split],
        best.x[split:],
        float(best.fun),
        2 * best.fun + 2 * count + 2 * count * (count + 1) / max(everyone - count - 1, 1),
    )
