"""The incidental mortality of age-2 fish that were too short to land, from the contact rates of older fish.

In each month, area and sector, age-2 fish are contacted at the rate of the stock's older fish, times one
vulnerability. That is fitted so that the age-2 fish expected to be landed are those that were.
Broods with missing or miscounted fish take no part in either, unless the others are too few.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from salmon_methods.cohorts.brood import ReconstructedBrood
from salmon_methods.numerics import MONTHS, Flags, Floats, ratio

FEWEST_YOUNG_TAGS = 5
_MOST_MONTHLY_DEATHS = 0.9
_ITERATIONS = 200


@dataclass(frozen=True)
class Borrowed:
    young_tags: float
    """Landed at age 2 in months that have older fish to borrow from."""
    vulnerability: Floats
    """(1 + replicates,); NaN where the landings cannot identify it."""
    impacts: dict[int, Floats]
    """Of each brood, at age 2; (12, 1 + replicates)."""


@dataclass(frozen=True)
class _Young:
    """A brood at age 2. Arrays have shape (12, 1 + replicates), or lack one of those axes."""

    tags: Floats
    landed: Floats
    implied_deaths: Floats
    """Of fish not landed, as the brood's own tags imply."""
    impacts: Floats
    survival: Floats
    survivors: Floats
    """Of the last month's fishing."""
    fish_per_tagged: float
    is_closed: Flags
    is_released: Flags
    is_unbiased: bool


@dataclass(frozen=True)
class _Older:
    """A brood at one older age. Arrays have shape (12, 1 + replicates)."""

    abundance: Floats
    landed_if_young: Floats
    """The fish that its contacts would have landed, had they been with age-2 fish."""
    deaths_if_young: Floats
    """The incidental mortality that those contacts would have caused."""
    tags: float
    is_unbiased: bool


class Borrowing:
    """Gathers one scenario's broods, and then fits them together."""

    def __init__(self) -> None:
        self._young: dict[int, _Young] = {}
        self._older: dict[int, list[_Older]] = defaultdict(list)
        """By the year of the brood that was of age 2 at the time."""

    def add(
        self,
        year: int,
        brood: ReconstructedBrood,
        *,
        is_closed: Flags,
        months_held: int,
        is_unbiased: bool,
    ) -> None:
        """`is_closed` marks the months of age 2 in which nobody fished."""
        grouping = brood.grouping
        totals = brood.totals
        cohort = brood.cohort
        pools = grouping.pools
        hooked = pools.is_hooked
        hooked_tags = grouping.by_month(hooked * pools.tags)

        impacts = brood.removals.all_impacts
        as_fitted = totals.impacts - totals.size_impacts
        landed = grouping.monthly_like(hooked * pools.harvest, pools.impacts, as_fitted)
        implied_deaths = grouping.monthly_like(
            hooked * (pools.impacts - pools.harvest), pools.impacts, as_fitted
        )
        implied_deaths += grouping.monthly(totals.impacts - as_fitted)
        fish_per_tagged = 1.0
        if pools.fish.any():
            weights = pools.harvest + pools.spawners + pools.river_harvest
            fish_per_tagged = float(np.average(weights, weights=pools.fish))
        self._young[year] = _Young(
            tags=hooked_tags[:MONTHS],
            landed=landed[:MONTHS],
            implied_deaths=implied_deaths[:MONTHS],
            impacts=impacts[:MONTHS],
            survival=1 - brood.removals.mortality[:MONTHS],
            survivors=cohort.abundance[MONTHS - 1] - impacts[MONTHS - 1],
            fish_per_tagged=fish_per_tagged,
            is_closed=is_closed,
            is_released=np.arange(MONTHS) >= months_held,
            is_unbiased=is_unbiased,
        )

        landed_if_young = grouping.monthly_like(
            per_fish=hooked * pools.contacts * pools.young_legal_share,
            known_per_fish=pools.contacts,
            known=totals.contacts * totals.young_legal_ratio,
        )
        deaths_if_young = grouping.monthly_like(
            per_fish=hooked * pools.contacts * pools.young_deaths_per_contact,
            known_per_fish=pools.contacts,
            known=totals.contacts,
        )
        for age in range(1, len(cohort.maturation_rate)):
            months = slice(age * MONTHS, (age + 1) * MONTHS)
            self._older[year + age].append(
                _Older(
                    abundance=cohort.abundance[months],
                    landed_if_young=landed_if_young[months],
                    deaths_if_young=deaths_if_young[months],
                    tags=hooked_tags[months].sum(),
                    is_unbiased=is_unbiased,
                )
            )

    def fit(self, random: np.random.Generator) -> Borrowed:
        if not self._young:
            return Borrowed(0, np.full(1, np.nan), {})
        found = self._fit(random, uses_all=False)
        return found if found.impacts else self._fit(random, uses_all=True)

    def _fit(self, random: np.random.Generator, *, uses_all: bool) -> Borrowed:
        years = list(self._young)
        young = list(self._young.values())
        donors = {
            year: [donor for donor in older if uses_all or donor.is_unbiased]
            for year, older in self._older.items()
        }
        older_tags = sum(donor.tags for older in donors.values() for donor in older)

        # From here on, arrays have shape (broods, 12, 1 + replicates), or 1 in place of an axis.
        older_abundance = np.zeros((len(years), *young[0].impacts.shape))
        landed_if_young = np.zeros_like(older_abundance)
        deaths_if_young = np.zeros_like(older_abundance)
        for index, year in enumerate(years):
            for donor in donors.get(year, ()):
                older_abundance[index] += donor.abundance
                landed_if_young[index] += donor.landed_if_young
                deaths_if_young[index] += donor.deaths_if_young

        is_closed = np.array([brood.is_closed for brood in young])[..., None]
        is_closed = is_closed & (deaths_if_young[..., :1] == 0)
        is_fished = np.array([brood.is_released for brood in young])[..., None] & ~is_closed
        has_donor = (older_abundance[..., :1] > 0) & ~is_closed
        is_trusted = np.array([uses_all or brood.is_unbiased for brood in young])[:, None, None]
        is_fitted = is_trusted & has_donor & is_fished
        young_tags = np.array([brood.tags for brood in young])[..., None]
        tags = float(np.where(is_fitted, young_tags, 0).sum())
        if tags < FEWEST_YOUNG_TAGS or not np.where(is_fitted, landed_if_young, 0)[..., 0].any():
            return Borrowed(young_tags=tags, vulnerability=np.full(1, np.nan), impacts={})

        # Half a tag of the older fish, spread over the months as the stock's contacts are.
        half_tags = random.gamma(0.5, size=(len(years), 1, older_abundance.shape[-1]))
        half_tags[..., 0] = 0

        def per_older_fish(fish: Floats) -> Floats:
            corrected = fish + half_tags * fish[..., :1].sum(axis=0) / older_tags
            return np.where(has_donor, np.nan_to_num(ratio(corrected, older_abundance)), 0)

        landing_rates = np.where(is_fitted, per_older_fish(landed_if_young), 0)
        death_rates = _fill_months(per_older_fish(deaths_if_young), has_donor[..., 0], random)
        death_rates = np.where(is_fished, death_rates, 0)

        # The borrowed mortality takes the place of what the brood's own tags imply.
        implied_deaths = np.array([brood.implied_deaths for brood in young])
        known_deaths = np.array([brood.impacts for brood in young])
        known_deaths -= np.where(has_donor.any(axis=0) & is_fished, implied_deaths, 0)

        # The vulnerability is an underlying rate, so its tags are a Poisson count.
        landed = np.where(is_fitted, np.array([brood.landed for brood in young]), 0).sum(
            axis=(0, 1)
        )
        landed[1:] = landed[0] * random.gamma(tags + 0.5, size=len(landed) - 1) / tags

        vulnerability = np.ones(len(landed))
        for _ in range(_ITERATIONS):
            rates = np.minimum(vulnerability * death_rates, _MOST_MONTHLY_DEATHS)
            abundance = _age_2_abundance(young, known_deaths, rates)
            fitted = np.nan_to_num(ratio(landed, (abundance * landing_rates).sum(axis=(0, 1))))
            if np.allclose(fitted, vulnerability, rtol=1e-7, atol=0):
                break
            vulnerability = np.sqrt(fitted * vulnerability)

        # The number of tagged fish that died differs at random from the number expected.
        incidental_mortality = abundance * rates
        fish_per_tagged = np.array([brood.fish_per_tagged for brood in young])[:, None, None]
        expected = np.minimum(incidental_mortality[..., 1:] / fish_per_tagged, 1e15)
        incidental_mortality[..., 1:] = random.poisson(expected) * fish_per_tagged
        impacts = dict(zip(years, known_deaths + incidental_mortality, strict=True))
        return Borrowed(young_tags=tags, vulnerability=vulnerability, impacts=impacts)


def _age_2_abundance(young: list[_Young], known_deaths: Floats, death_rates: Floats) -> Floats:
    abundance = np.empty_like(known_deaths)
    survivors = np.array([brood.survivors for brood in young])
    survival = np.array([brood.survival for brood in young])[..., None]
    for month in reversed(range(MONTHS)):
        abundance[:, month] = (survivors + known_deaths[:, month]) / (1 - death_rates[:, month])
        survivors = abundance[:, month] / survival[:, month - 1]
    return abundance


def _fill_months(rates: Floats, has_donor: Flags, random: np.random.Generator) -> Floats:
    """Give a month with no older fish the other years' mean rate, and in a replicate one of their rates.

    `rates` has shape (broods, 12, 1 + replicates), and `has_donor` (broods, 12).
    """
    filled = rates.copy()
    for month in np.flatnonzero(has_donor.any(axis=0)):
        lacks_donor = ~has_donor[:, month]
        known = rates[has_donor[:, month], month]
        drawn_years = random.integers(len(known), size=rates[lacks_donor, month].shape)
        filled[lacks_donor, month] = np.take_along_axis(known, drawn_years, axis=0)
        filled[lacks_donor, month, 0] = known[:, 0].mean()
    return filled
