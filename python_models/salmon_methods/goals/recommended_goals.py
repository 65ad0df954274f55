"""A goal that never falls as the objective gets stricter, with an interval that includes the curve's error."""

import numpy as np

from salmon_methods.numerics import Floats


def with_curve_error(goals: Floats, at_least_need: Floats, at_most_need: Floats) -> Floats:
    """Widen goals and their intervals, (3, ...), by the goals at each confidence limit of the spawners needed.

    The two errors are independent, so their squares add (Zou and Donner 2008). A goal that does not exist at
    a limit leaves that side unbounded.
    """
    goal, lower, upper = goals
    down = np.where(np.isnan(at_least_need), np.inf, np.maximum(goal - at_least_need, 0))
    up = np.where(np.isnan(at_most_need), np.inf, np.maximum(at_most_need - goal, 0))
    lowest = np.maximum(goal - np.hypot(goal - lower, down), 0)
    return np.array([goal, lowest, goal + np.hypot(upper - goal, up)])


def never_falling(values: Floats, axes: tuple[int, ...]) -> Floats:
    """Each value raised to the highest of those before it on all these axes. NaN stays NaN."""
    raised = values
    for axis in axes:
        raised = np.fmax.accumulate(raised, axis=axis)
    return np.where(np.isnan(values), np.nan, raised)
