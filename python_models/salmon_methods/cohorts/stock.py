"""Estimates and intervals for every brood and scenario of one stock."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from salmon_methods.cohorts.annual import MATURATION_BROODS, IncidentalRates, with_incidental_deaths
from salmon_methods.cohorts.brood import Columns, ReconstructedBrood, with_interval
from salmon_methods.cohorts.calendar_years import CalendarYears
from salmon_methods.cohorts.diagnostics import influence, retrospective
from salmon_methods.cohorts.fishery_mortality import FisheryMortality
from salmon_methods.cohorts.incomplete_broods import CompleteBroods, Removals
from salmon_methods.cohorts.pools import ExtraTotals, PoolGrouping, Recoveries, Totals, resample
from salmon_methods.cohorts.reconstruction import FIRST_AGE
from salmon_methods.cohorts.river_rates import (
    RiverRate,
    catches_at_rates,
    removals_at_rates,
    river_harvest,
)
from salmon_methods.cohorts.scenarios import Scenario
from salmon_methods.cohorts.size_error import with_size_error
from salmon_methods.cohorts.sublegal import Borrowed, Borrowing
from salmon_methods.cohorts.zero_count_correction import TypicalTags, missed_fish, typical_of_stock
from salmon_methods.numerics import MONTHS, Floats, random_stream
from salmon_methods.sizes.length_at_age import SIZE_DRAWS


@dataclass(frozen=True)
class Brood:
    """One brood as one scenario sees it."""

    pools: Recoveries
    is_usable: bool = True
    months_without_mortality: int = 0
    """The first months of age 2, which the fish spent in the hatchery."""
    outside_spawners: Mapping[int, float] = field(default_factory=dict)
    """By age. The tagged fish among them are taken as known."""
    extra_totals: ExtraTotals = field(default_factory=ExtraTotals)
    months_held: int = 0
    """The months from the start of age 2 to the release."""
    is_unbiased: bool = True
    """False if a caution says that some of its fish are missing or miscounted."""
    outside_weight: float = 1.0
    """The fish of the cohort that one tagged fish of `outside_spawners` counts for."""
    river_rates: Sequence[RiverRate] = ()

    def sampled_from(self, fish_per_tagged: Floats) -> "Brood":
        """See `Recoveries.sampled_from`."""
        place = np.searchsorted(self.pools.pool, self.extra_totals.pool)
        extra_totals = replace(
            self.extra_totals, weight=self.extra_totals.weight / fish_per_tagged[place]
        )
        return replace(
            self, pools=self.pools.sampled_from(fish_per_tagged), extra_totals=extra_totals
        )


@dataclass(frozen=True)
class BroodEstimates:
    """Columns of results; NaN is undefined. A brood with no rates has none, and a calendar year no brood."""

    scenario: str
    brood_year: int | None = None
    status: str | None = None
    donor_broods: Sequence[int] = ()
    """The complete broods whose mean maturation rate a projected brood takes."""
    fishing_broods: Sequence[int] = ()
    """The complete broods from whose most recent it takes its future fishing."""
    summary: Columns = field(default_factory=dict)
    ages: Columns = field(default_factory=dict)
    months: Columns = field(default_factory=dict)
    strata: Columns = field(default_factory=dict)
    influence: Columns = field(default_factory=dict)
    checks: Columns = field(default_factory=dict)
    fisheries: Columns = field(default_factory=dict)
    years: Columns = field(default_factory=dict)
    shares: Columns = field(default_factory=dict)


@dataclass(frozen=True)
class BroodResult:
    """A brood under a scenario, with the broods that were complete before it."""

    scenario: Scenario
    brood_year: int
    status: str
    earlier: CompleteBroods
    extra_totals: Floats
    size_error: float
    reconstructed: ReconstructedBrood | None = None


@dataclass(frozen=True)
class Stock:
    name: str
    scenarios: Sequence[Scenario]
    broods: Mapping[int, Mapping[str, Brood]]
    seed: int
    replicates: int
    incidental_rates: Mapping[tuple[int, int], IncidentalRates] = field(default_factory=dict)

    def estimates(self) -> Iterator[BroodEstimates]:
        """The estimates of each brood and scenario, and of each calendar year once its last brood is in."""
        borrowed = self.borrowed_contacts()
        calendars = {scenario.name: CalendarYears() for scenario in self.scenarios}
        for result in self.brood_results(borrowed):
            name = result.scenario.name
            for years, shares in calendars[name].finished(before=result.brood_year + FIRST_AGE):
                yield BroodEstimates(name, years=years, shares=shares)
            if result.reconstructed:
                calendars[name].add(result.brood_year, result.reconstructed.losses)
            yield self._brood_estimates(result, borrowed.get(name))
        for name, calendar in calendars.items():
            for years, shares in calendar.finished():
                yield BroodEstimates(name, years=years, shares=shares)

    def brood_results(self, borrowed: Mapping[str, Borrowed]) -> Iterator[BroodResult]:
        """Reconstruct each brood under each scenario that has it, from draws that they share.

        Broods go oldest first, so that the complete ones are known when a younger one is projected.
        """
        complete = {}
        typical = {}
        for scenario in self.scenarios:
            name = scenario.name
            complete[name] = CompleteBroods(
                assumed_maturation=scenario.assumed_maturation,
                broods_averaged=MATURATION_BROODS if scenario.is_annual else None,
            )
            pools = [broods[name].pools for broods in self.broods.values() if name in broods]
            if pools:
                typical[name] = typical_of_stock(pools)
        size_draws = np.append(
            0, self._random("sizes").integers(1, 1 + SIZE_DRAWS, self.replicates)
        )

        for year, broods in sorted(self.broods.items()):
            for scenario, grouping, totals in self._resampled(year, broods):
                name = scenario.name
                size_error = 0.0
                if scenario.fitted_sizes:
                    totals, size_error = with_size_error(
                        grouping, totals, scenario.fitted_sizes, size_draws
                    )
                removals = self._removals(
                    scenario=scenario,
                    year=year,
                    grouping=grouping,
                    totals=totals,
                    typical=typical[name],
                )
                if name in borrowed and year in borrowed[name].impacts:
                    removals.impacts[:MONTHS] = borrowed[name].impacts[year]
                    removals.missed_impacts[:MONTHS] = 0
                status, reconstructed = self._reconstruct(
                    scenario=scenario,
                    year=year,
                    removals=removals,
                    grouping=grouping,
                    totals=totals,
                    earlier=complete[name],
                )
                if reconstructed and status == "complete":
                    complete[name].add(year, reconstructed.removals, reconstructed.cohort)
                yield BroodResult(
                    scenario=scenario,
                    brood_year=year,
                    status=status,
                    earlier=complete[name],
                    extra_totals=totals.extra_totals,
                    size_error=size_error,
                    reconstructed=reconstructed,
                )

    def borrowed_contacts(self) -> dict[str, Borrowed]:
        """The age-2 impacts of the scenarios that borrow, from a first pass over their broods."""
        gathered = {
            scenario.name: Borrowing() for scenario in self.scenarios if scenario.borrows_contacts
        }
        if not gathered:
            return {}
        for result in self.brood_results(borrowed={}):
            name = result.scenario.name
            if result.reconstructed and name in gathered:
                brood = self.broods[result.brood_year][name]
                gathered[name].add(
                    result.brood_year,
                    result.reconstructed,
                    is_closed=result.scenario.closed_months(result.brood_year)[:MONTHS],
                    months_held=brood.months_held,
                    is_unbiased=brood.is_unbiased,
                )
        return {name: broods.fit(self._random("sublegal")) for name, broods in gathered.items()}

    def _brood_estimates(self, result: BroodResult, borrowed: Borrowed | None) -> BroodEstimates:
        keys = BroodEstimates(
            scenario=result.scenario.name, brood_year=result.brood_year, status=result.status
        )
        brood = result.reconstructed
        if brood is None:
            return keys
        summary = brood.summary(self._random(result.brood_year, "natural deaths"))
        summary |= _borrowing(result, brood, borrowed)
        summary["size_error"] = np.array([result.size_error])
        return replace(
            keys,
            donor_broods=brood.donor_broods,
            fishing_broods=brood.fishing_broods,
            summary=summary,
            ages=brood.by_age(),
            months=brood.by_month(),
            strata=brood.by_stratum(),
            influence=influence(
                brood.removals,
                _pools_at_rates(self.broods[result.brood_year][result.scenario.name]),
                ages=brood.ages,
                maturation=float(brood.maturation[0]),
            ),
            checks=self._checks(result, brood),
            fisheries=brood.by_fishery(),
        )

    def _resampled(
        self, year: int, broods: Mapping[str, Brood]
    ) -> Iterator[tuple[Scenario, PoolGrouping, Totals]]:
        """Scenarios share their draws, if they agree on whether to draw which fish were tagged."""
        by_choice = defaultdict(list)
        for scenario in self.scenarios:
            if scenario.name in broods:
                by_choice[scenario.resamples_tagging].append(scenario)
        for alike in by_choice.values():
            groupings = []
            for scenario in alike:
                brood = broods[scenario.name]
                groupings.append(PoolGrouping(brood.pools, scenario.ages, brood.extra_totals))
            totals = resample(groupings, self.replicates, self._random(year))
            yield from zip(alike, groupings, totals, strict=True)

    def _removals(
        self,
        scenario: Scenario,
        year: int,
        grouping: PoolGrouping,
        totals: Totals,
        typical: TypicalTags,
    ) -> Removals:
        brood = self.broods[year][scenario.name]
        mortality = scenario.mortality.copy()
        mortality[: brood.months_without_mortality] = 0
        impacts = grouping.monthly(totals.impacts)
        spawners = totals.spawners.copy()
        missed = np.zeros_like(impacts)
        for age, fish in brood.outside_spawners.items():
            drawn = np.full(1 + self.replicates, fish)
            if scenario.resamples_tagging and fish > 0:
                tagged = fish / brood.outside_weight
                random = self._random(year, "outside", age)
                drawn[1:] = tagged + random.negative_binomial(
                    tagged, 1 / brood.outside_weight, self.replicates
                )
            spawners[age - FIRST_AGE] += drawn
        if scenario.is_calibrated:
            missed, missed_spawners = missed_fish(
                pools=grouping.pools,
                ages=scenario.ages,
                of_stock=typical,
                replicates=self.replicates,
                random=self._random(year, "half tags"),
            )
            young = scenario.first_age - FIRST_AGE
            missed[: young * MONTHS] = 0
            missed[scenario.closed_months(year)] = 0
            spawners[young:] += missed_spawners[young:]
        removals = Removals(
            impacts=impacts,
            spawners=spawners,
            river_harvest=totals.river_harvest,
            mortality=mortality,
            matures_first=scenario.matures_first,
            missed_impacts=missed,
        )
        return removals_at_rates(removals, brood.river_rates)

    def _reconstruct(
        self,
        scenario: Scenario,
        year: int,
        removals: Removals,
        grouping: PoolGrouping,
        totals: Totals,
        earlier: CompleteBroods,
    ) -> tuple[str, ReconstructedBrood | None]:
        """The brood's status, and its reconstruction unless it is too recent or unusable."""
        brood = self.broods[year][scenario.name]
        last_age = scenario.data_through - year
        ages = min(last_age - FIRST_AGE + 1, scenario.ages)
        status = "complete"
        future = None
        if ages < scenario.ages:
            if last_age <= scenario.first_age:
                return "too_recent", None
            if last_age == scenario.first_age + 1 and not removals.has_run(ages):
                return "too_recent", None
            future = earlier.future(ages, year, self.replicates, self._random(year, "outlook"))
            if brood.is_usable and not future:
                return "too_recent", None
            status = "projected"
        if not brood.is_usable:
            return status, None

        catches = FisheryMortality.of(grouping, totals, ages)
        catches = catches_at_rates(catches, removals, brood.river_rates, ages)
        if scenario.has_incidental_deaths:
            removals, catches = with_incidental_deaths(
                removals,
                catches,
                rates=self.incidental_rates,
                brood_year=year,
                first_age=scenario.first_age,
                ages=ages,
                last_maturation=future.maturation if future else np.ones(1),
                is_closed=scenario.closed_months(year)[::MONTHS],
            )
        return status, ReconstructedBrood(
            scenario=scenario,
            removals=removals,
            catches=catches,
            grouping=grouping,
            totals=totals,
            ages=ages,
            future=future,
        )

    def _checks(self, result: BroodResult, reconstructed: ReconstructedBrood) -> Columns:
        if result.status != "complete":
            return {}
        year = result.brood_year
        random = self._random(result.brood_year, "retrospective")
        rows = list(
            retrospective(
                removals=reconstructed.removals,
                final=reconstructed.cohort,
                brood_year=year,
                earlier=result.earlier,
                scenario=result.scenario,
                random=random,
            )
        )
        return {name: np.array([row[name] for row in rows]) for name in rows[0]} if rows else {}

    def _random(self, *labels: object) -> np.random.Generator:
        return random_stream(self.seed, self.name, *labels)


def _pools_at_rates(brood: Brood) -> Recoveries:
    """The pools, where the river harvest of an age with a stated rate follows from its spawners."""
    pools = brood.pools
    harvest = pools.river_harvest
    for stated in brood.river_rates:
        is_of_age = pools.month_index // MONTHS == stated.age - FIRST_AGE
        harvest = np.where(is_of_age, river_harvest(pools.spawners, rate=stated.rate), harvest)
    return replace(pools, river_harvest=harvest)


def _borrowing(
    result: BroodResult, brood: ReconstructedBrood, borrowed: Borrowed | None
) -> Columns:
    """The fit of the borrowed contact rates, and the impacts that they add to this brood."""
    if borrowed is None:
        return {}
    columns = with_interval("vulnerability", borrowed.vulnerability[None])
    columns["young_tags"] = np.array([borrowed.young_tags], dtype=float)
    if result.brood_year in borrowed.impacts:
        is_age_2 = brood.grouping.stratum_months < MONTHS
        implied = brood.totals.impacts[is_age_2, :1].sum(axis=0)
        columns["borrowed_impacts"] = brood.removals.impacts[:MONTHS, :1].sum(axis=0) - implied
    return columns
