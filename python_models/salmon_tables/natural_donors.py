"""The tagged stock behind a natural-origin series: its fishing rates, and its fish at each site."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from salmon_methods.cohorts.brood import ReconstructedBrood
from salmon_methods.cohorts.fishery_mortality import FishingRates, unclipped_cohort
from salmon_methods.cohorts.pools import ExtraTotals
from salmon_methods.cohorts.reconstruction import FIRST_AGE
from salmon_methods.cohorts.resampling import resample_totals
from salmon_methods.cohorts.stock import Stock
from salmon_methods.natural.reconstruction import own_brood_rates, pooled_rates
from salmon_methods.numerics import MONTHS, Floats, random_stream, ratio
from salmon_tables.relations import Row, column

_Key = tuple[str, str, int, int, int]
"""A total's kind, site, year, age and month."""


@dataclass(frozen=True)
class Lifetime:
    """A cohort's fish. The last axis is the replicate."""

    abundance: Floats
    """By month, as are the impacts."""
    impacts: Floats
    escaped: Floats
    """By age, before any loss at dams, as is the unfished run."""
    unfished_run: Floats


class Donors:
    """One draw of the tags gives both the rates and the hatchery fish."""

    def __init__(
        self,
        settings: Row,
        stock: Stock,
        extra_totals: list[Row],
        other_tags: list[Row],
        releases: list[Row],
    ) -> None:
        self._settings, self._ages = settings, settings["ages"][-1] - FIRST_AGE + 1
        self._releases = {row["brood_year"]: row for row in releases}
        self.scenario = replace(
            next(one for one in stock.scenarios if one.name == settings["scenario"]),
            selective_release_mortality=settings["selective_release_mortality"],
        )
        self.broods: dict[int, ReconstructedBrood] = {}
        self._deaths: dict[tuple[int, int, int], Floats] = defaultdict(lambda: np.zeros(1))
        self._at_sites: dict[tuple[str, str, int], dict[int, Floats]] = defaultdict(dict)
        stock, keys = _with_extra_totals(replace(stock, scenarios=[self.scenario]), extra_totals)
        for result in stock.brood_results(stock.borrowed_contacts()):
            if result.reconstructed:
                self.broods[result.brood_year] = result.reconstructed
            for (kind, site, year, age, month), fish in zip(
                keys[result.brood_year], result.extra_totals, strict=True
            ):
                if kind != "deaths":
                    self._at_sites[kind, site, year][age] = fish
                elif (
                    result.reconstructed
                    and year - result.brood_year - FIRST_AGE < result.reconstructed.ages
                ):
                    self._deaths[year, age, month] = self._deaths[year, age, month] + fish
        self._add_other_tags(other_tags)
        self._add_spared_fish()

    def at_site(self, kind: str, site: str, year: int) -> Mapping[int, Floats]:
        """By age. `kind` is one of these:

        tagged: the tagged and clipped fish.
        hatchery: all fish of their release groups.
        spared: those of them that selective fisheries released for being unclipped.
        perhaps_spared: the further fish, if those of unknown mark were unclipped too.
        """
        return self._at_sites.get((kind, site, year), {})

    def mortality(self, brood_year: int) -> Floats:
        """By month. Natural fish go to sea when the tagged brood does."""
        donor = self.broods.get(brood_year)
        return (donor.removals if donor else self.scenario).mortality[: self._ages * MONTHS]

    def rates(self, brood_year: int) -> FishingRates | None:
        if self._settings["pools_ages"]:
            return pooled_rates(brood_year, self._ages, self.broods, self._deaths)
        donor = self.broods.get(brood_year)
        return own_brood_rates(donor, self._ages) if donor and donor.ages >= self._ages else None

    def whole_release(self, brood_year: int) -> Lifetime:
        """A tagged brood with the untagged and unclipped fish of its release groups."""
        donor, release = self.broods[brood_year], self._releases[brood_year]
        fish, cohort, rates = donor.removals, donor.cohort, donor.unclipped_rates
        pools, unclipped = donor.grouping.pools, unclipped_cohort(fish, cohort, rates)
        scale = release["fish_per_counted"]
        if (counted := pools.harvest + pools.spawners + pools.river_harvest) @ pools.fish > 0:
            shares = counted * pools.fish
            scale = np.average(pools.fish_per_tagged / pools.tagging_weight, weights=shares)

        def mixed(of_clipped: Floats, of_unclipped: Floats) -> Floats:
            share = release["unclipped_share"]
            return np.asarray(scale * ((1 - share) * of_clipped + share * of_unclipped))

        # The last age of an unfished cohort holds all the remaining ocean abundance.
        unfished = cohort.unfished.run.copy()
        unfished[-1] *= np.nan_to_num(cohort.maturation_rate[-1], nan=1.0)
        impacts = (fish.impacts + fish.missed_impacts)[: len(rates.ocean)]
        return Lifetime(
            mixed(cohort.abundance, unclipped.abundance),
            mixed(impacts, rates.ocean * unclipped.abundance[:-1]),
            mixed(fish.spawners[: donor.ages], unclipped.run * (1 - rates.river)),
            scale * unfished,
        )

    def _add_other_tags(self, rows: list[Row]) -> None:
        """Those found at a site that are in no cohort's pools."""
        settings = self._settings
        for row in rows:
            site, year, age, weight = row["site"], row["year"], row["age"], row["fish_per_tagged"]
            random = random_stream(settings["seed"], "other tags", *row.values())
            (hatchery,) = resample_totals(
                sparse.csc_array(np.ones((1, 1))),
                np.array([row["tags"]]),
                np.array([row["expansion"] * weight]),
                settings["replicates"],
                random,
            )
            for kind, fish in (("tagged", hatchery / weight), ("hatchery", hatchery)):
                by_age = self._at_sites[kind, site, year]
                by_age[age] = by_age.get(age, 0) + fish

    def _add_spared_fish(self) -> None:
        """More of a release's unclipped fish survive selective fisheries than its tags suggest."""
        gains: dict[int, dict[int, Floats]] = defaultdict(dict)
        for brood_year, donor in self.broods.items():
            clipped, unclipped = donor.losses.spawners
            for index in np.flatnonzero(clipped[:, 0] > 0):
                gain = np.nan_to_num(ratio(unclipped[index], clipped[index]), nan=1.0) - 1
                gains[FIRST_AGE + int(index)][brood_year] = gain
        for (kind, site, year), by_age in list(self._at_sites.items()):
            for age, fish in list(by_age.items()) if kind == "hatchery" else ():
                if not gains[age]:
                    continue
                # A brood with no rates takes those of the nearest that has them.
                nearest = min(gains[age], key=lambda brood: abs(brood + age - year))
                more, release = fish * gains[age][nearest], self._releases[year - age]
                spared = more * release["unclipped_share"]
                by_age[age] = fish + spared
                self._at_sites["spared", site, year][age] = spared
                self._at_sites["perhaps_spared", site, year][age] = (
                    more * release["unknown_mark_share"]
                )


def _with_extra_totals(
    stock: Stock, extra_totals: list[Row]
) -> tuple[Stock, dict[int, list[_Key]]]:
    """The stock with the totals that each brood is to give, and what those are."""
    by_brood, keys, broods = defaultdict(list), {}, {}
    for row in extra_totals:
        by_brood[row["brood_year"]].append(row)
    (scenario,) = stock.scenarios
    for year, scenarios in stock.broods.items():
        if scenario.name not in scenarios:
            continue
        rows = by_brood[year]
        named = [(row["kind"], row["site"], row["year"], row["age"], row["month"]) for row in rows]
        places = {key: place for place, key in enumerate(dict.fromkeys(named))}
        totals = np.array([places[key] for key in named], dtype=np.int64)
        wanted = ExtraTotals(totals, column(rows, "pool").astype(np.int64), column(rows, "weight"))
        brood = replace(scenarios[scenario.name], extra_totals=wanted)
        if scenario.is_calibrated:
            brood = brood.sampled_from(brood.pools.fish_per_tagged)
        keys[year], broods[year] = list(places), {scenario.name: brood}
    return replace(stock, broods=broods), keys
