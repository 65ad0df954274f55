"""The cohorts of a natural-origin series: their recruits, and their totals in each run year."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from salmon_methods.cohorts.fishery_mortality import FishingRates
from salmon_methods.cohorts.projection import project
from salmon_methods.cohorts.reconstruction import FIRST_AGE, Cohort
from salmon_methods.natural.donors import Donors, Lifetime
from salmon_methods.natural.inputs import SeriesSettings
from salmon_methods.natural.reconstruction import reconstruct_untagged
from salmon_methods.natural.river_runs import RiverRuns
from salmon_methods.natural.spawners import Spawners
from salmon_methods.numerics import MONTHS, Floats, IntervalEstimate, ratio


@dataclass(frozen=True)
class BroodRecruits:
    brood_year: int
    unfished_run: IntervalEstimate = field(default_factory=IntervalEstimate)
    """The adult-equivalent recruits: the spawners of all ages, had there been no fishing."""
    spawner_reduction_rate: IntervalEstimate = field(default_factory=IntervalEstimate)
    reason: str | None = None
    """Why the brood has no estimates."""


@dataclass(frozen=True)
class BroodAge:
    brood_year: int
    sex: str
    age: int
    impacts: float
    river_run: float
    spawners: IntervalEstimate
    ocean_abundance: IntervalEstimate
    impact_rate: IntervalEstimate
    maturation_rate: IntervalEstimate
    unfished_run: IntervalEstimate


@dataclass(frozen=True)
class BroodMonth:
    brood_year: int
    month_index: int
    ocean_abundance: float
    impacts: float


@dataclass(frozen=True)
class RunYear:
    """The sum over ages. The ocean abundance and the impacts are of age 3 and older."""

    year: int
    origin: str
    impacts: float
    spawners: IntervalEstimate
    unfished_run: IntervalEstimate
    ocean_abundance: IntervalEstimate
    spawner_reduction_rate: IntervalEstimate


@dataclass(frozen=True)
class _Run:
    """Fish of one run year. Arrays have shape (1 + replicates,)."""

    spawners: Floats
    unfished_run: Floats
    adult_abundance: Floats
    adult_impacts: Floats


class NaturalCohorts:
    """`dam_survival` is by run year. Spawners and unfished runs are net of the losses at dams."""

    def __init__(
        self,
        settings: SeriesSettings,
        donors: Donors,
        spawners: Spawners,
        river_runs: RiverRuns,
        dam_survival: Mapping[int, float],
    ) -> None:
        self._settings = settings
        self._donors = donors
        self._spawners = spawners
        self._river_runs = river_runs
        self._dam_survival = dam_survival
        self._runs: dict[str, dict[int, list[_Run]]] = {
            "natural": defaultdict(list),
            "hatchery": defaultdict(list),
        }
        """Each age's part of the run, by origin and run year."""
        self.natural_runs: dict[int, Floats] = {}
        """The river run of each reconstructed brood; (ages, 1 + replicates)."""
        self.ages: list[BroodAge] = []
        self.months: list[BroodMonth] = []
        self.broods = [self._add_brood(brood_year) for brood_year in self._brood_years()]
        for brood_year in donors.broods:
            self._add_to_runs(brood_year, "hatchery", donors.whole_release(brood_year))
        self.years = list(self._run_years())

    def _brood_years(self) -> range:
        if self._settings.brood_years is not None:
            return self._settings.brood_years
        years = [site.year for site in self._spawners.by_site]
        years += [year for year, _ in self._river_runs.fish]
        if not years:
            return range(0)
        ages = self._settings.ages
        first = min(years) - ages[0]
        last = max(years) - ages[-1]
        if self._settings.has_river_runs and self._donors.broods:
            # Published runs often go back decades before the tags.
            first = max(first, min(self._donors.broods))
            last = min(last, max(self._donors.broods))
        return range(first, last + 1)

    def passage(self, brood_year: int, ages: int) -> Floats:
        """The spawners per fish that escaped the fisheries; (ages, 1)."""
        survival = [
            [self._dam_survival.get(brood_year + FIRST_AGE + age, 1)] for age in range(ages)
        ]
        return np.asarray(np.array(survival) / self._settings.escapement_multiplier)

    def _reconstruct(
        self, brood_year: int, spawners: Floats, rates: FishingRates
    ) -> tuple[Cohort, Floats]:
        return reconstruct_untagged(
            escaped=spawners / self.passage(brood_year, len(spawners)),
            rates=rates,
            mortality=self._donors.mortality(brood_year),
            matures_first=self._donors.scenario.is_annual or self._settings.matures_first,
        )

    def _missing_run(self, brood_year: int) -> str | None:
        """Why one of a brood's runs is unknown, if one is."""
        settings = self._settings
        for age in settings.ages:
            year = brood_year + age
            if settings.has_river_runs:
                if (year, age) not in self._river_runs.fish:
                    return f"`river_runs` has no run of age {age} in {year}."
            elif any((year, sex) not in self._spawners.totals for sex in settings.sexes):
                return f"The run of {year} has no count with scales. Give `counts` and `scales`."
        return None

    def _spawners_by_sex(self, brood_year: int, rates: FishingRates) -> dict[str, Floats]:
        """Those of each sex and of `both`; (ages, 1 + replicates)."""
        settings = self._settings
        if settings.has_river_runs:
            run = np.maximum(self._river_runs.less_hatchery_fish(brood_year), 0)
            return {"both": run * (1 - rates.river) * self.passage(brood_year, len(run))}
        spawners = {sex: np.zeros_like(rates.river) for sex in settings.sexes}
        for sex in settings.sexes:
            for index, age in enumerate(settings.ages):
                spawners[sex][age - FIRST_AGE] = self._spawners.totals[brood_year + age, sex][index]
        spawners["both"] = np.sum(list(spawners.values()), axis=0)
        return spawners

    def _add_brood(self, brood_year: int) -> BroodRecruits:
        """Reconstruct a brood, and add it to the ages, months and runs."""
        settings = self._settings
        if reason := self._missing_run(brood_year):
            return BroodRecruits(brood_year, reason=reason)
        rates = self._donors.rates(brood_year)
        if rates is None:
            reason = "The tagged stock has no rates for it. See `cautions`, and `rates`."
            return BroodRecruits(brood_year, reason=reason)

        spawners = self._spawners_by_sex(brood_year, rates)
        cohort, run = self._reconstruct(brood_year, spawners["both"], rates)
        if np.isnan(cohort.abundance[0, 0]):
            reason = (
                "Its tagged brood has an exploitation rate of 100% in one month or run. "
                + ("" if settings.has_river_runs else "Try `rates: pooled_ages`.")
            ).strip()
            return BroodRecruits(brood_year, reason=reason)

        self.natural_runs[brood_year] = run
        for sex, fish in spawners.items():
            self.ages += self._by_age(brood_year, sex, fish, rates)
        impacts = rates.ocean * cohort.abundance[:-1]
        self.months += [
            BroodMonth(
                brood_year=brood_year,
                month_index=month,
                ocean_abundance=cohort.abundance[month, 0],
                impacts=impacts[month, 0],
            )
            for month in range(len(impacts))
        ]
        lifetime = Lifetime(
            abundance=cohort.abundance,
            impacts=impacts,
            escaped=run * (1 - rates.river),
            unfished_run=cohort.unfished.run,
        )
        self._add_to_runs(brood_year, "natural", lifetime)

        recruits = (cohort.unfished.run * self.passage(brood_year, settings.age_count)).sum(axis=0)
        reduction = 1 - ratio(spawners["both"].sum(axis=0), recruits)
        return BroodRecruits(
            brood_year=brood_year,
            unfished_run=IntervalEstimate.of(recruits),
            spawner_reduction_rate=IntervalEstimate.of(np.where(reduction < 1e-12, 0, reduction)),
        )

    def _by_age(
        self, brood_year: int, sex: str, spawners: Floats, rates: FishingRates
    ) -> Iterator[BroodAge]:
        cohort, run = self._reconstruct(brood_year, spawners, rates)
        mortality = self._donors.mortality(brood_year)
        unfished_run = cohort.unfished.run * self.passage(brood_year, len(spawners))
        for age in self._settings.ages:
            index = age - FIRST_AGE
            months = slice(index * MONTHS, (index + 1) * MONTHS)
            # The rate is that of a cohort of size 1, so that an age with no fish has one too.
            alive = project(np.ones(run.shape[1]), mortality[months], rates.ocean[months]).abundance
            impact_rate = (alive[:-1] * rates.ocean[months]).sum(axis=0)
            abundance = cohort.abundance[months.start]
            maturation_rate = np.where(abundance == 0, 1, cohort.maturation_rate[index])
            yield BroodAge(
                brood_year=brood_year,
                sex=sex,
                age=age,
                impacts=impact_rate[0] * abundance[0],
                river_run=run[index, 0],
                spawners=IntervalEstimate.of(spawners[index]),
                ocean_abundance=IntervalEstimate.of(abundance),
                impact_rate=IntervalEstimate.of(impact_rate),
                maturation_rate=IntervalEstimate.of(maturation_rate),
                unfished_run=IntervalEstimate.of(unfished_run[index]),
            )

    def _add_to_runs(self, brood_year: int, origin: str, fish: Lifetime) -> None:
        passage = self.passage(brood_year, len(fish.escaped))
        for age in self._settings.ages:
            index = age - FIRST_AGE
            if index >= len(fish.escaped):
                continue
            months = slice(index * MONTHS, (index + 1) * MONTHS)
            # A jack adds no adults. Multiplying keeps a replicate with no solution as NaN.
            adult_share = 1.0 if age > FIRST_AGE else 0.0
            self._runs[origin][brood_year + age].append(
                _Run(
                    spawners=fish.escaped[index] * passage[index],
                    unfished_run=fish.unfished_run[index] * passage[index],
                    adult_abundance=fish.abundance[months.start] * adult_share,
                    adult_impacts=fish.impacts[months].sum(axis=0) * adult_share,
                )
            )

    def _run_years(self) -> Iterator[RunYear]:
        """Those in which every age has a natural-origin estimate."""
        age_count = len(self._settings.ages)
        for year, natural_ages in sorted(self._runs["natural"].items()):
            if len(natural_ages) < age_count:
                continue
            runs = {"natural": _sum_of(natural_ages)}
            hatchery_ages = self._runs["hatchery"][year]
            if len(hatchery_ages) == age_count:
                runs["hatchery"] = _sum_of(hatchery_ages)
                runs["total"] = _sum_of([runs["natural"], runs["hatchery"]])
            for origin, run in runs.items():
                reduction = np.maximum(1 - ratio(run.spawners, run.unfished_run), 0)
                yield RunYear(
                    year=year,
                    origin=origin,
                    impacts=run.adult_impacts[0],
                    spawners=IntervalEstimate.of(run.spawners),
                    unfished_run=IntervalEstimate.of(run.unfished_run),
                    ocean_abundance=IntervalEstimate.of(run.adult_abundance),
                    spawner_reduction_rate=IntervalEstimate.of(reduction),
                )


def _sum_of(runs: Sequence[_Run]) -> _Run:
    return _Run(
        spawners=np.sum([run.spawners for run in runs], axis=0),
        unfished_run=np.sum([run.unfished_run for run in runs], axis=0),
        adult_abundance=np.sum([run.adult_abundance for run in runs], axis=0),
        adult_impacts=np.sum([run.adult_impacts for run in runs], axis=0),
    )
