"""The escapement goal of each objective: a fraction of maximum production, and a probability of reaching it."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np

from salmon_methods.goals.logistic import Logistic, SuccessModel, fit_success
from salmon_methods.goals.recommended_goals import never_falling, with_curve_error
from salmon_methods.goals.spawner_recruit import spawners_for_fraction
from salmon_methods.numerics import DataError, Flags, Floats, IntervalEstimate


@dataclass(frozen=True)
class Years:
    """Arrays have shape (years,)."""

    totals: Floats
    """The total escapement, which the goal is stated in."""
    spawners: Floats
    """The part of it that the spawner-recruit curve is of."""
    meets_hatchery_goals: Flags

    def succeeded(self, spawners_needed: float, includes_hatchery_goals: bool) -> Flags:
        has_enough = self.spawners >= spawners_needed
        return has_enough & self.meets_hatchery_goals if includes_hatchery_goals else has_enough


@dataclass(frozen=True)
class Goal:
    probability: float
    includes_hatchery_goals: bool
    production_fraction: float = np.nan
    spawners_needed: float = np.nan
    years: int | None = None
    successes: int | None = None
    model: SuccessModel | None = None
    escapement_goal: IntervalEstimate = field(default_factory=IntervalEstimate)
    """The goal of Satterthwaite (2023)."""
    firth_goal: IntervalEstimate = field(default_factory=IntervalEstimate)
    recommended_goal: IntervalEstimate = field(default_factory=IntervalEstimate)
    is_outside_range: bool | None = None
    is_reversed: bool | None = None
    """Whether an easier objective has a higher `escapement_goal`."""
    reason: str | None = None
    """Why there is no `escapement_goal`."""


def grid(chosen: Iterable[float | None], last: float = 0.95) -> Floats:
    """Steps of 0.05, and any other values that the study chose."""
    steps = np.arange(1, round(last * 20) + 1) / 20
    return np.union1d(steps, [value for value in chosen if value is not None])


def hatchery_goals(years: Years, probabilities: Floats) -> Iterator[Goal]:
    """The totals at which all hatcheries meet their goals."""
    return _goals(
        years.totals, years.meets_hatchery_goals, probabilities, includes_hatchery_goals=True
    )


def production_goals(
    years: Years,
    beta: IntervalEstimate,
    *,
    hatchery_choices: Sequence[bool],
    fractions: Floats,
    probabilities: Floats,
) -> list[Goal]:
    """The goals of every objective of a Ricker curve, with the recommended ones beside them.

    `hatchery_choices` are the values of `includes_hatchery_goals` to give goals for, False first.
    """
    goals = []
    for includes_hatchery_goals in hatchery_choices:
        for fraction in fractions:
            needed = float(spawners_for_fraction(fraction, beta.value))
            succeeded = years.succeeded(needed, includes_hatchery_goals)
            goals += [
                replace(goal, production_fraction=fraction, spawners_needed=needed)
                for goal in _goals(years.totals, succeeded, probabilities, includes_hatchery_goals)
            ]
    shape = (len(hatchery_choices), len(fractions), len(probabilities))

    def firth_goals(beta: float) -> Floats:
        """Goals and their limits; (3, *shape)."""
        found = np.full((3, *shape), np.nan)
        if not beta > 0:
            return found
        for choice, fraction in np.ndindex(shape[:2]):
            needed = float(spawners_for_fraction(fractions[fraction], beta))
            with suppress(DataError):
                model = _fit(years.totals, years.succeeded(needed, hatchery_choices[choice]))
                found[:, choice, fraction] = _goals_and_limits(model.firth, probabilities)
        return found

    recommended = with_curve_error(
        firth_goals(beta.value),
        at_least_need=firth_goals(beta.upper)[0],
        at_most_need=firth_goals(beta.lower)[0],
    )
    recommended = np.where(recommended[0] > 0, recommended, np.nan)
    # The highest of several goals has an interval that is bounded only if all of theirs are.
    recommended = never_falling(recommended, axes=(1, 2, 3)).reshape(3, -1)
    plain = np.reshape([goal.escapement_goal.value for goal in goals], shape)
    is_reversed = (plain < never_falling(plain, axes=(0, 1, 2)) * (1 - 1e-9)).ravel()
    return [
        replace(
            goal,
            recommended_goal=IntervalEstimate(*recommended[:, index]),
            is_reversed=bool(is_reversed[index]),
        )
        for index, goal in enumerate(goals)
    ]


def _goals(
    totals: Floats, succeeded: Flags, probabilities: Floats, includes_hatchery_goals: bool
) -> Iterator[Goal]:
    """The goal of each probability, for one definition of success."""
    goals = [
        Goal(
            probability=probability,
            includes_hatchery_goals=includes_hatchery_goals,
            years=len(totals),
            successes=int(succeeded.sum()),
        )
        for probability in probabilities
    ]
    try:
        model = _fit(totals, succeeded)
    except DataError as error:
        for goal in goals:
            yield replace(goal, reason=str(error))
        return

    plain = _goals_and_limits(model.plain, probabilities)
    firth = _goals_and_limits(model.firth, probabilities)
    for index, total in enumerate(model.goal(probabilities)):
        goal = replace(goals[index], model=model)
        if firth[0, index] > 0:
            goal = replace(goal, firth_goal=IntervalEstimate(*firth[:, index]))
        if total > 0:
            yield replace(
                goal,
                escapement_goal=IntervalEstimate(total, *plain[1:, index]),
                is_outside_range=not totals.min() <= total <= totals.max(),
            )
        else:
            reason = "the fitted curve passes this probability with no escapement at all"
            yield replace(goal, reason=reason)


def _fit(totals: Floats, succeeded: Flags) -> SuccessModel:
    return _fit_once(tuple(totals), tuple(succeeded))


@lru_cache(maxsize=256)
def _fit_once(totals: tuple[float, ...], succeeded: tuple[bool, ...]) -> SuccessModel:
    """Many fractions sort the years alike."""
    return fit_success(np.array(totals), np.array(succeeded, dtype=bool))


def _goals_and_limits(curve: Logistic | None, probabilities: Floats) -> Floats:
    """Shape (3, probabilities); NaN for no curve, or one that does not rise."""
    if curve is None or curve.slope <= 0:
        return np.full((3, len(probabilities)), np.nan)
    return np.vstack([curve.goal(probabilities), np.maximum(curve.goal_interval(probabilities), 0)])
