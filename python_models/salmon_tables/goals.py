"""The escapement goal of each objective, as rows."""

from itertools import product

import numpy as np

from salmon_methods.goals.goal_grid import Goal, Years, hatchery_goals, production_goals
from salmon_methods.numerics import Floats, IntervalEstimate
from salmon_tables.records import as_row
from salmon_tables.relations import Row, column
from salmon_tables.schemas import schema

COLUMNS = schema(
    text=["series", "fit_reason", "reason"],
    integer=["years", "successes"],
    boolean=["includes_hatchery_goals", "is_separated", "is_outside_range", "is_reversed"],
    number=[
        "production_fraction",
        "probability",
        "spawners_needed",
        "lowest_total",
        "highest_total",
        "highest_failure",
        "lowest_success",
        "intercept",
        "slope",
        "firth_intercept",
        "firth_slope",
    ],
    estimates=["escapement_goal", "firth_goal", "recommended_goal"],
)


def hatchery_rows(years: list[Row], probabilities: Floats) -> list[Row]:
    arrays = _years(years)
    return [_goal_row(goal, arrays) for goal in hatchery_goals(arrays, probabilities)]


def series_rows(
    ricker: Row, years: list[Row], *, has_hatcheries: bool, fractions: Floats, probabilities: Floats
) -> list[Row]:
    """The goals for every objective of one series, whose row of `spawner_recruit_fits` is `ricker`."""
    arrays = _years(years)
    hatchery_choices = (False, True) if has_hatcheries else (False,)
    if ricker["s_max"] is None:
        goals = [
            Goal(
                probability=probability,
                includes_hatchery_goals=choice,
                production_fraction=fraction,
                reason=f"the Ricker curve has no peak: {ricker['reason']}",
            )
            for choice, fraction, probability in product(hatchery_choices, fractions, probabilities)
        ]
    else:
        beta = np.array([ricker["beta"], ricker["beta_lower"], ricker["beta_upper"]], dtype=float)
        goals = production_goals(
            arrays,
            beta=IntervalEstimate(*beta),
            hatchery_choices=hatchery_choices,
            fractions=fractions,
            probabilities=probabilities,
        )
    return [_goal_row(goal, arrays) | {"series": ricker["series"]} for goal in goals]


def _years(years: list[Row]) -> Years:
    return Years(
        totals=column(years, "total"),
        spawners=column(years, "fish"),
        meets_hatchery_goals=column(years, "meets_hatchery_goals") > 0,
    )


def _goal_row(goal: Goal, years: Years) -> Row:
    row = as_row(goal)
    model = goal.model
    if model is None:
        return row | {"fit_reason": goal.reason}
    return row | {
        "lowest_total": years.totals.min(),
        "highest_total": years.totals.max(),
        "is_separated": model.plain is None,
        "highest_failure": model.highest_failure,
        "lowest_success": model.lowest_success,
        "intercept": model.plain.intercept if model.plain else None,
        "slope": model.plain.slope if model.plain else None,
        "firth_intercept": model.firth.intercept,
        "firth_slope": model.firth.slope,
    }
