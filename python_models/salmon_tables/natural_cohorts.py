"""One natural-origin series, from the draws of its tagged stock to its cohorts and yearly totals."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np
import pyarrow as pa

from salmon_methods.cohorts.fishery_mortality import FishingRates
from salmon_methods.cohorts.projection import project
from salmon_methods.cohorts.reconstruction import FIRST_AGE, Cohort
from salmon_methods.natural.reconstruction import reconstruct_untagged
from salmon_methods.numerics import MONTHS, Floats, interval_about, ratio
from salmon_tables import natural_spawners
from salmon_tables.natural_donors import Donors, Lifetime
from salmon_tables.relations import Row, with_interval
from salmon_tables.schemas import schema

COLUMNS = pa.schema(
    [
        *natural_spawners.COLUMNS,
        *schema(
            text=["series", "level", "origin", "reason"],
            integer=["brood_year", "month_index"],
            number=["impacts", "river_run"],
            estimates=[
                "ocean_abundance",
                "impact_rate",
                "maturation_rate",
                "unfished_run",
                "spawner_reduction_rate",
            ],
        ),
    ]
)


def _estimates(**values: Floats) -> Row:
    return {
        key: value
        for name, one in values.items()
        for key, value in with_interval(name, one[0], interval_about(one)).items()
    }


class Series:
    """`dam_survival` is by run year. Spawners and unfished runs are net of the losses at dams."""

    def __init__(
        self,
        settings: Row,
        donors: Donors,
        counts: list[Row],
        scales: list[Row],
        dam_survival: Mapping[int, float],
    ) -> None:
        self._settings, self._donors, self._dam_survival = settings, donors, dam_survival
        self._ages = settings["ages"][-1] - FIRST_AGE + 1
        self._spawners = natural_spawners.Spawners(settings, counts, scales, donors)
        self._runs: dict[tuple[int, str], list[Floats]] = defaultdict(list)
        """By year and origin, each age's spawners, unfished run, adult abundance and adult impacts."""

    def rows(self) -> Iterator[Row]:
        """Each has a `level`: site, age, month, brood or year."""
        yield from ({**row, "level": "site"} for row in self._spawners.rows)
        years, ages = [row["year"] for row in self._spawners.rows], self._settings["ages"]
        first, last = self._settings["brood_years"]
        if first == 1900:  # none were stated
            first, last = min(years, default=9999) - ages[0], max(years, default=0) - ages[-1]
        for brood_year in range(first, last + 1):
            yield from self._brood(brood_year)
        for year in self._donors.broods:
            self._add_run(year, "hatchery", self._donors.whole_release(year))
        for (year, origin), parts in sorted(self._runs.items()):
            if origin == "natural" and len(parts) == len(ages):
                yield from self._year(
                    year, np.sum(parts, axis=0), self._runs.get((year, "hatchery"), [])
                )

    def _passage(self, brood_year: int, ages: int) -> Floats:
        """The spawners per fish that escaped the fisheries; (ages, 1)."""
        survival = [
            [self._dam_survival.get(brood_year + FIRST_AGE + age, 1)] for age in range(ages)
        ]
        return np.asarray(np.array(survival) / self._settings["escapement_multiplier"])

    def _reconstruct(
        self, brood_year: int, spawners: Floats, rates: FishingRates
    ) -> tuple[Cohort, Floats]:
        escaped = spawners / self._passage(brood_year, self._ages)
        order = self._settings["natural_maturation_order"]
        matures_first = self._donors.scenario.is_annual or order == "before_mortality"
        mortality = self._donors.mortality(brood_year)
        return reconstruct_untagged(escaped, rates, mortality, matures_first=matures_first)

    def _brood(self, brood_year: int) -> Iterator[Row]:
        ages, rates = self._settings["ages"], self._donors.rates(brood_year)
        sexes = ("female", "male") if self._settings["is_by_sex"] else ("both",)
        keys, totals = {"brood_year": brood_year, "level": "brood"}, self._spawners.totals
        if lacking := [
            brood_year + age
            for age in ages
            for sex in sexes
            if (brood_year + age, sex) not in totals
        ]:
            yield {
                **keys,
                "reason": f"The run of {lacking[0]} has no count with scales. Give `counts` and `scales`.",
            }
            return
        if rates is None:
            yield {
                **keys,
                "reason": "The tagged stock has no rates for it. See `cautions`, and `rates`.",
            }
            return
        spawners = {sex: np.zeros_like(rates.river) for sex in sexes}
        for sex in sexes:
            for index, age in enumerate(ages):
                spawners[sex][age - FIRST_AGE] = totals[brood_year + age, sex][index]
        spawners["both"] = np.sum(list(spawners.values()), axis=0)
        cohort, run = self._reconstruct(brood_year, spawners["both"], rates)
        if np.isnan(cohort.abundance[0, 0]):
            yield {
                **keys,
                "reason": "Its tagged brood was fished out in one month or run. Try `rates: pooled_ages`.",
            }
            return
        recruits = (cohort.unfished.run * self._passage(brood_year, self._ages)).sum(axis=0)
        reduction = np.maximum(1 - ratio(spawners["both"].sum(axis=0), recruits), 0)
        yield keys | _estimates(
            unfished_run=recruits, spawner_reduction_rate=np.where(reduction < 1e-12, 0, reduction)
        )
        for sex, fish in spawners.items():
            yield from self._by_age(brood_year, sex, fish, rates)
        impacts = rates.ocean * cohort.abundance[:-1]
        for month, fish in enumerate(cohort.abundance[:-1, 0]):
            yield keys | {
                "level": "month",
                "month_index": month,
                "ocean_abundance": fish,
                "impacts": impacts[month, 0],
            }
        lifetime = Lifetime(cohort.abundance, impacts, run * (1 - rates.river), cohort.unfished.run)
        self._add_run(brood_year, "natural", lifetime)

    def _by_age(
        self, brood_year: int, sex: str, spawners: Floats, rates: FishingRates
    ) -> Iterator[Row]:
        cohort, run = self._reconstruct(brood_year, spawners, rates)
        mortality = self._donors.mortality(brood_year)
        unfished = cohort.unfished.run * self._passage(brood_year, self._ages)
        for age in self._settings["ages"]:
            index = age - FIRST_AGE
            months = slice(index * MONTHS, (index + 1) * MONTHS)
            # An age has its rate even if it has no fish.
            alive = project(np.ones(run.shape[1]), mortality[months], rates.ocean[months]).abundance
            impact_rate = (alive[:-1] * rates.ocean[months]).sum(axis=0)
            abundance = cohort.abundance[months.start]
            yield {
                "level": "age",
                "sex": sex,
                "brood_year": brood_year,
                "age": age,
                "impacts": impact_rate[0] * abundance[0],
                "river_run": run[index, 0],
                **_estimates(
                    spawners=spawners[index],
                    ocean_abundance=abundance,
                    impact_rate=impact_rate,
                    maturation_rate=np.where(abundance == 0, 1, cohort.maturation_rate[index]),
                    unfished_run=unfished[index],
                ),
            }

    def _add_run(self, brood_year: int, origin: str, fish: Lifetime) -> None:
        passage = self._passage(brood_year, len(fish.escaped))
        for age in self._settings["ages"]:
            if (index := age - FIRST_AGE) < len(fish.escaped):
                months = slice(index * MONTHS, (index + 1) * MONTHS)
                runs = np.array([fish.escaped[index], fish.unfished_run[index]]) * passage[index]
                at_sea = np.array([fish.abundance[months.start], fish.impacts[months].sum(axis=0)])
                self._runs[brood_year + age, origin].append(np.vstack([runs, at_sea * (age > 2)]))

    def _year(self, year: int, natural: Floats, hatchery: list[Floats]) -> Iterator[Row]:
        origins = {"natural": natural}
        if len(hatchery) == len(self._settings["ages"]):
            origins |= {
                "hatchery": np.sum(hatchery, axis=0),
                "total": natural + np.sum(hatchery, axis=0),
            }
        for origin, (spawners, unfished, abundance, impacts) in origins.items():
            reduction = np.maximum(1 - ratio(spawners, unfished), 0)
            yield {
                "level": "year",
                "year": year,
                "origin": origin,
                "impacts": impacts[0],
            } | _estimates(
                spawners=spawners,
                unfished_run=unfished,
                ocean_abundance=abundance,
                spawner_reduction_rate=reduction,
            )
