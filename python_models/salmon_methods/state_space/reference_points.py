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


def benchmarks(log_alpha: Floats, beta: Floats) -> Benchmarks:
    log_alpha = np.minimum(log_alpha, _LARGEST_LOG_ALPHA)
    levels = reference_points("ricker", log_alpha, beta)
    for name in ("s_msy", "u_msy", "s_gen"):
        levels[name] = np.where(log_alpha > 0, np.maximum(levels[name], 0), 0)
    return Benchmarks(log_alpha, **levels)


def profiles(levels: Benchmarks, spawners: Floats, fraction: float) -> Floats:
    """The probabilities of optimal yield, of overfishing and of high recruitment; (3, spawners).

    Each is for this `fraction` of the maximum, were the escapement held at these spawners.
    """
    wanted, found = fraction * (levels.recruits(levels.s_msy) - levels.s_msy), []
    for fish in spawners:
        is_enough = (levels.log_alpha > 0) & (levels.recruits(fish) - fish > wanted)
        relative = fish / levels.s_max
        is_overfished = (fish < levels.s_msy) & ~is_enough
        found.append(
            [
                is_enough.mean(),
                is_overfished.mean(),
                np.mean(relative * np.exp(1 - relative) > fraction),
            ]
        )
    return np.array(found).T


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
