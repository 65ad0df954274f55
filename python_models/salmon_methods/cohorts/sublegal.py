"""The mortality of age-2 fish that were too short to land, from the contact rates of older fish.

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
    """A brood at one older age."""

    fish: Floats
    """Abundance, and contacts times the young fish's legal share and mortality; (3, 12, 1 + replicates)."""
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
        grouping, totals, cohort = brood.grouping, brood.totals, brood.cohort
        pools, hooked = grouping.pools, grouping.pools.is_hooked
        impacts = brood.removals.impacts + brood.removals.missed_impacts
        as_fitted = totals.impacts - totals.size_impacts
        landed, implied = (
            grouping.monthly_like(hooked * part, pools.impacts, as_fitted)[:MONTHS]
            for part in (pools.harvest, pools.impacts - pools.harvest)
        )
        implied += grouping.monthly(totals.impacts - as_fitted)[:MONTHS]
        weights = pools.harvest + pools.spawners + pools.river_harvest
        self._young[year] = _Young(
            grouping.by_month(hooked * pools.tags)[:MONTHS],
            landed,
            implied,
            impacts[:MONTHS],
            1 - brood.removals.mortality[:MONTHS],
            cohort.abundance[MONTHS - 1] - impacts[MONTHS - 1],
            float(np.average(weights, weights=pools.fish)) if pools.fish.any() else 1.0,
            is_closed,
            np.arange(MONTHS) >= months_held,
            is_unbiased,
        )
        legal, deaths = (
            grouping.monthly_like(hooked * pools.contacts * part, pools.contacts, contacts)
            for part, contacts in (
                (pools.young_legal_share, totals.contacts * totals.young_legal_ratio),
                (pools.young_deaths_per_contact, totals.contacts),
            )
        )
        for age in range(1, len(cohort.maturation_rate)):
            months = slice(age * MONTHS, (age + 1) * MONTHS)
            fish = np.array([cohort.abundance[months], legal[months], deaths[months]])
            tags = grouping.by_month(hooked * pools.tags)[months].sum()
            self._older[year + age].append(_Older(fish, tags, is_unbiased))

    def fit(self, random: np.random.Generator) -> Borrowed:
        if not self._young:
            return Borrowed(0, np.full(1, np.nan), {})
        found = self._fit(random, uses_all=False)
        return found if found.impacts else self._fit(random, uses_all=True)

    def _fit(self, random: np.random.Generator, *, uses_all: bool) -> Borrowed:
        years, young = list(self._young), list(self._young.values())
        donors = {
            year: [one for one in ages if uses_all or one.is_unbiased]
            for year, ages in self._older.items()
        }
        older_tags = sum(one.tags for ages in donors.values() for one in ages)
        none = np.zeros((3, *young[0].impacts.shape))
        # From here on, arrays have shape (broods, 12, 1 + replicates).
        older, legal, deaths = np.stack(
            [sum((one.fish for one in donors.get(year, ())), none) for year in years], axis=1
        )
        is_closed = np.array([one.is_closed for one in young])[..., None] & (deaths[..., :1] == 0)
        is_fished = np.array([one.is_released for one in young])[..., None] & ~is_closed
        lends = (older[..., :1] > 0) & ~is_closed
        is_fitted = np.array([uses_all or one.is_unbiased for one in young])[:, None, None]
        is_fitted = is_fitted & lends & is_fished
        tags = float((np.array([one.tags for one in young])[..., None] * is_fitted).sum())
        if tags < FEWEST_YOUNG_TAGS or not (legal * is_fitted)[..., 0].any():
            return Borrowed(tags, np.full(1, np.nan), {})

        # Half a tag of the older fish, spread over the months as the stock's contacts are.
        half_tags = random.gamma(0.5, size=(len(years), 1, older.shape[-1]))
        half_tags[..., 0] = 0
        legal, deaths = (
            one + half_tags * one[..., :1].sum(axis=0) / older_tags for one in (legal, deaths)
        )
        legal, deaths = (np.nan_to_num(ratio(one, older)) * lends for one in (legal, deaths))
        # A month with no older fish takes the other years' mean, and in a replicate one of those years.
        for month in np.flatnonzero(lends.any(axis=(0, 2))):
            known, has_older = deaths[lends[:, month, 0], month], lends[:, month, 0]
            lenders = random.integers(len(known), size=deaths[~has_older, month].shape)
            deaths[~has_older, month] = np.take_along_axis(known, lenders, axis=0)
            deaths[~has_older, month, 0] = known[:, 0].mean()
        legal, deaths = legal * is_fitted, deaths * is_fished
        kept = np.array([one.impacts for one in young])
        kept -= np.array([one.implied_deaths for one in young]) * (lends.any(axis=0) & is_fished)
        landed = (np.array([one.landed for one in young]) * is_fitted).sum(axis=(0, 1))

        # The vulnerability is an underlying rate, so its tags are a Poisson count.
        landed[1:] = landed[0] * random.gamma(tags + 0.5, size=len(landed) - 1) / tags

        vulnerability = np.ones(older.shape[-1])
        for _ in range(_ITERATIONS):
            rates = np.minimum(vulnerability * deaths, _MOST_MONTHLY_DEATHS)
            abundance = _age_2_abundance(young, kept, rates)
            fitted = np.nan_to_num(ratio(landed, (abundance * legal).sum(axis=(0, 1))))
            if np.allclose(fitted, vulnerability, rtol=1e-7, atol=0):
                break
            vulnerability = np.sqrt(fitted * vulnerability)
        incidental_mortality = abundance * rates
        # The mortality that occurred differs at random from those expected.
        unit = np.array([one.fish_per_tagged for one in young])[:, None, None]
        incidental_mortality[..., 1:] = (
            random.poisson(np.minimum(incidental_mortality[..., 1:] / unit, 1e15)) * unit
        )
        return Borrowed(
            tags, vulnerability, dict(zip(years, kept + incidental_mortality, strict=True))
        )


def _age_2_abundance(young: list[_Young], known_deaths: Floats, death_rates: Floats) -> Floats:
    abundance, left = np.empty_like(known_deaths), np.array([one.survivors for one in young])
    survival = np.array([one.survival for one in young])[..., None]
    for month in reversed(range(MONTHS)):
        abundance[:, month] = (left + known_deaths[:, month]) / (1 - death_rates[:, month])
        left = abundance[:, month] / survival[:, month - 1]
    return abundance
