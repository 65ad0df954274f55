"""One managed stock's forecasts, limits, status and trade-offs, as a row."""

from dataclasses import fields

from salmon_methods.management.control_rules import Rule
from salmon_methods.management.stocks import (
    History,
    ManagedStock,
    ManagementSettings,
    SiblingAge,
    YearForecast,
)
from salmon_methods.management.tradeoffs import measured_errors, tradeoffs
from salmon_tables.records import as_record, as_row
from salmon_tables.relations import Row, with_interval
from salmon_tables.schemas import schema

_PARTS = {
    "forecasts": schema(
        text=["reason"],
        integer=["year", "age", "years"],
        number=[
            "observed",
            "last_observed",
            "running_mean",
            "intercept",
            "slope",
            "autocorrelation",
            "variance",
        ],
        estimates=["forecast"],
    ),
    "limits": schema(
        text=["basis", "reason"], integer=["year"], number=["potential_spawners", "allowed_rate"]
    ),
    "statuses": schema(
        text=["status", "reason"], integer=["year"], number=["spawners", "geometric_mean"]
    ),
    "tradeoffs": schema(
        text=["reason"],
        integer=["year"],
        boolean=["has_outcome_error"],
        number=[
            "goal",
            "potential_spawners",
            "planned_rate",
            "harvest",
            "probability_under_goal",
            "probability_under_msst",
        ],
    ),
    "curve": schema(number=["potential_spawners", "allowed_rate"]),
}
COLUMNS = schema(
    text=["stock"],
    number=["forecast_bias", "forecast_error", "outcome_bias", "outcome_error"],
    parts=_PARTS,
)


def rule_of(settings: Row) -> Rule | None:
    """The control rule of a row of `int_management__rules`, if it has one that can be used."""
    if not settings["kind"] or settings["no_limit_reason"]:
        return None
    stated = [field.name for field in fields(Rule) if settings[field.name] is not None]
    return Rule(**{name: settings[name] for name in stated})


def stock_row(settings: Row, years: list[Row], series: list[Row], siblings: list[Row]) -> Row:
    """The measured errors of its forecasts and outcomes, and a list for each of its parts."""
    stock = ManagedStock(
        settings=as_record(ManagementSettings, settings, rule=rule_of(settings)),
        history=_history(years, series, siblings),
    )
    return {
        "stock": settings["stock"],
        "forecasts": [_forecast_row(forecast) for forecast in stock.forecasts],
        "limits": [as_row(limit) for limit in stock.limits],
        "statuses": [as_row(status) for status in stock.statuses()],
        "tradeoffs": [as_row(tradeoff) for tradeoff in tradeoffs(stock)],
        "curve": [as_row(point) for point in stock.curve()],
        **as_row(measured_errors(stock)),
    }


def _history(years: list[Row], series: list[Row], siblings: list[Row]) -> History:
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
                age=age,
                spawners_per_fish={
                    row["year"]: row["spawners_per_fish"]
                    for row in siblings
                    if row["age"] == age and row["spawners_per_fish"] is not None
                },
                abundance=of_series("abundance", age),
                younger_run=of_series("younger_run", age),
            )
            for age in sorted({row["age"] for row in siblings})
        ],
    )


def _forecast_row(forecast: YearForecast) -> Row:
    row = as_row(forecast)
    if prediction := forecast.prediction:
        row |= as_row(prediction) | with_interval("forecast", prediction.value, prediction.limits)
    return row
