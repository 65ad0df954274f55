"""One managed stock's abundance forecasts, harvest limits and status."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from salmon_methods.management.abundance_forecasts import (
    Prediction,
    jack_forecast,
    sibling_forecast,
)
from salmon_methods.management.control_rules import Rule, Status, statuses
from salmon_methods.numerics import DataError

_CURVE_POINTS = 241


@dataclass(frozen=True)
class SiblingAge:
    """One age of a sibling forecast. The series are in fish, by year."""

    age: int
    spawners_per_fish: Mapping[int, float]
    """The potential spawners that one fish of the ocean abundance counts for."""
    abundance: Mapping[int, float]
    younger_run: Mapping[int, float]
    """The river run of the next younger age."""


@dataclass(frozen=True)
class History:
    """Each series is by year, in fish or as a fraction."""

    abundance_index: Mapping[int, float]
    jacks: Mapping[int, float]
    spawners: Mapping[int, float]
    exploitation_rate: Mapping[int, float]
    planned_rate: Mapping[int, float]
    past_forecasts: Mapping[int, float]
    siblings: Sequence[SiblingAge]


@dataclass(frozen=True)
class ManagementSettings:
    year: int
    """The coming year."""
    method: str | None
    """Of the forecast."""
    forecasts_mean: bool
    first_year: int
    """Of the jack regression, as `first_brood` is of the sibling regression."""
    first_brood: int
    potential_spawners: float | None
    """Of the coming year, if they are given and not forecast, as are `expected_spawners`."""
    expected_spawners: float | None
    rule: Rule | None
    no_limit_reason: str | None
    """Why the stock's control rule cannot be used."""
    s_msy: float | None
    msst: float | None
    msst_share: float | None
    """MSST over S_MSY, if MSST follows the goal."""
    candidate_goals: Sequence[float]
    rate_error: float | None
    """The standard deviation of the log of realized over planned hazard, if too few years measure it."""
    seed: int


@dataclass(frozen=True)
class YearForecast:
    """A forecast, with the outcome and the two simple forecasts that it is compared with."""

    year: int
    age: int | None
    observed: float | None
    last_observed: float | None
    running_mean: float | None
    prediction: Prediction | None = None
    reason: str | None = None
    """Why there is no prediction."""


@dataclass(frozen=True)
class PotentialSpawners:
    fish: float
    basis: str
    """`observed`, `forecast` or `given`."""


@dataclass(frozen=True)
class HarvestLimit:
    year: int
    potential_spawners: float = np.nan
    basis: str | None = None
    allowed_rate: float | None = None
    reason: str | None = None


@dataclass(frozen=True)
class CurvePoint:
    potential_spawners: float
    allowed_rate: float


class ManagedStock:
    def __init__(self, settings: ManagementSettings, history: History) -> None:
        self.settings = settings
        self.history = history
        self.forecasts = list(self._forecasts())
        self.expected = self._expected()
        """The potential spawners that were or are expected before each year's season."""
        self.limits = list(self._limits())

    def statuses(self) -> Iterator[Status]:
        """Of each past year, and of the coming one if its limit is fished in full."""
        settings = self.settings
        spawners = dict(self.history.spawners)
        for limit in self.limits:
            if spawners and limit.year == settings.year and limit.allowed_rate is not None:
                spawners[settings.year] = limit.potential_spawners * (1 - limit.allowed_rate)
        if settings.expected_spawners is not None:
            spawners[settings.year] = settings.expected_spawners
        msst = None if settings.no_limit_reason else settings.msst
        return statuses(
            spawners, coming_year=settings.year, msst=msst or np.nan, s_msy=settings.s_msy or np.nan
        )

    def curve(self) -> Iterator[CurvePoint]:
        """The control rule, from no fish to beyond both its last corner and the coming abundance."""
        rule = self.settings.rule
        if rule is None:
            return
        reaches = [4 * rule.s_msy]
        reaches += [1.2 * fish for fish, _ in rule.points]
        reaches += [
            1.1 * limit.potential_spawners
            for limit in self.limits
            if limit.year == self.settings.year
        ]
        grid = np.linspace(0, np.nanmax(reaches), _CURVE_POINTS)
        for fish, rate in zip(grid, rule.allowed_rate(grid), strict=True):
            yield CurvePoint(potential_spawners=fish, allowed_rate=rate)

    def _forecasts(self) -> Iterator[YearForecast]:
        if self.history.siblings:
            for sibling in self.history.siblings:
                yield from self._forecasts_of(sibling)
        elif self.settings.method == "jacks":
            yield from self._forecasts_of(sibling=None)

    def _forecasts_of(self, sibling: SiblingAge | None) -> Iterator[YearForecast]:
        """For the coming year, and for every earlier one that the data of its day could have forecast."""
        observed = sibling.abundance if sibling else self.history.abundance_index
        coming_year = self.settings.year
        has_begun = False
        for year in range(min(observed, default=coming_year), coming_year + 1):
            earlier = [fish for past, fish in observed.items() if past < year and fish > 0]
            forecast = YearForecast(
                year=year,
                age=sibling.age if sibling else None,
                observed=observed.get(year),
                last_observed=observed.get(year - 1),
                running_mean=float(np.exp(np.mean(np.log(earlier)))) if earlier else None,
            )
            try:
                prediction = (
                    self._from_siblings(year, sibling) if sibling else self._from_jacks(year)
                )
            except DataError as error:
                if has_begun or year == coming_year:
                    yield replace(forecast, reason=str(error))
                continue
            has_begun = True
            yield replace(forecast, prediction=prediction)

    def _from_jacks(self, year: int) -> Prediction:
        index = self.history.abundance_index
        jacks = self.history.jacks
        if not jacks.get(year - 1):
            raise DataError(f"the jacks of {year - 1} are missing or 0")
        years = [
            past
            for past in sorted(index)
            if self.settings.first_year <= past < year and index[past] and jacks.get(past - 1)
        ]
        return jack_forecast(
            years=np.array(years, dtype=float),
            index=np.array([index[past] for past in years]),
            jacks_before=np.array([jacks[past - 1] for past in years]),
            year=year,
            jacks=jacks[year - 1],
            is_mean=self.settings.forecasts_mean,
        )

    def _from_siblings(self, year: int, sibling: SiblingAge) -> Prediction:
        runs = sibling.younger_run
        if year - 1 not in runs:
            raise DataError(f"the run of age {sibling.age - 1} in {year - 1} is missing")
        # A brood's abundance is known once its oldest fish have returned.
        oldest = max(other.age for other in self.history.siblings)
        years = [brood + sibling.age for brood in range(self.settings.first_brood, year - oldest)]
        pairs = [
            (sibling.abundance[past], runs[past - 1])
            for past in years
            if past in sibling.abundance and past - 1 in runs
        ]
        abundance, younger_runs = np.array(pairs).reshape(-1, 2).T
        return sibling_forecast(abundance, younger_runs, run=runs[year - 1])

    def _expected(self) -> dict[int, PotentialSpawners]:
        """A given value overrides a forecast. A sibling forecast needs all its ages."""
        siblings = {sibling.age: sibling for sibling in self.history.siblings}
        by_age = defaultdict(list)
        for forecast in self.forecasts:
            weight: float | None = 1  # the index is of potential spawners already
            if forecast.age:
                weight = siblings[forecast.age].spawners_per_fish.get(forecast.year)
            if forecast.prediction and weight is not None:
                by_age[forecast.year].append(forecast.prediction.value * weight)
        expected = {
            year: PotentialSpawners(sum(parts), basis="forecast")
            for year, parts in by_age.items()
            if len(parts) == max(len(siblings), 1)
        }
        for year, fish in self.history.past_forecasts.items():
            expected[year] = PotentialSpawners(fish, basis="given")
        if self.settings.potential_spawners is not None:
            given = PotentialSpawners(self.settings.potential_spawners, basis="given")
            expected[self.settings.year] = given
        return expected

    def _limits(self) -> Iterator[HarvestLimit]:
        """The coming year's, and then each other year's. An observed abundance overrides an expected one."""
        settings = self.settings
        if settings.rule is None and settings.no_limit_reason is None:
            return
        abundances = dict(self.expected)
        for year, fish in self.history.abundance_index.items():
            abundances[year] = PotentialSpawners(fish, basis="observed")
        for year in dict.fromkeys([settings.year, *abundances]):
            if year not in abundances:
                yield HarvestLimit(year, reason=self._no_forecast_reason(year))
                continue
            fish = abundances[year].fish
            yield HarvestLimit(
                year=year,
                potential_spawners=fish,
                basis=abundances[year].basis,
                allowed_rate=float(settings.rule.allowed_rate(np.array(fish)))
                if settings.rule
                else None,
                reason=settings.no_limit_reason,
            )

    def _no_forecast_reason(self, year: int) -> str:
        for forecast in self.forecasts:
            if forecast.year == year and forecast.reason:
                return forecast.reason
        return "it needs `potential_spawners`, or a `forecast` of them"
