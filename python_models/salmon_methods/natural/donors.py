"""The tagged stock behind a natural-origin series: its fishing rates, and its fish at each site."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from salmon_methods.cohorts.brood import ReconstructedBrood
from salmon_methods.cohorts.fishery_mortality import FishingRates, unclipped_cohort
from salmon_methods.cohorts.pools import ExtraTotals
from salmon_methods.cohorts.reconstruction import FIRST_AGE
from salmon_methods.cohorts.resampling import PoolWeights, resample_totals
from salmon_methods.cohorts.stock import Stock
from salmon_methods.natural.inputs import OtherTags, PoolContribution, Release, SeriesSettings
from salmon_methods.natural.reconstruction import own_brood_rates, pooled_rates
from salmon_methods.numerics import MONTHS, Floats, Integers, random_stream, ratio

_OLDEST_MAIN_AGE = 4
_FEWEST_RIVER_TAGS = 10


class _TotalKey(NamedTuple):
    kind: str
    site: str
    year: int
    age: int
    month: int


@dataclass(frozen=True)
class Lifetime:
    """A cohort's fish. The last axis is the replicate."""

    abundance: Floats
    """By month, as are the impacts."""
    impacts: Floats
    escaped: Floats
    """By age, before any loss at dams, as is the unfished run."""
    unfished_run: Floats


@dataclass(frozen=True)
class OceanRates:
    """Over the ocean abundance at the start of each month; (months, 1 + replicates)."""

    impacts: Floats
    harvest: Floats


@dataclass(frozen=True)
class HatcheryRun:
    """A tagged brood's whole release in the river; (ages, 1 + replicates)."""

    clipped: Floats
    unclipped: Floats


class Donors:
    """One draw of the tags gives both the rates and the hatchery fish."""

    def __init__(
        self,
        settings: SeriesSettings,
        stock: Stock,
        contributions: Sequence[PoolContribution],
        other_tags: Sequence[OtherTags],
        releases: Sequence[Release],
    ) -> None:
        self._settings = settings
        self._stock = stock
        self._releases = {release.brood_year: release for release in releases}
        scenarios = {scenario.name: scenario for scenario in stock.scenarios}
        self.scenario = replace(
            scenarios[settings.scenario],
            selective_release_mortality=settings.selective_release_mortality,
        )
        self.broods: dict[int, ReconstructedBrood] = {}
        self._deaths: dict[tuple[int, int, int], Floats] = defaultdict(lambda: np.zeros(1))
        """By year, age and month."""
        self._at_sites: dict[tuple[str, str, int], dict[int, Floats]] = defaultdict(dict)
        """By kind, site and year, and then by age."""
        self._reconstruct(replace(stock, scenarios=[self.scenario]), contributions)
        for tags in other_tags:
            self._add_other_tags(tags)
        self._add_spared_fish()

    def at_site(self, kind: str, site: str, year: int) -> Mapping[int, Floats]:
        """Fish by age. `kind` is one of these:

        tagged: the tagged and clipped fish.
        hatchery: all fish of their release groups.
        spared: those of them that selective fisheries released for being unclipped.
        perhaps_spared: the further fish, if those of unknown mark were unclipped too.
        """
        return self._at_sites.get((kind, site, year), {})

    def mortality(self, brood_year: int) -> Floats:
        """The natural mortality rate by month. Natural fish go to sea when the tagged brood does."""
        donor = self.broods.get(brood_year)
        mortality = donor.removals.mortality if donor else self.scenario.mortality
        return mortality[: self._settings.age_count * MONTHS]

    def rates(self, brood_year: int) -> FishingRates | None:
        ages = self._settings.age_count
        if self._settings.pools_ages:
            return pooled_rates(brood_year, ages, donors=self.broods, deaths=self._deaths)
        donor = self.broods.get(brood_year)
        if donor is None or donor.ages < ages:
            return None
        rates = own_brood_rates(donor, ages)
        sources = self.rate_ages(brood_year)
        return FishingRates(ocean=rates.ocean[_months_of(sources)], river=rates.river[sources])

    def rate_ages(self, brood_year: int) -> Integers:
        """For each observed age of the series, the index of the age whose rates it takes.

        With stated runs, an age past 4 with under 10 river tags takes those of the age before. With a catch and no
        spawner, its own would say that fishing took every fish.
        """
        donor = self.broods[brood_year]
        sources = np.arange(min(donor.ages, self._settings.age_count))
        if not self._settings.has_river_runs:
            return sources
        pools = donor.grouping.pools
        tags = (
            donor.grouping.by_month(pools.tags * (pools.stratum == 0))
            .reshape(-1, MONTHS)
            .sum(axis=1)
        )
        brood = self._stock.broods[brood_year][self.scenario.name]
        for age, fish in brood.outside_spawners.items():
            tags[age - FIRST_AGE] += fish / brood.outside_weight
        for index in range(_OLDEST_MAIN_AGE - FIRST_AGE + 1, len(sources)):
            if tags[index] < _FEWEST_RIVER_TAGS:
                sources[index] = sources[index - 1]
        return sources

    def ocean_rates(self, brood_year: int, *, is_clipped: bool) -> OceanRates:
        """Those of the ages that `rate_ages` gives."""
        donor = self.broods[brood_year]
        harvest = np.nan_to_num(ratio(donor.ocean_harvest, donor.cohort.abundance[:-1]))
        impacts = donor.clipped_rates.ocean if is_clipped else donor.unclipped_rates.ocean
        if not is_clipped and self.scenario.selective_release_mortality < 1:
            pools = donor.grouping.pools
            landed = pools.harvest * pools.fish
            selective_share = ratio(
                donor.grouping.by_month(landed * pools.is_selective),
                donor.grouping.by_month(landed),
            )
            harvest = harvest * (1 - np.nan_to_num(selective_share[: len(harvest), None]))
        months = _months_of(self.rate_ages(brood_year))
        return OceanRates(impacts=impacts[months], harvest=np.minimum(harvest, impacts)[months])

    def hatchery_run(self, brood_year: int) -> HatcheryRun:
        donor = self.broods[brood_year]
        share = self._releases[brood_year].unclipped_share
        unclipped = unclipped_cohort(donor.removals, donor.cohort, donor.unclipped_rates)
        scale = self._fish_per_counted(brood_year)
        ages = min(donor.ages, self._settings.age_count)
        return HatcheryRun(
            clipped=scale * (1 - share) * donor.removals.run[:ages],
            unclipped=scale * share * unclipped.run[:ages],
        )

    def whole_release(self, brood_year: int) -> Lifetime:
        """A tagged brood with the untagged and unclipped fish of its release groups."""
        donor = self.broods[brood_year]
        release = self._releases[brood_year]
        removals = donor.removals
        cohort = donor.cohort
        rates = donor.unclipped_rates
        unclipped = unclipped_cohort(removals, cohort, rates)
        scale = self._fish_per_counted(brood_year)

        def mixed(of_clipped: Floats, of_unclipped: Floats) -> Floats:
            share = release.unclipped_share
            return np.asarray(scale * ((1 - share) * of_clipped + share * of_unclipped))

        # The last run of an unfished cohort includes the fish that were still immature. Remove them.
        unfished_run = cohort.unfished.run.copy()
        unfished_run[-1] *= np.nan_to_num(cohort.maturation_rate[-1], nan=1.0)
        impacts = removals.all_impacts[: len(rates.ocean)]
        return Lifetime(
            abundance=mixed(cohort.abundance, unclipped.abundance),
            impacts=mixed(impacts, rates.ocean * unclipped.abundance[:-1]),
            escaped=mixed(removals.spawners[: donor.ages], unclipped.run * (1 - rates.river)),
            unfished_run=scale * unfished_run,
        )

    def _fish_per_counted(self, brood_year: int) -> float:
        """All fish of a brood's release groups over those that its cohort counts, weighted by their recoveries."""
        pools = self.broods[brood_year].grouping.pools
        counted = pools.harvest + pools.spawners + pools.river_harvest
        if counted @ pools.fish <= 0:
            return self._releases[brood_year].fish_per_counted
        fish_per_counted = pools.fish_per_tagged / pools.tagging_weight
        return float(np.average(fish_per_counted, weights=counted * pools.fish))

    def _reconstruct(self, stock: Stock, contributions: Sequence[PoolContribution]) -> None:
        stock, keys = _with_extra_totals(stock, contributions)
        for result in stock.brood_results(stock.borrowed_contacts()):
            brood = result.reconstructed
            if brood:
                self.broods[result.brood_year] = brood
            for key, fish in zip(keys[result.brood_year], result.extra_totals, strict=True):
                if key.kind != "deaths":
                    self._at_sites[key.kind, key.site, key.year][key.age] = fish
                elif brood and key.year - result.brood_year - FIRST_AGE < brood.ages:
                    when = (key.year, key.age, key.month)
                    self._deaths[when] = self._deaths[when] + fish

    def _add_other_tags(self, tags: OtherTags) -> None:
        settings = self._settings
        labels = (tags.site, tags.year, tags.age, tags.expansion, tags.fish_per_tagged, tags.tags)
        first = np.zeros(1, dtype=np.int64)
        (hatchery,) = resample_totals(
            PoolWeights(total=first, pool=first, weight=np.ones(1), total_count=1),
            tags=np.array([tags.tags]),
            expansions=np.array([tags.expansion * tags.fish_per_tagged]),
            replicates=settings.replicates,
            random=random_stream(settings.seed, "other tags", settings.series, *labels),
        )
        for kind, fish in (("tagged", hatchery / tags.fish_per_tagged), ("hatchery", hatchery)):
            by_age = self._at_sites[kind, tags.site, tags.year]
            by_age[tags.age] = by_age.get(tags.age, 0) + fish

    def _add_spared_fish(self) -> None:
        """More of a release's unclipped fish survive selective fisheries than its tags suggest."""
        gains: dict[int, dict[int, Floats]] = defaultdict(dict)  # by age and brood year
        for brood_year, donor in self.broods.items():
            clipped, unclipped = donor.losses.spawners
            for index in np.flatnonzero(clipped[:, 0] > 0):
                gain = np.nan_to_num(ratio(unclipped[index], clipped[index]), nan=1.0) - 1
                gains[FIRST_AGE + int(index)][brood_year] = gain

        for (kind, site, year), by_age in list(self._at_sites.items()):
            if kind != "hatchery":
                continue
            for age, fish in list(by_age.items()):
                if not gains[age]:
                    continue
                # A brood with no rates takes those of the nearest that has them.
                nearest = min(gains[age], key=lambda brood: abs(brood + age - year))
                gained_if_unclipped = fish * gains[age][nearest]
                release = self._releases[year - age]
                spared = gained_if_unclipped * release.unclipped_share
                perhaps_spared = gained_if_unclipped * release.unknown_mark_share
                by_age[age] = fish + spared
                self._at_sites["spared", site, year][age] = spared
                self._at_sites["perhaps_spared", site, year][age] = perhaps_spared


def _months_of(ages: Integers) -> Integers:
    """The months of each of these ages in turn. Both count from the start of age 2."""
    return np.asarray((ages[:, None] * MONTHS + np.arange(MONTHS)).ravel())


def _with_extra_totals(
    stock: Stock, contributions: Sequence[PoolContribution]
) -> tuple[Stock, dict[int, list[_TotalKey]]]:
    """The stock with the totals that each brood is to give, and what those are."""
    by_brood = defaultdict(list)
    for part in contributions:
        by_brood[part.brood_year].append(part)
    (scenario,) = stock.scenarios
    keys = {}
    broods = {}
    for year, scenarios in stock.broods.items():
        if scenario.name not in scenarios:
            continue
        parts = by_brood[year]
        key_of_part = [
            _TotalKey(
                kind=part.kind, site=part.site, year=part.year, age=part.age, month=part.month
            )
            for part in parts
        ]
        keys[year] = list(dict.fromkeys(key_of_part))
        places = {key: place for place, key in enumerate(keys[year])}
        extra_totals = ExtraTotals(
            total=np.array([places[key] for key in key_of_part], dtype=np.int64),
            pool=np.array([part.pool for part in parts], dtype=np.int64),
            weight=np.array([part.weight for part in parts], dtype=float),
        )
        brood = replace(scenarios[scenario.name], extra_totals=extra_totals)
        if scenario.is_calibrated:
            brood = brood.sampled_from(brood.pools.fish_per_tagged)
        broods[year] = {scenario.name: brood}
    return replace(stock, broods=broods), keys
