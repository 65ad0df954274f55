"""One managed stock's forecasts, limits, status and trade-offs, as rows."""

from collections.abc import Iterator
from dataclasses import fields

from salmon_methods.management.control_rules import Rule
from salmon_methods.management.stocks import (
    History,
    ManagedStock,
    ManagementSettings,
    SiblingAge,
    YearForecast,
)
from salmon_methods.management.tradeoffs import Tradeoff, measured_errors, tradeoffs
from salmon_tables.records import as_record, as_row
from salmon_tables.relations import Row, with_interval
from salmon_tables.schemas import schema

COLUMNS = schema(
    text=["level", "stock", "reason", "basis", "status"],
    integer=["year", "age", "years"],
    boolean=["has_outcome_error"],
    number=[
        "observed",
        "last_observed",
        "running_mean",
        "intercept",
        "slope",
        "autocorrelation",
        "variance",
        "potential_spawners",
        "allowed_rate",
        "spawners",
        "geometric_mean",
        "goal",
        "planned_rate",
        "harvest",
        "chance_under_goal",
        "chance_under_msst",
        "forecast_bias",
        "forecast_error",
        "outcome_bias",
        "outcome_error",
    ],
    estimates=["forecast"],
)


def rule_of(settings: Row) -> Rule | None:
    """The control rule of a row of `int_management__rules`, if it has one that can be used."""
    if not settings["kind"] or settings["no_limit_reason"]:
        return None
    stated = [field.name for field in fields(Rule) if settings[field.name] is not None]
    return Rule(**{name: settings[name] for name in stated})


def stock_rows(settings: Row, years: list[Row], series: list[Row]) -> Iterator[Row]:
    """Each has a `level`: forecast, limit, status, goal, curve or errors."""
    stock = ManagedStock(
        settings=as_record(ManagementSettings, settings, rule=rule_of(settings)),
        history=_history(settings, years, series),
    )
    levels = {
        "forecast": [_forecast_row(forecast) for forecast in stock.forecasts],
        "limit": [as_row(limit) for limit in stock.limits],
        "status": [as_row(status) for status in stock.statuses()],
        "goal": [_tradeoff_row(tradeoff) for tradeoff in tradeoffs(stock)],
        "curve": [as_row(point) for point in stock.curve()],
        "errors": [as_row(measured_errors(stock))],
    }
    for level, rows in levels.items():
        for row in rows:
            yield row | {"level": level, "stock": settings["stock"]}


def _history(settings: Row, years: list[Row], series: list[Row]) -> History:
    def of_years(name: str) -> dict[int, float]:
        return {row["year"]: row[name] for row in years if row[name] is not None}

    def of_series(quantity: str, age: int | None = None) -> dict[int, float]:
        return {
            row["year"]: row["value"]
            for row in series
            if row["quantity"] == quantity and row["age"] == age and row["value"] is not None
        }

    return History(
        abundance_index=of_years("abundance_index"),
        jacks=of_years("jacks"),
        spawners=of_years("spawners"),
        exploitation_rate=of_years("exploitation_rate"),
        planned_rate=of_years("planned_rate"),
        past_forecasts=of_series("past_forecasts"),
        siblings=[
            SiblingAge(
                age=sibling["age"],
                spawners_per_fish=sibling["spawners_per_fish"],
                abundance=of_series("abundance", sibling["age"]),
                younger_run=of_series("younger_run", sibling["age"]),
            )
            for sibling in settings["ages"] or ()
        ],
    )


def _forecast_row(forecast: YearForecast) -> Row:
    row = as_row(forecast)
    if prediction := forecast.prediction:
        row |= as_row(prediction) | with_interval("forecast", prediction.value, prediction.limits)
    return row


def _tradeoff_row(tradeoff: Tradeoff) -> Row:
    return as_row(tradeoff) | {
        "chance_under_goal": tradeoff.probability_under_goal,
        "chance_under_msst": tradeoff.probability_under_msst,
    }
