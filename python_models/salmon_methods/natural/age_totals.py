"""Hatchery and natural fish together: their ocean abundance and harvest at each age."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from salmon_methods.cohorts.projection import project
from salmon_methods.cohorts.reconstruction import FIRST_AGE, reconstruct
from salmon_methods.natural.cohorts import NaturalCohorts
from salmon_methods.natural.donors import Donors, OceanRates
from salmon_methods.natural.inputs import SeriesSettings
from salmon_methods.natural.river_runs import RiverRuns
from salmon_methods.numerics import MONTHS, Floats, IntervalEstimate, ratio


@dataclass(frozen=True)
class AgeTotal:
    brood_year: int
    age: int
    river_run: float = np.nan
    rate_age: float = np.nan
    """The age of the tagged brood whose rates it takes."""
    ocean_harvest_rate: IntervalEstimate = field(default_factory=IntervalEstimate)
    ocean_abundance: IntervalEstimate = field(default_factory=IntervalEstimate)
    ocean_harvest: IntervalEstimate = field(default_factory=IntervalEstimate)
    maturation_rate: IntervalEstimate = field(default_factory=IntervalEstimate)
    spawners_per_fish: float = np.nan
    """The spawners that one fish of the abundance would have given in that year with no fishing."""
    rate_between_marks: float = 0.0
    """The harvest rate of clipped fish less that of unclipped ones."""
    excess_fish: float = 0.0
    """The hatchery fish that the tags imply beyond the whole run."""


def ocean_harvest_rates(rates: OceanRates, mortality: Floats) -> Floats:
    """The share of the fish at the start of each age that are landed during it.

    With c a month's harvest rate, i its impact rate, v its natural mortality rate, and N = 1 at the start of the age::

        harvest rate = sum(c N)
        N' = N (1 - i) (1 - v)

    Parameters
    ----------
    rates
        c and i.
    mortality : (months,)
        v, as a fraction.

    Returns
    -------
    (ages, replicates)
        Fractions.

    References
    ----------
    PFMC (2022), Preseason Report I, Table II-6.

    Examples
    --------
    Each of two months lands 10% and kills 20%, so the second lands a tenth of the 80% that remain.

    >>> harvest = np.zeros((12, 1))
    >>> harvest[:2] = 0.1
    >>> rates = OceanRates(impacts=2 * harvest, harvest=harvest)
    >>> round(ocean_harvest_rates(rates, mortality=np.zeros(12)).item(), 6)
    0.18
    """
    by_age = []
    for start in range(0, len(rates.harvest), MONTHS):
        months = slice(start, start + MONTHS)
        alive = project(np.ones(rates.harvest.shape[1]), mortality[months], rates.impacts[months])
        by_age.append((alive.abundance[:-1] * rates.harvest[months]).sum(axis=0))
    return np.array(by_age)


class AgeTotals:
    """Clipped and unclipped fish are reconstructed apart, since selective fisheries give them different rates."""

    def __init__(
        self,
        settings: SeriesSettings,
        donors: Donors,
        river_runs: RiverRuns,
        natural: NaturalCohorts,
    ) -> None:
        self._settings = settings
        self._donors = donors
        self._river_runs = river_runs
        self._natural = natural

    def rows(self) -> Iterator[AgeTotal]:
        """Each age that has a stated run or a tagged brood's rates. Pooled rates give none."""
        if self._settings.pools_ages:
            return
        totals = {
            (year - age, age): AgeTotal(brood_year=year - age, age=age, river_run=fish)
            for (year, age), fish in self._river_runs.fish.items()
        }
        for brood_year in self._donors.broods:
            totals |= {(brood_year, total.age): total for total in self._of_brood(brood_year)}
        yield from totals.values()

    def _run(self, brood_year: int) -> Floats:
        """That of all origins; (ages, 1) or (ages, 1 + replicates), with NaN where it is unknown."""
        natural = self._natural.natural_runs.get(brood_year)
        if self._settings.has_river_runs or natural is None:
            return self._river_runs.of_brood(brood_year)
        hatchery = self._donors.hatchery_run(brood_year)
        return np.asarray(natural + hatchery.clipped + hatchery.unclipped)

    def _of_brood(self, brood_year: int) -> Iterator[AgeTotal]:
        settings = self._settings
        sources = self._donors.rate_ages(brood_year)
        mortality = self._donors.mortality(brood_year)
        matures_first = self._donors.scenario.is_annual or settings.matures_first
        hatchery = self._donors.hatchery_run(brood_year)
        run = self._run(brood_year)[: len(sources)] + np.zeros_like(hatchery.clipped)
        is_complete = len(sources) == settings.age_count and not np.isnan(run[:, 0]).any()

        # These have shape (marks, ...), with the clipped fish first.
        rates = [self._donors.ocean_rates(brood_year, is_clipped=mark) for mark in (True, False)]
        harvest_rates = np.array([ocean_harvest_rates(one, mortality) for one in rates])
        clipped_run = np.minimum(hatchery.clipped, run)
        runs = np.array([clipped_run, run - clipped_run])
        abundance = np.full((2, len(run) + 1, run.shape[1]), np.nan)
        if is_complete:
            for mark, one in enumerate(rates):
                abundance[mark] = _abundance(
                    runs[mark], one, mortality, matures_first=matures_first
                )

        # Without abundances, the marks weigh as they do in the run. With no run either, the higher rate stands.
        weights = np.where(np.isnan(abundance[:, :-1]), runs, abundance[:, :-1])
        clipped_share = np.nan_to_num(ratio(weights[0], weights.sum(axis=0)), nan=1.0)
        harvest_rate = clipped_share * harvest_rates[0] + (1 - clipped_share) * harvest_rates[1]
        all_fish = abundance.sum(axis=0)
        passage = self._natural.passage(brood_year, len(run))
        excess = np.maximum(hatchery.clipped + hatchery.unclipped - run, 0)

        for age in settings.ages:
            index = age - FIRST_AGE
            if index >= len(sources):
                continue
            total = AgeTotal(
                brood_year=brood_year,
                age=age,
                river_run=run[index, 0],
                rate_age=sources[index] + FIRST_AGE,
                ocean_harvest_rate=IntervalEstimate.of(harvest_rate[index]),
                rate_between_marks=harvest_rates[0, index, 0] - harvest_rates[1, index, 0],
                excess_fish=excess[index, 0],
            )
            if np.isnan(all_fish[index, 0]):
                yield total
                continue
            # The run leaves either before its last month's natural mortality, or after it.
            survival = 1 - mortality[index * MONTHS : (index + 1) * MONTHS]
            immature = all_fish[index + 1] / (survival[-1] if matures_first else 1)
            maturation = np.where(all_fish[index] == 0, 1, ratio(run[index], run[index] + immature))
            survival_to_run = np.prod(survival[:-1] if matures_first else survival)
            yield replace(
                total,
                ocean_abundance=IntervalEstimate.of(all_fish[index]),
                ocean_harvest=IntervalEstimate.of(harvest_rate[index] * all_fish[index]),
                maturation_rate=IntervalEstimate.of(maturation),
                spawners_per_fish=survival_to_run * maturation[0] * passage[index, 0],
            )


def _abundance(run: Floats, rates: OceanRates, mortality: Floats, *, matures_first: bool) -> Floats:
    """At the start of each age and after the last; (ages + 1, replicates). NaN where fishing took every fish."""
    impact_rates = np.where(rates.impacts < 1 - 1e-9, rates.impacts, 1)
    cohort = reconstruct(
        impacts=impact_rates,
        spawners=run,
        river_harvest=np.zeros_like(run),
        mortality=mortality,
        matures_first=matures_first,
        impact_rates=impact_rates,
    )
    return cohort.abundance[::MONTHS]
