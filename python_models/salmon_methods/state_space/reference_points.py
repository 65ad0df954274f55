"""Reference points, probability profiles and the goal range of posterior draws of a Ricker curve."""

from dataclasses import dataclass

import numpy as np

from salmon_methods.goals.spawner_recruit import reference_points
from salmon_methods.numerics import Floats

_LARGEST_LOG_ALPHA = 50
"""The lognormal correction has no limit as phi nears 1."""


@dataclass(frozen=True)
class Benchmarks:
    """Of each draw. Where the stock cannot replace itself, all but `s_max` are 0."""

    log_alpha: Floats
    """With the lognormal correction, if that is applied."""
    s_max: Floats
    s_msy: Floats
    u_msy: Floats
    s_gen: Floats
    s_eq: Floats

    def recruits(self, spawners: Floats | float) -> Floats:
        return np.asarray(spawners * np.exp(self.log_alpha - spawners / self.s_max))

    def production_fraction(self, spawners: float) -> Floats:
        """Recruits as a fraction of their maximum."""
        relative = spawners / self.s_max
        return np.asarray(relative * np.exp(1 - relative))


def benchmarks(log_alpha: Floats, beta: Floats) -> Benchmarks:
    log_alpha = np.minimum(log_alpha, _LARGEST_LOG_ALPHA)
    points = reference_points("ricker", log_alpha, beta)

    def if_replacing(values: Floats) -> Floats:
        return np.where(log_alpha > 0, np.maximum(values, 0), 0)

    return Benchmarks(
        log_alpha=log_alpha,
        s_max=points.s_max,
        s_msy=if_replacing(points.s_msy),
        u_msy=if_replacing(points.u_msy),
        s_gen=if_replacing(points.s_gen),
        s_eq=points.s_eq,
    )


def spawner_grid(most_counted: float, s_max: float) -> Floats:
    """The round numbers of spawners at which profiles are drawn: from 0, in at most 400 steps."""
    top = max(1.25 * most_counted, min(2.5 * s_max, 5 * most_counted))
    unit = 10 ** np.floor(np.log10(top / 400))
    step = next(unit * times for times in (1, 2, 2.5, 5, 10) if top / (unit * times) <= 400)
    return np.arange(0, top + step, step)


def profiles(levels: Benchmarks, spawners: Floats, fraction: float) -> Floats:
    """The probabilities of optimal yield, of overfishing and of high recruitment at fixed escapements.

    With Y(S) = R(S) - S the yield, MSY = Y(S_MSY) and x the fraction, they are the shares of draws with::

        optimal yield    alpha > 1 and Y(S) > x MSY
        overfishing      S < S_MSY, and the yield is not optimal
        recruitment      R(S) > x R(S_max)

    Parameters
    ----------
    levels
        The reference points of each posterior draw.
    spawners : (spawners,)
        S, in fish.
    fraction
        x, from 0 to 1.

    Returns
    -------
    (3, spawners)
        The three probabilities.

    References
    ----------
    The manual's page "State-space goals", under "Reference points and profiles".

    Examples
    --------
    The first draw has S_MSY = 595. The second cannot replace itself. Both have S_max = 1,000.

    >>> levels = benchmarks(log_alpha=np.array([1.5, -0.2]), beta=np.array([0.001, 0.001]))
    >>> profiles(levels, spawners=np.array([100.0, 600.0]), fraction=0.8).tolist()
    [[0.0, 0.5], [0.5, 0.0], [0.0, 1.0]]
    """
    msy = levels.recruits(levels.s_msy) - levels.s_msy
    probabilities = []
    for fish in spawners:
        is_optimal = (levels.log_alpha > 0) & (levels.recruits(fish) - fish > fraction * msy)
        is_overfished = (fish < levels.s_msy) & ~is_optimal
        is_productive = levels.production_fraction(fish) > fraction
        probabilities.append([is_optimal.mean(), is_overfished.mean(), is_productive.mean()])
    return np.array(probabilities).T


def goal_range(spawners: Floats, profile: Floats, probability: float) -> tuple[float, float]:
    """The least and most spawners at which a profile reaches this probability. NaN if it never does."""
    (places,) = np.nonzero(profile >= probability)
    if not len(places):
        return np.nan, np.nan

    def crossing(inside: int, outside: int) -> float:
        if not 0 <= outside < len(spawners):
            return np.nan
        return float(
            np.interp(probability, profile[[outside, inside]], spawners[[outside, inside]])
        )

    return crossing(places[0], places[0] - 1), crossing(places[-1], places[-1] + 1)
