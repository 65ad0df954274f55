"""One brood's reconstruction through its observed ages, and the columns that report it."""

from dataclasses import replace
from functools import cached_property
from typing import TypeAlias

import numpy as np

from salmon_methods.cohorts.fishery_mortality import (
    AdultEquivalentLosses,
    FisheryMortality,
    FishingRates,
    adult_equivalent_losses,
    adult_equivalents,
    unclipped_rates,
)
from salmon_methods.cohorts.incomplete_broods import AssumedFuture, Removals
from salmon_methods.cohorts.pools import PoolGrouping, Totals
from salmon_methods.cohorts.reconstruction import FIRST_AGE
from salmon_methods.cohorts.scenarios import Scenario
from salmon_methods.numerics import MONTHS, Flags, Floats, interval_about, ratio

Columns: TypeAlias = dict[str, Floats]


class ReconstructedBrood:
    """`future` is None for a complete brood."""

    def __init__(
        self,
        *,
        scenario: Scenario,
        removals: Removals,
        catches: FisheryMortality,
        grouping: PoolGrouping,
        totals: Totals,
        ages: int,
        future: AssumedFuture | None,
    ) -> None:
        self.removals = removals
        self.grouping = grouping
        self.totals = totals
        self.ages = ages
        self.maturation = future.maturation if future else np.ones(1)
        """The maturation rate of the last observed age."""
        self.donor_broods = future.donor_broods if future else []
        self.fishing_broods = future.fishing_broods if future else []
        self._scenario = scenario
        self._catches = catches
        self._future = future
        self._is_calibrated = scenario.is_calibrated
        self._months = ages * MONTHS
        self._min_remaining = removals.min_remaining(ages)
        self.cohort = removals.reconstruct(ages, self.maturation, self._min_remaining)

        pools = grouping.pools
        landed_only = replace(
            removals.columns([0]),
            impacts=grouping.by_month(pools.harvest * pools.fish)[:, None],
            river_harvest=catches.terminal_by_age(catches.landed, len(removals.spawners))[:, None],
        )
        self._landed_only = landed_only.reconstruct(
            ages, self.maturation[:1], self._min_remaining[:1]
        )
        # A month's estimates are based on the tags recovered in that month or later.
        later_tags = np.cumsum(grouping.by_month(pools.tags)[: self._months][::-1])[::-1]
        self._supported = (later_tags > 1) | self._is_calibrated

    @cached_property
    def aeq(self) -> Floats:
        """The adult equivalent of a fish in each month; (months, 1 + replicates)."""
        mortality = self.removals.mortality
        if self._future and not np.isnan(self._future.unfished_yield):
            after_last_age = self._future.unfished_yield
        else:
            # With no complete brood to go by, the immature fish are taken to mature at the next age.
            after_last_age = float(np.prod(1 - mortality[self._months : self._months + MONTHS - 1]))
        return adult_equivalents(
            self.cohort.maturation_rate,
            mortality,
            matures_first=self.removals.matures_first,
            after_last_age=after_last_age,
        )

    @cached_property
    def losses(self) -> AdultEquivalentLosses:
        return adult_equivalent_losses(
            self._catches,
            self.removals,
            self.cohort,
            aeq=self.aeq,
            release_mortality=self._scenario.selective_release_mortality,
        )

    @cached_property
    def unclipped_rates(self) -> FishingRates:
        mortality = self._scenario.selective_release_mortality
        return unclipped_rates(self._catches, self.removals, self.cohort, mortality)

    @cached_property
    def clipped_rates(self) -> FishingRates:
        return unclipped_rates(self._catches, self.removals, self.cohort, release_mortality=1)

    @cached_property
    def ocean_harvest(self) -> Floats:
        """The fish landed at sea in each month; (months, 1 + replicates).

        The zero-count correction counts as landed, so that an age with no tag has an upper limit.
        """
        return np.asarray(self.totals.harvest + self.removals.missed_impacts)[: self._months]

    def summary(self, random: np.random.Generator) -> Columns:
        """The estimates that cover all ages."""
        cohort = self.cohort
        supported = self._supported[:1]
        lifetime = cohort.spawner_reduction_rate
        if self._future:
            lifetime = self.removals.lifetime_reduction(cohort, self._future, self._min_remaining)
        is_raised = cohort.maturation_rate[-1, :1] < self.maturation[:1] - 1e-9
        # Unclipped fish lose fewer of the same potential spawners.
        lost, lost_if_unclipped = self.losses.lost.sum(axis=1) + self.losses.unassigned.sum(axis=0)
        unclipped = cohort.spawner_reduction_rate * np.nan_to_num(ratio(lost_if_unclipped, lost))
        return {
            **with_interval("recruits", self._recruits(random), supported),
            **self._rate("unclipped_reduction_rate", np.clip(unclipped, 0, 1)[None], supported),
            **self._rate("spawner_reduction_rate", cohort.spawner_reduction_rate[None], supported),
            **self._rate(
                "adult_ocean_reduction_rate", cohort.adult_ocean_reduction_rate[None], supported
            ),
            **self._rate("lifetime_reduction_rate", lifetime[None], supported),
            "landed_only_rate": self._landed_only.spawner_reduction_rate,
            "raised_to_fish": np.where(is_raised, self._min_remaining[:1], np.nan),
        }

    def _recruits(self, random: np.random.Generator) -> Floats:
        """The abundance at the start of the first age; (1, 1 + replicates)."""
        recruits = self.cohort.abundance[:1] / self._scenario.survival_into_first_age
        pools = self.grouping.pools
        if self._is_calibrated and len(pools.tags) and recruits[0, 0] > 0:
            # Natural deaths are not observed, and their number differs at random from the one expected.
            fish_per_tagged = np.average(
                pools.harvest + pools.spawners + pools.river_harvest, weights=pools.fish
            )
            survivors = self.cohort.unfished.run[:, 0].sum()
            mortality = max(1 - survivors / recruits[0, 0], 1e-6)
            effective_survivors = max(survivors / fish_per_tagged / mortality, 1)
            recruits[0, 1:] *= random.gamma(
                shape=effective_survivors, scale=1 / effective_survivors, size=recruits.shape[1] - 1
            )
        return recruits

    def by_age(self) -> Columns:
        cohort = self.cohort
        catches = self._catches
        supported = self._supported[::MONTHS]
        # In the plain bootstrap, an age that no fish outlived has an impact rate pinned at its ceiling.
        outlived = ~np.isnan(cohort.maturation_rate[:, 0]) | self._is_calibrated
        terminal_rates = ratio(self.removals.river_harvest, self.removals.run)[: self.ages]
        harvest = self.ocean_harvest.reshape(self.ages, MONTHS, -1).sum(axis=1)
        # With borrowed contact rates, the tags can imply more landings than the reconstruction used.
        harvest_rates = np.minimum(ratio(harvest, cohort.abundance[:-1:MONTHS]), cohort.impact_rate)
        incidental_mortality = np.zeros_like(catches.landed)
        if self._scenario.has_incidental_deaths:
            incidental_mortality = catches.deaths[:, 0] - catches.landed
        incidental_impacts = catches.preterminal_by_month(incidental_mortality, self.ages)
        columns = {
            "age": np.arange(self.ages, dtype=float) + FIRST_AGE,
            **with_interval("ocean_abundance", cohort.abundance[:-1:MONTHS], supported),
            **self._rate("adult_equivalent", self.aeq[::MONTHS], supported),
            **self._rate("terminal_rate", terminal_rates, supported),
            "incidental_impacts": incidental_impacts.reshape(-1, MONTHS).sum(axis=1),
            "incidental_terminal_deaths": catches.terminal_by_age(incidental_mortality, self.ages),
            **self._rate("impact_rate", cohort.impact_rate, supported & outlived),
            **self._rate("ocean_harvest_rate", harvest_rates, supported & outlived),
            **self._rate("maturation_rate", cohort.maturation_rate, supported),
            "landed_only_rate": self._landed_only.impact_rate[:, 0],
        }
        youngest = self._scenario.first_age - FIRST_AGE
        return {name: values[youngest:] for name, values in columns.items()}

    def by_fishery(self) -> Columns:
        losses = self.losses
        clipped, unclipped = losses.lost[..., 0].copy()
        return {
            "age": losses.age_index.astype(float) + FIRST_AGE,
            "group_id": losses.group_id.astype(float),
            "is_terminal": losses.is_terminal.astype(float),
            "tags": losses.tags,
            "landed": losses.landed,
            "deaths": losses.deaths,
            "adult_equivalents": clipped,
            "unclipped_adult_equivalents": unclipped,
        }

    def by_month(self) -> Columns:
        if self._scenario.is_annual:
            return {}
        river_run = np.zeros(self._months)
        river_run[MONTHS - 1 :: MONTHS] = self.removals.run[: self.ages, 0]
        return {
            "month_index": np.arange(self._months, dtype=float),
            **with_interval("ocean_abundance", self.cohort.abundance[:-1], self._supported),
            "impacts": self.removals.impacts[: self._months, 0].copy(),
            "natural_deaths": self.cohort.natural_deaths[:, 0].copy(),
            "river_run": river_run,
        }

    def by_stratum(self) -> Columns:
        if self._scenario.is_annual:
            return {}
        seen = self.grouping.stratum_months < self._months
        month = self.grouping.stratum_months[seen]
        age_start = month - month % MONTHS
        abundance = self.cohort.abundance
        contact_rates = ratio(self.totals.contacts[seen], abundance[month])
        # With borrowed contact rates, one tag can imply more impacts than the reconstruction used.
        impact_rates = np.minimum(ratio(self.totals.impacts[seen], abundance[age_start]), 1)
        return {
            "stratum": self.grouping.strata[seen].astype(float),
            **with_interval("contact_rate", contact_rates, self._supported[month]),
            **self._rate("impact_rate", impact_rates, self._supported[age_start]),
        }

    def _rate(self, name: str, values: Floats, supported: Flags) -> Columns:
        is_free = (values[:, 0] > 0) & (values[:, 0] < 1) | self._is_calibrated
        return with_interval(name, values, supported & is_free)


def with_interval(name: str, values: Floats, supported: Flags | bool = True) -> Columns:
    """The estimate and limits of each row of `values`, (rows, 1 + replicates), as three columns."""
    lower, upper = np.where(supported, interval_about(values), np.nan)
    return {name: values[:, 0].copy(), f"{name}_lower": lower, f"{name}_upper": upper}
