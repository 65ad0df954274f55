"""Fit the probability of success for each fraction of production, and lay the goals out as rows."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache

import numpy as np

from salmon_methods.goals.logistic import Logistic, SuccessModel, fit_success
from salmon_methods.goals.recommended_goals import never_falling, with_curve_error
from salmon_methods.goals.spawner_recruit import spawners_for_fraction
from salmon_methods.numerics import DataError, Flags, Floats
from salmon_tables.relations import Row, column, with_interval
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


def grid(chosen: Iterable[float | None], last: float = 0.95) -> Floats:
    """Steps of 0.05, and any other values that the study chose."""
    steps = np.arange(1, round(last * 20) + 1) / 20
    return np.union1d(steps, [value for value in chosen if value is not None])


def hatchery_rows(years: list[Row], probabilities: Floats) -> Iterator[Row]:
    keys = {"includes_hatchery_goals": True}
    return _goal_rows(keys, years, column(years, "meets_hatchery_goals") > 0, probabilities)


def series_rows(
    ricker: Row, years: list[Row], has_hatcheries: bool, fractions: Floats, probabilities: Floats
) -> list[Row]:
    """The paper's goals for every objective of one series, with the recommended ones beside them."""
    kinds = (False, True) if has_hatcheries else (False,)
    records = [
        row
        for kind in kinds
        for row in _production_rows(ricker, years, kind, fractions, probabilities)
    ]
    if ricker["s_max"] is None:
        return records

    def firth_goals(beta: float | None) -> Floats:
        """Shape (3, kinds, fractions, probabilities)."""
        found = np.full((3, len(kinds), len(fractions), len(probabilities)), np.nan)
        for kind, index in np.ndindex(found.shape[1:3]) if beta and beta > 0 else ():
            needed = float(spawners_for_fraction(fractions[index], beta or 0))
            with suppress(DataError):
                succeeded = _succeeded(years, needed, kinds[kind])
                model = _fit_once(tuple(column(years, "total")), tuple(succeeded))
                found[:, kind, index] = _goals(model.firth, probabilities)
        return found

    ends = (firth_goals(ricker[end])[0] for end in ("beta_upper", "beta_lower"))
    goals = with_curve_error(firth_goals(ricker["beta"]), *ends)
    goals = np.where(goals[0] > 0, goals, np.nan)
    # The highest of several goals has an interval that is bounded only if all of theirs are.
    recommended = never_falling(goals, (1, 2, 3)).reshape(3, -1)
    papers = np.array([row.get("escapement_goal", np.nan) for row in records]).reshape(
        goals.shape[1:]
    )
    is_reversed = (papers < never_falling(papers, (0, 1, 2)) * (1 - 1e-9)).ravel()
    return [
        row | with_interval("recommended_goal", goal[0], goal[1:]) | {"is_reversed": bool(falls)}
        for row, goal, falls in zip(records, recommended.T, is_reversed, strict=True)
    ]


def _succeeded(years: list[Row], needed: float, includes_hatcheries: bool) -> Flags:
    succeeded = column(years, "fish") >= needed
    return (
        succeeded & (column(years, "meets_hatchery_goals") > 0)
        if includes_hatcheries
        else succeeded
    )


def _production_rows(
    ricker: Row,
    years: list[Row],
    includes_hatcheries: bool,
    fractions: Floats,
    probabilities: Floats,
) -> Iterator[Row]:
    keys = {"series": ricker["series"], "includes_hatchery_goals": includes_hatcheries}
    for fraction in fractions:
        keys["production_fraction"] = fraction
        if ricker["s_max"] is None:
            reason = f"the Ricker curve has no peak: {ricker['reason']}"
            for probability in probabilities:
                yield {**keys, "probability": probability, "reason": reason, "fit_reason": reason}
        else:
            needed = spawners_for_fraction(fraction, ricker["beta"])
            succeeded = _succeeded(years, float(needed), includes_hatcheries)
            yield from _goal_rows(
                {**keys, "spawners_needed": needed}, years, succeeded, probabilities
            )


@lru_cache(maxsize=256)
def _fit_once(totals: tuple[float, ...], succeeded: tuple[bool, ...]) -> SuccessModel:
    """Many fractions sort the years alike."""
    return fit_success(np.array(totals), np.array(succeeded, dtype=bool))


def _goal_rows(
    keys: Row, years: list[Row], succeeded: Flags, probabilities: Floats
) -> Iterator[Row]:
    totals = column(years, "total")
    fit = {**keys, "years": len(years), "successes": succeeded.sum()}
    try:
        model = _fit_once(tuple(totals), tuple(succeeded))
    except DataError as error:
        for probability in probabilities:
            yield {
                **fit,
                "probability": probability,
                "reason": str(error),
                "fit_reason": str(error),
            }
        return

    fit |= {
        "lowest_total": totals.min(),
        "highest_total": totals.max(),
        "is_separated": model.plain is None,
        "highest_failure": model.highest_failure,
        "lowest_success": model.lowest_success,
        "intercept": model.plain and model.plain.intercept,
        "slope": model.plain and model.plain.slope,
        "firth_intercept": model.firth.intercept,
        "firth_slope": model.firth.slope,
    }
    plain = _goals(model.plain, probabilities)
    firth = _goals(model.firth, probabilities)
    for index, goal in enumerate(model.goal(probabilities)):
        row = {**fit, "probability": probabilities[index]}
        if firth[0, index] > 0:
            row |= with_interval("firth_goal", firth[0, index], firth[1:, index])
        if goal > 0:
            row |= with_interval("escapement_goal", goal, plain[1:, index])
            row["is_outside_range"] = not totals.min() <= goal <= totals.max()
        else:
            row["reason"] = "the fitted curve passes this probability with no escapement at all"
        yield row


def _goals(curve: Logistic | None, probabilities: Floats) -> Floats:
    """Goals and their intervals, (3, probabilities); NaN for no curve, or one that does not rise."""
    if curve is None or curve.slope <= 0:
        return np.full((3, len(probabilities)), np.nan)
    return np.vstack([curve.goal(probabilities), np.maximum(curve.goal_interval(probabilities), 0)])
