"""Cormack-Jolly-Seber escapement in which capture and survival each depend on one covariate of the carcass."""

from collections.abc import Callable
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
    *,
    histories: Integers,
    chops: Integers,
    capture_covariate: Floats | None,
    survival_covariate: Floats | None,
    survey: Survey,
    lengths: Floats,
    replicates: int,
    random: np.random.Generator,
) -> CovariateFit:
    """Each covariate is as `with_chops` gives it, or None for a constant rate."""
    tagged, periods = histories.shape
    carcasses = tagged + int(chops.sum())
    capture_design = _design(capture_covariate, carcasses)
    survival_design = _design(survival_covariate, carcasses)
    split = capture_design.shape[1]
    seen = histories > 0
    first = seen.argmax(axis=1)
    last = periods - 1 - seen[:, ::-1].argmax(axis=1)
    caught = seen.sum(axis=1) - 1
    elapsed = np.append(0, np.cumsum(lengths))
    is_released = histories[np.arange(tagged), last] == 1

    def loss(values: Floats) -> float:
        """The negative log-likelihood. The rates are logits here."""
        capture = capture_design[:tagged] @ values[:split]
        survival = survival_design[:tagged] @ values[split:]
        total = caught @ log_expit(capture) + (last - first - caught) @ log_expit(-capture)
        total += (elapsed[last] - elapsed[first]) @ log_expit(survival)
        never_seen_again = np.ones(tagged)  # the probability, after each period in turn
        for period in reversed(range(periods - 1)):
            remains = expit(survival) ** lengths[period]
            never_seen_again = 1 - remains * (1 - expit(-capture) * never_seen_again)
            last_released = is_released & (last == period)
            total += np.log(np.maximum(never_seen_again[last_released], 1e-300)).sum()
        return -float(total)

    count = split + survival_design.shape[1]
    bounds = [(-LOGIT_BOUND, LOGIT_BOUND)] * count
    optimum = minimize(loss, np.zeros(count), bounds=bounds, options={"ftol": 1e-14, "gtol": 1e-7})
    curvatures, axes = np.linalg.eigh(_hessian(loss, optimum.x))
    # A flat direction leaves the rates unknown, and so the escapement with no interval.
    draws = replicates if curvatures.min() > 0.05 else 0
    noise = axes @ (random.standard_normal((count, draws)) / np.sqrt(np.abs(curvatures))[:, None])
    values = optimum.x[:, None] + np.column_stack([np.zeros(count), noise])

    # Carcasses of one kind have the same covariates, and so the same rates.
    was_handled = np.vstack([seen, np.repeat(np.eye(periods), chops, axis=0)])
    kinds, kind = np.unique(
        np.hstack([capture_design, survival_design]), axis=0, return_inverse=True
    )
    handled = np.array([np.bincount(kind, in_period) for in_period in was_handled.T])
    capture = expit(kinds[:, :split] @ values[:split])
    survival = expit(kinds[:, split:] @ values[split:])
    abundance = (handled @ (1 / capture)).T
    spread = np.sqrt(handled @ ((1 - capture[:, 0]) / capture[:, 0] ** 2))
    abundance[1:] += spread * random.standard_normal(abundance[1:].shape)
    between = (np.bincount(kind) @ survival / carcasses)[:, None] ** lengths
    return CovariateFit(
        escapement=superpopulation(survey, abundance, between, between).escapement,
        capture=optimum.x[:split],
        survival=optimum.x[split:],
        negative_log_likelihood=float(optimum.fun),
        aicc=2 * optimum.fun + 2 * count + 2 * count * (count + 1) / max(carcasses - count - 1, 1),
    )


def aicc_weights(aicc: Floats) -> Floats:
    """The support of each model, as fractions that sum to 1."""
    support = np.exp((aicc.min() - aicc) / 2)
    return np.asarray(support / support.sum())


def _design(covariate: Floats | None, carcasses: int) -> Floats:
    """A column of ones, and then the standardized covariate if there is one."""
    if covariate is None:
        return np.ones((carcasses, 1))
    return np.column_stack([np.ones(carcasses), (covariate - covariate.mean()) / covariate.std()])


def _hessian(loss: Callable[[Floats], float], at: Floats) -> Floats:
    """By central differences."""
    steps = 1e-3 * np.eye(len(at))

    def second_derivative(a: Floats, b: Floats) -> float:
        return (loss(at + a + b) - loss(at + a - b) - loss(at - a + b) + loss(at - a - b)) / 4e-6

    return np.array([[second_derivative(a, b) for b in steps] for a in steps])
