"""Compare candidate goals, fixed rates and control rules in the closed loop, and choose a goal."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from salmon_methods.management.control_rules import Rule
from salmon_methods.numerics import Floats, random_stream
from salmon_methods.state_space import closed_loop
from salmon_methods.state_space.closed_loop import Errors, Noise, Plan, Population
from salmon_methods.state_space.performance import Limits, Performance, measures, steps_to_rebuild

_LAST_YEAR = 50
_PERIODS = ((1, 10), (11, _LAST_YEAR))
_MULTIPLES = (0.5, 0.75, 1, 1.25, 1.5, 2)
"""Of S_MSY, for the goals of a study that lists none."""
_RISK_ERRORS = 3
MSST_SHARE = 0.5
"""Of S_MSY, for a study that gives no MSST."""


@dataclass(frozen=True)
class LoopSettings:
    series: str
    s_msy: float
    """Of the state-space fit; NaN if it has none."""
    msst: float
    floor: float
    goals: Sequence[float] | None
    existing_goal: Sequence[float]
    rates: Sequence[float]
    max_rate: float
    risk_limit: float
    """The highest acceptable share of years below S_gen."""
    errors: Errors
    seed: int


@dataclass(frozen=True)
class Draws:
    """The posterior draws of one fit. Each is one future."""

    population: Population
    s_msy: Floats
    s_gen: Floats
    step: int
    """The years in a step of time."""


@dataclass(frozen=True)
class Candidate:
    kind: Literal["goal", "rate", "rule"]
    name: str
    goal: float
    """The escapement that it is measured against."""
    plan: Plan | None
    """None for a control rule that cannot be used."""
    planned_rate: float | None = None


@dataclass(frozen=True)
class Outcome:
    """One candidate in one period."""

    candidate: Candidate
    first_year: int
    last_year: int
    performance: Performance | None = None
    years_to_rebuild: float = np.nan


@dataclass(frozen=True)
class StockRule:
    """The control rule of a managed stock. `rule` is None if it cannot be used."""

    stock: str
    rule: Rule | None
    s_msy: float | None


def candidates(settings: LoopSettings, rules: Sequence[StockRule]) -> Iterator[Candidate]:
    """The goals, the fixed rates and the control rules to project."""
    goals = settings.goals or []
    if not goals and settings.s_msy > 0:
        goals = [float(f"{settings.s_msy * times:.2g}") for times in _MULTIPLES]
    for goal in sorted({*goals, *settings.existing_goal}):
        plan = closed_loop.escapement_plan(goal, settings.max_rate)
        yield Candidate(kind="goal", name=f"{goal:.12g}", goal=goal, plan=plan)

    usual_goal = settings.existing_goal[0] if settings.existing_goal else settings.s_msy
    for rate in sorted({0.0, *settings.rates}):
        plan = closed_loop.fixed_rate_plan(rate)
        yield Candidate(
            kind="rate", name=f"{rate:.12g}", goal=usual_goal, plan=plan, planned_rate=rate
        )
    for managed in rules:
        yield Candidate(
            kind="rule",
            name=managed.stock,
            goal=managed.s_msy or usual_goal,
            plan=managed.rule.allowed_rate if managed.rule else None,
        )


def outcomes(
    settings: LoopSettings, tried: Sequence[Candidate], draws: Draws, productivity: float
) -> Iterator[Outcome]:
    """Project every candidate with the same random numbers, and with alpha multiplied by `productivity`.

    Lower productivity is measured against the benchmarks of the fit, since S_gen would fall with it.
    """
    step = draws.step
    stock = replace(draws.population, log_alpha=draws.population.log_alpha + np.log(productivity))
    random = random_stream(settings.seed, "closed_loop", settings.series)
    noise = Noise.draw(stock, _LAST_YEAR // step, random)
    for candidate in tried:
        if candidate.plan is None:
            for first, last in _PERIODS:
                yield Outcome(candidate, first_year=first, last_year=last)
            continue
        futures = closed_loop.project(stock, candidate.plan, settings.errors, noise)
        limits = Limits(
            goal=candidate.goal,
            s_msy=draws.s_msy,
            s_gen=draws.s_gen,
            msst=settings.msst,
            floor=settings.floor,
        )
        steps = steps_to_rebuild(futures, limits)
        for first, last in _PERIODS:
            period = slice((first - 1) // step, last // step)
            yield Outcome(
                candidate=candidate,
                first_year=first,
                last_year=last,
                performance=measures(futures, limits, period),
                years_to_rebuild=step * float(np.quantile(steps, 0.5, method="inverted_cdf")),
            )


def projection_goal(projected: Sequence[Outcome], risk_limit: float) -> Candidate | None:
    """The goal of highest median long-term harvest among those within the risk limit."""
    ranked = _ranked(projected, risk_limit, errors=0)
    return ranked[0][0] if ranked else None


def unsettled_goals(projected: Sequence[Outcome], risk_limit: float) -> set[str]:
    """The names of the goals that other seeds might choose. It is empty if all would choose the same."""
    names = set()
    for errors in (-_RISK_ERRORS, 0, _RISK_ERRORS):
        if not (ranked := _ranked(projected, risk_limit, errors=errors)):
            names.add("")
            continue
        best = ranked[0][1]
        # The goals share their futures, so the error of a lead is less than that of either median.
        least = best.harvest_median * (1 - best.median_error)
        names |= {goal.name for goal, measured in ranked if measured.harvest_median >= least}
    return names - {""} if len(names) > 1 else set()


def _ranked(
    projected: Sequence[Outcome], risk_limit: float, errors: float
) -> list[tuple[Candidate, Performance]]:
    """The goals within the limit when each risk is raised by so many Monte Carlo errors, highest harvest first."""
    goals = [
        (outcome.candidate, measured)
        for outcome in projected
        if (measured := outcome.performance)
        and outcome.candidate.kind == "goal"
        and outcome.last_year == _LAST_YEAR
        and measured.share_below_s_gen + errors * measured.risk_error <= risk_limit
    ]
    return sorted(goals, key=lambda goal: -goal[1].harvest_median)
