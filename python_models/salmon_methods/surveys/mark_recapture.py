"""Escapement from carcass mark-recapture.

A capture history has one code a period: 0 unseen, 1 seen and released, 2 seen and chopped. A carcass
chopped untagged is a history with a single 2. Arrays lead with the replicate, the estimate first.

Real files have a few carcasses that are seen after a chop. As in CDFW's software, such a chop counts
as a release when rates are fitted, and as a removal when carcasses are counted.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, exprel, log_expit

from salmon_methods.numerics import DataError, Floats, Integers, ratio

FEWEST_PERIODS = 3
LOGIT_BOUND = 15.0


@dataclass(frozen=True)
class Survey:
    """All that the estimators need of the histories."""

    handled: Floats
    """n_j; (replicates, periods)."""
    released: Floats
    """R_j; (replicates, periods)."""
    chopped: Floats
    """(replicates, periods)"""
    next_seen: Floats
    """Carcasses released in period i and next seen in period j; (replicates, periods, periods)."""

    @property
    def recaptured(self) -> Floats:
        """m_j: carcasses handled in each period that had a tag."""
        return np.asarray(self.next_seen.sum(axis=1))

    @property
    def seen_again(self) -> Floats:
        """r_j: carcasses released in each period that were seen later."""
        return np.asarray(self.next_seen.sum(axis=2))

    @property
    def missed(self) -> Floats:
        """z_j: carcasses seen before and after each period, but not in it."""
        return np.cumsum(self.seen_again - self.recaptured, axis=1) - self.seen_again


@dataclass(frozen=True)
class Estimate:
    escapement: Floats
    """(replicates,)"""
    abundance: Floats
    """N_j; (replicates, periods), NaN where a method gives none. The next two are alike."""
    survival: Floats
    entries: Floats
    """B_j: carcasses that arrived between this period and the next, and were still there then."""


def resample_carcasses(
    counts: Integers, escapement: float, replicates: int, random: np.random.Generator
) -> Integers:
    """The count of each distinct history, and then resamples; (1 + replicates, histories).

    The whole escapement is resampled, the carcasses never seen among it. Holding the number seen
    fixed would make the intervals too narrow.
    """
    everyone = np.append(counts, max(round(escapement) - counts.sum(), 0))
    drawn = random.multinomial(everyone.sum(), everyone / everyone.sum(), replicates)
    return np.vstack([counts, drawn[:, :-1]])


def summarize(histories: Integers, weights: Integers) -> Survey:
    """`histories` is (distinct histories, periods), and `weights` (replicates, distinct histories)."""
    periods = histories.shape[1]
    if periods < FEWEST_PERIODS:
        raise DataError(f"an estimate needs {FEWEST_PERIODS} periods, and this has {periods}")
    if not ((histories > 0).sum(axis=1) > 1).any():
        raise DataError("no tagged carcass was recaptured")
    next_seen = np.zeros((len(weights), periods, periods))
    for history, weight in zip(histories, weights.T, strict=True):
        seen = np.flatnonzero(history)
        next_seen[:, seen[:-1], seen[1:]] += weight[:, None]
    is_seen = histories > 0
    is_seen_later = np.cumsum(is_seen, axis=1) < is_seen.sum(axis=1, keepdims=True)
    is_released = (histories == 1) | (is_seen & is_seen_later)
    return Survey(
        handled=weights @ is_seen.astype(float),
        released=weights @ is_released.astype(float),
        chopped=weights @ (histories == 2).astype(float),
        next_seen=next_seen,
    )


def fit_constant_rates(survey: Survey, lengths: Floats) -> tuple[Floats, Floats, Floats]:
    """Cormack-Jolly-Seber with one capture probability p and one survival phi a unit of time.

    Returns p, phi and the negative log-likelihood, each (replicates,).
    """
    never_again = survey.released - survey.seen_again
    time_survived = (survey.seen_again + survey.missed)[:, :-1] @ lengths
    caught = survey.recaptured.sum(axis=1)
    missed = survey.missed.sum(axis=1)

    def loss(logits: Floats) -> Floats:
        """`logits` of p and phi have shape (2, ..., replicates)."""
        capture, survival = expit(logits)
        total = caught * log_expit(logits[0]) + missed * log_expit(-logits[0])
        total = total + time_survived * log_expit(logits[1])
        never_seen_again = np.ones_like(
            capture
        )  # the probability of never being seen after a period
        for period in reversed(range(len(lengths))):
            never_seen_again = 1 - survival ** lengths[period] * (
                1 - (1 - capture) * never_seen_again
            )
            total += never_again[:, period] * np.log(np.maximum(never_seen_again, 1e-300))
        return np.asarray(-total)

    # Newton's method on all replicates at once, with derivatives from a 3 by 3 stencil.
    width = 1e-3
    stencil = np.array(np.meshgrid(*[width * np.arange(-1, 2)] * 2, indexing="ij"))[..., None]
    fractions = np.array([1, 0.25, 0.03, 0.002, 0])[:, None]
    logits = np.zeros((2, len(caught)))
    replicates = np.arange(len(caught))
    lowest_loss = loss(logits)
    for _ in range(100):
        near = loss(logits[:, None, None] + stencil)
        gradient = np.stack([near[2, 1] - near[0, 1], near[1, 2] - near[1, 0]], -1) / (2 * width)
        cross = (near[2, 2] - near[2, 0] - near[0, 2] + near[0, 0]) / 4
        along = [near[2, 1] + near[0, 1] - 2 * near[1, 1], near[1, 2] + near[1, 0] - 2 * near[1, 1]]
        hessian = np.array([[along[0], cross], [cross, along[1]]]).transpose(2, 0, 1) / width**2
        # Taking the curvatures as positive makes every step go downhill.
        curvatures, axes = np.linalg.eigh(hessian)
        scaled = np.einsum("rij,ri->rj", axes, gradient) / np.maximum(np.abs(curvatures), 1e-6)
        step = np.einsum("rij,rj->ir", axes, scaled)
        step /= np.maximum(np.abs(step).max(axis=0) / 2, 1)
        trials = np.clip(logits[:, None] - fractions * step[:, None], -LOGIT_BOUND, LOGIT_BOUND)
        losses = loss(trials)
        logits = trials[:, losses.argmin(axis=0), replicates]
        improved = lowest_loss - losses.min(axis=0)
        lowest_loss = losses.min(axis=0)
        if improved.max() < 1e-8:
            break
    capture, survival = np.where(caught > 0, expit(logits), np.nan)
    return capture, survival, lowest_loss


def cormack_jolly_seber(
    survey: Survey, lengths: Floats, capture: Floats, survival: Floats
) -> Estimate:
    """The superpopulation estimate of escapement, from constant rates of capture and survival.

    With n_j the carcasses handled in period j, and p the capture probability::

        N_j = n_j / p

    `superpopulation` turns these into the escapement.

    Parameters
    ----------
    survey
        The summarized capture histories.
    lengths : (periods - 1,)
        The time from each period to the next.
    capture, survival : (replicates,)
        p, and the probability phi that a carcass remains for one unit of time.

    Returns
    -------
    Estimate
        The escapement and each period's abundance, in carcasses.

    References
    ----------
    The manual's page "Methods", under "Carcass surveys".

    Examples
    --------
    Ten carcasses are seen in each of three periods. Half are found and none is lost, so there are 20.

    >>> survey = summarize(histories=np.array([[1, 1, 1]]), weights=np.array([[10]]))
    >>> cormack_jolly_seber(survey, np.ones(2), capture=np.array([0.5]), survival=np.ones(1)).escapement.item()
    20.0
    """
    between = survival[:, None] ** lengths
    return superpopulation(survey, survey.handled / capture[:, None], between, between)


def jolly_seber(survey: Survey) -> Estimate:
    """The Jolly-Seber estimate of escapement, in which each period has its own rates.

    With n_j, m_j, R_j, r_j and z_j as `Survey` defines them, the tagged carcasses and all carcasses are::

        M_j = m_j + (R_j + 1) z_j / (r_j + 1)
        N_j = (n_j + 1) M_j / (m_j + 1)

    Rates pooled over periods stand in where a period had no tagged carcasses, and pooled survival
    corrects for the carcasses that came and went unseen.

    Parameters
    ----------
    survey
        The summarized capture histories.

    Returns
    -------
    Estimate
        The escapement and each period's abundance, in carcasses. The first and last periods have none.

    References
    ----------
    The bias corrections are those of program JOLLY (Pollock et al. 1990).

    Examples
    --------
    Period 2 has n = R = 9, m = 4, r = 4 and z = 3. So M = 4 + 10 * 3 / 5 = 10, and N = 10 * 10 / 5.

    >>> histories = np.array([[1, 1, 1], [1, 0, 1], [0, 1, 0]])
    >>> jolly_seber(summarize(histories, weights=np.array([[4, 3, 5]]))).abundance[0, 1].item()
    20.0
    """
    marked = survey.recaptured + (survey.released + 1) * survey.missed / (survey.seen_again + 1)
    abundance = (survey.handled + 1) * marked / (survey.recaptured + 1)
    capture = ratio(survey.recaptured[:, :-1].sum(axis=1), marked[:, :-1].sum(axis=1))
    abundance = np.where(marked > 0, abundance, ratio(survey.handled, capture[:, None]))
    abundance = np.maximum(abundance, survey.handled)
    abundance[:, [0, -1]] = np.nan
    at_risk = (marked - survey.recaptured + survey.released)[:, :-1]
    pooled = ratio(marked[:, 1:-1].sum(axis=1), at_risk[:, :-1].sum(axis=1))[:, None]
    survival = np.where(at_risk > 0, ratio(marked[:, 1:], at_risk), pooled)
    survival[:, -1] = np.nan
    correcting = np.where(pooled > 0, np.minimum(pooled, 1), np.nan)
    return superpopulation(survey, abundance, survival, np.broadcast_to(correcting, survival.shape))


def schaefer(survey: Survey) -> Estimate:
    """Schaefer's stratified estimate of escapement.

    With m_ij the carcasses released in period i and next seen in period j::

        escapement = sum over i and j of m_ij (R_i / r_i) (n_j / m_j)

    The carcasses released after the first period are subtracted, because they were counted once
    when handled and again when tagged.

    Parameters
    ----------
    survey
        The summarized capture histories, which define n_j, m_j, R_i and r_i.

    Returns
    -------
    Estimate
        The escapement, in carcasses. It gives no abundance by period.

    References
    ----------
    Schaefer (1951).

    Examples
    --------
    Ten carcasses are tagged. The next period finds 5 of them among 20, which gives 10 * 20 / 5.

    >>> histories = np.array([[1, 2, 0], [1, 0, 0], [0, 2, 0]])
    >>> schaefer(summarize(histories, weights=np.array([[5, 5, 15]]))).escapement.item()
    40.0
    """
    per_release = np.nan_to_num(ratio(survey.released, survey.seen_again))
    per_recapture = np.nan_to_num(ratio(survey.handled, survey.recaptured))
    by_period = np.einsum("rij,ri,rj->rj", survey.next_seen, per_release, per_recapture)
    counted_twice = np.where(survey.seen_again > 0, survey.released, 0)
    first = (counted_twice > 0).argmax(axis=1)
    total = (
        by_period.sum(axis=1)
        - counted_twice.sum(axis=1)
        + counted_twice[np.arange(len(first)), first]
    )
    blank = np.full_like(by_period, np.nan)
    return Estimate(
        escapement=np.where(by_period.any(axis=1), total, np.nan),
        abundance=blank,
        survival=blank,
        entries=blank,
    )


def superpopulation(
    survey: Survey, abundance: Floats, survival: Floats, correcting: Floats
) -> Estimate:
    """Add up the carcasses that entered a survey of K periods.

    With N_j the abundance and phi_j the survival to the next period::

        B_j = N_(j+1) - phi_j (N_j - chopped_j)
        escapement = N_2 c_1 + sum of B_j c_j for j = 2 to K - 2

    The factor c_j = ln(phi_j) / (phi_j - 1) adds the carcasses that arrived and were lost within one interval.
    `correcting` is the phi of that factor. It and `survival` have shape (replicates, periods - 1).
    """
    left = abundance - survey.chopped
    entries = abundance[:, 1:] - survival * left[:, :-1]
    arrivals = np.column_stack([abundance[:, 1], entries[:, 1:-1]])
    escapement = (arrivals / exprel(np.log(correcting[:, :-1]))).sum(axis=1)
    last = np.full((len(abundance), 1), np.nan)
    return Estimate(
        escapement=escapement,
        abundance=abundance,
        survival=np.hstack([survival, last]),
        entries=np.hstack([entries, last]),
    )
