"""One managed stock's forecasts, limits, status and trade-offs, as rows."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.special import ndtri

from salmon_methods.management.abundance_forecasts import (
    Prediction,
    jack_forecast,
    log_quantiles,
    sibling_forecast,
)
from salmon_methods.management.control_rules import Rule, realized_rates, statuses
from salmon_methods.numerics import DataError, Floats, random_stream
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
        *("forecast_bias", "forecast_error", "outcome_bias", "outcome_error"),
    ],
    estimates=["forecast"],
)
_DRAWS = 4000
_FEWEST_ERRORS = 3


def _geometric_mean(values: list[float]) -> float | None:
    return float(np.exp(np.mean(np.log(values)))) if values else None


def rule_of(settings: Row) -> Rule:
    """The control rule of a row of `int_management__rules`."""
    return Rule(**{name: settings[name] for name in vars(Rule()) if settings[name] is not None})


class ManagedStock:
    def __init__(self, settings: Row, years: list[Row], series: list[Row]) -> None:
        self.settings, self.year = settings, settings["year"]
        self.values: dict[object, dict[int, float]] = defaultdict(dict)
        """Each series by year, under its name or its name and age."""
        for row in years:
            for name in (
                "abundance_index",
                "jacks",
                "spawners",
                "exploitation_rate",
                "planned_rate",
            ):
                if row[name] is not None:
                    self.values[name][row["year"]] = row[name]
        for row in series:
            if row["value"] is not None:
                self.values[row["quantity"], row["age"]][row["year"]] = row["value"]
        self.rule = rule_of(settings) if settings["kind"] and not settings["fault"] else None
        self.forecasts = list(self._forecasts())
        self.expected = self._expected()

    def rows(self) -> Iterator[Row]:
        """Each has a `level`: forecast, limit, status, goal, curve or errors."""
        limits = list(self._limits())
        for level, rows in (
            ("forecast", self.forecasts),
            ("limit", limits),
            ("status", self._statuses(limits)),
            ("goal", self._tradeoffs()),
            ("curve", self._curve(limits)),
            ("errors", [self._measured_errors()]),
        ):
            yield from ({**row, "level": level, "stock": self.settings["stock"]} for row in rows)

    def _forecasts(self) -> Iterator[Row]:
        """For the coming year, and for every earlier one that the data of its day could have forecast."""
        ages = [one["age"] for one in self.settings["ages"] or ()]
        for age in ages or ([None] if self.settings["method"] == "jacks" else []):
            observed = self.values["abundance", age] if age else self.values["abundance_index"]
            has_begun = False
            for year in range(min(observed, default=self.year), self.year + 1):
                row = {
                    "year": year,
                    "age": age,
                    "observed": observed.get(year),
                    "last_observed": observed.get(year - 1),
                    "running_mean": _geometric_mean(
                        [fish for past, fish in observed.items() if past < year and fish > 0]
                    ),
                }
                try:
                    found = self._siblings(year, age, max(ages)) if age else self._jacks(year)
                except DataError as error:
                    if has_begun or year == self.year:
                        yield row | {"reason": str(error)}
                    continue
                has_begun = True
                yield row | vars(found) | with_interval("forecast", found.value, found.limits)

    def _jacks(self, year: int) -> Prediction:
        index, jacks = self.values["abundance_index"], self.values["jacks"]
        if not jacks.get(year - 1):
            raise DataError(f"the jacks of {year - 1} are missing or 0")
        years = [
            one
            for one in sorted(index)
            if self.settings["first_year"] <= one < year and index[one] and jacks.get(one - 1)
        ]
        past = np.array([[one, index[one], jacks[one - 1]] for one in years]).reshape(-1, 3)
        return jack_forecast(
            past[:, 0],
            past[:, 1],
            past[:, 2],
            year,
            jacks[year - 1],
            is_mean=self.settings["forecasts_mean"],
        )

    def _siblings(self, year: int, age: int, oldest: int) -> Prediction:
        abundance, runs = self.values["abundance", age], self.values["younger_run", age]
        if year - 1 not in runs:
            raise DataError(f"the run of age {age - 1} in {year - 1} is missing")
        # A brood's abundance is known once its oldest fish have returned.
        broods = range(self.settings["first_brood"], year - oldest)
        pairs = [(abundance.get(brood + age), runs.get(brood + age - 1)) for brood in broods]
        past = np.array([pair for pair in pairs if None not in pair]).reshape(-1, 2)
        return sibling_forecast(past[:, 0], past[:, 1], runs[year - 1])

    def _expected(self) -> dict[int, tuple[float, str]]:
        """The potential spawners that were or are forecast for each year, and where that comes from."""
        weights = {one["age"]: one["spawners_per_fish"] for one in self.settings["ages"] or ()} or {
            None: 1
        }
        parts = defaultdict(list)
        for row in self.forecasts:
            if "forecast" in row and weights[row["age"]]:
                parts[row["year"]].append(row["forecast"] * weights[row["age"]])
        found = {
            year: (sum(one), "forecast") for year, one in parts.items() if len(one) == len(weights)
        }
        given = dict(self.values["past_forecasts", None])
        if self.settings["potential_spawners"] is not None:
            given[self.year] = self.settings["potential_spawners"]
        return found | {year: (fish, "given") for year, fish in given.items()}

    def _limits(self) -> Iterator[Row]:
        observed = {
            year: (fish, "observed") for year, fish in self.values["abundance_index"].items()
        }
        years = (
            {self.year: (np.nan, None), **self.expected, **observed}
            if self.settings["kind"]
            else {}
        )
        for year, (fish, basis) in years.items():
            row = {
                "year": year,
                "potential_spawners": fish,
                "basis": basis,
                "reason": self.settings["fault"],
            }
            if basis is None:
                reasons = [
                    one["reason"]
                    for one in self.forecasts
                    if one["year"] == year and "reason" in one
                ]
                row["reason"] = next(
                    iter(reasons), "it needs `potential_spawners`, or a `forecast` of them"
                )
            elif self.rule:
                row["allowed_rate"] = float(self.rule.allowed_rate(np.array(fish)))
            yield row

    def _statuses(self, limits: list[Row]) -> Iterator[Row]:
        spawners = dict(self.values["spawners"])
        for limit in limits:
            if spawners and limit["year"] == self.year and "allowed_rate" in limit:
                spawners[self.year] = limit["potential_spawners"] * (1 - limit["allowed_rate"])
        if self.settings["expected_spawners"] is not None:
            spawners[self.year] = self.settings["expected_spawners"]
        msst, s_msy = (self.settings[name] or np.nan for name in ("msst", "s_msy"))
        for one in statuses(spawners, self.year, np.nan if self.settings["fault"] else msst, s_msy):
            yield vars(one) | {"spawners": spawners[one.year]}

    def _curve(self, limits: list[Row]) -> Iterator[Row]:
        if self.rule:
            corners = [self.rule.s_msy * 4, *(1.2 * point[0] for point in self.rule.points)]
            most = np.nanmax(
                [
                    *corners,
                    *(
                        1.1 * one["potential_spawners"]
                        for one in limits
                        if one["year"] == self.year
                    ),
                ]
            )
            fish = np.linspace(0, most, 241)
            for one, rate in zip(fish, self.rule.allowed_rate(fish), strict=True):
                yield {"potential_spawners": one, "allowed_rate": rate}

    def _tradeoffs(self) -> Iterator[Row]:
        """Past abundances replayed under each goal, and the coming one as its forecast leaves it uncertain."""
        if not self.rule or self.rule.points:
            return
        index, misses = self.values["abundance_index"], self._forecast_misses()
        evenly = (np.arange(_DRAWS) + 0.5) / _DRAWS
        rate_errors = self._rate_errors(
            random_stream(self.settings["seed"], "management").permutation(evenly)
        )
        for goal in sorted({self.rule.s_msy, *self.settings["candidate_goals"]}):
            share = self.settings["msst_share"]
            rule = replace(self.rule, s_msy=goal, msst=goal * share if share else self.rule.msst)
            for year in [*sorted(index), *([self.year] if self.year in self.expected else [])]:
                fish = index[year] if year in index else self.expected[year][0]
                row = {
                    "year": year,
                    "goal": goal,
                    "potential_spawners": fish,
                    "has_outcome_error": bool(rate_errors.any()),
                }
                if rule.msst >= goal:
                    yield row | {"reason": "the goal is not above `msst`"}
                    continue
                row["planned_rate"] = float(rule.allowed_rate(np.array(fish)))
                row["harvest"] = fish * row["planned_rate"]
                if len(misses) < _FEWEST_ERRORS:
                    yield row | {
                        "reason": f"probabilities need {_FEWEST_ERRORS} years with an index and a forecast of it"
                    }
                    continue
                errors = np.exp(np.clip(log_quantiles(misses, evenly), -50, 50))
                true, forecast = (
                    (fish, fish / errors) if year in index else (fish * errors, fish + 0 * errors)
                )
                spawners = true * (1 - realized_rates(rule.allowed_rate(forecast), rate_errors))
                yield row | {
                    "chance_under_goal": np.mean(spawners < goal * (1 - 1e-9)),
                    "chance_under_msst": np.mean(spawners < rule.msst),
                }

    def _forecast_misses(self) -> Floats:
        """The log of each past abundance over its forecast."""
        index = self.values["abundance_index"]
        pairs = [(index.get(year), fish) for year, (fish, _) in sorted(self.expected.items())]
        return np.array([np.log(seen / fish) for seen, fish in pairs if seen and fish])

    def _rate_misses(self) -> Floats:
        """The log of each past fishing hazard over the planned one."""
        planned, realized = self.values["planned_rate"], self.values["exploitation_rate"]
        rates = np.array(
            [(realized[year], planned[year]) for year in sorted(planned.keys() & realized.keys())]
        ).reshape(-1, 2)
        hazards = -np.log1p(-rates[((rates > 0.01) & (rates < 1)).all(axis=1)])
        return np.asarray(np.log(hazards[:, 0] / hazards[:, 1]))

    def _rate_errors(self, probabilities: Floats) -> Floats:
        if len(misses := self._rate_misses()) >= _FEWEST_ERRORS:
            return log_quantiles(misses, probabilities)
        return np.asarray((self.settings["rate_error"] or 0) * ndtri(probabilities))

    def _measured_errors(self) -> Row:
        """For the closed loop, whose forecast error is that of the forecast over the abundance."""
        row = {"outcome_error": self.settings["rate_error"]}
        for name, misses in (
            ("forecast", -self._forecast_misses()),
            ("outcome", self._rate_misses()),
        ):
            if len(misses) >= _FEWEST_ERRORS:
                row |= {f"{name}_bias": misses.mean(), f"{name}_error": misses.std(ddof=1)}
        return row
