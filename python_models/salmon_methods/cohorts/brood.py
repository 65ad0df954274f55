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
        scenario: Scenario,
        removals: Removals,
        catches: FisheryMortality,
        grouping: PoolGrouping,
        totals: Totals,
        ages: int,
        future: AssumedFuture | None,
    ) -> None:
        self.removals, self.grouping, self.totals, self.ages = removals, grouping, totals, ages
        self._scenario, self._catches, self._future = scenario, catches, future
        self._is_calibrated, self._months = scenario.is_calibrated, ages * MONTHS
        self.maturation = future.maturation if future else np.ones(1)
        self._min_remaining = removals.min_remaining(ages)
        self.cohort = removals.reconstruct(ages, self.maturation, self._min_remaining)
        landed = grouping.by_month(grouping.pools.harvest * grouping.pools.removals)[:, None]
        self._landed_only = replace(
            removals.columns([0]), impacts=landed, river_harvest=totals.river_harvest[:, :1]
        ).reconstruct(ages, self.maturation[:1], self._min_remaining[:1])
        # Every estimate from a month on is based on the tags recovered in that month or later.
        later_tags = np.cumsum(grouping.by_month(grouping.pools.tags)[: self._months][::-1])[::-1]
        self._supported = (later_tags > 1) | self._is_calibrated

    @cached_property
    def equivalents(self) -> Floats:
        # With no complete brood to go by, the immature fish are taken to mature at the next age.
        later = float(
            np.prod(1 - self.removals.mortality[self._months : self._months + MONTHS - 1])
        )
        if self._future and not np.isnan(self._future.unfished_yield):
            later = self._future.unfished_yield
        return adult_equivalents(self.removals, self.cohort, later)

    @cached_property
    def losses(self) -> AdultEquivalentLosses:
        mortality = self._scenario.selective_release_mortality
        return adult_equivalent_losses(
            self._catches, self.removals, self.cohort, self.equivalents, mortality
        )

    @cached_property
    def unclipped_rates(self) -> FishingRates:
        mortality = self._scenario.selective_release_mortality
        return unclipped_rates(self._catches, self.removals, self.cohort, mortality)

    def summary(self, random: np.random.Generator) -> Columns:
        cohort, supported = self.cohort, self._supported[:1]
        lifetime = cohort.spawner_reduction_rate
        if self._future:
            lifetime = self.removals.lifetime_reduction(cohort, self._future, self._min_remaining)
        is_raised = cohort.maturation_rate[-1, :1] < self.maturation[:1] - 1e-9
        # Unclipped fish lose fewer of the same potential spawners.
        lost = self.losses.lost.sum(axis=1) + self.losses.unassigned.sum(axis=0)
        unclipped = cohort.spawner_reduction_rate * np.nan_to_num(ratio(lost[1], lost[0]))
        recruits = cohort.abundance[:1] / self._scenario.survival_into_first_age
        pools = self.grouping.pools
        if self._is_calibrated and len(pools.tags) and recruits[0, 0] > 0:
            # How many fish died naturally is not seen, and differs by probability from the number expected.
            weight = np.average(
                pools.harvest + pools.spawners + pools.river_harvest, weights=pools.fish
            )
            survivors = cohort.unfished.run[:, 0].sum()
            effective_survivors = max(
                survivors / weight / max(1 - survivors / recruits[0, 0], 1e-6), 1
            )
            recruits[0, 1:] *= random.gamma(
                effective_survivors, 1 / effective_survivors, recruits.shape[1] - 1
            )
        return {
            **with_interval("recruits", recruits, supported),
            **self._rate("unclipped_reduction_rate", np.clip(unclipped, 0, 1)[None], supported),
            **self._rate("spawner_reduction_rate", cohort.spawner_reduction_rate[None], supported),
            **self._rate(
                "adult_ocean_reduction_rate", cohort.adult_ocean_reduction_rate[None], supported
            ),
            **self._rate("lifetime_reduction_rate", lifetime[None], supported),
            "landed_only_rate": self._landed_only.spawner_reduction_rate,
            "raised_to_fish": np.where(is_raised, self._min_remaining[:1], np.nan),
        }

    def by_age(self) -> Columns:
        cohort, supported = self.cohort, self._supported[::MONTHS]
        # In the plain bootstrap, an age that no fish outlived has an impact rate pinned at its ceiling.
        outlived = ~np.isnan(cohort.maturation_rate[:, 0]) | self._is_calibrated
        terminal = self.removals.river_harvest[: self.ages]
        terminal_rates = ratio(terminal, terminal + self.removals.spawners[: self.ages])
        incidental_mortality = (
            self._catches.deaths[:, 0] - self._catches.counts[:, 1]
        ) * self._scenario.has_incidental_deaths
        at_sea, in_river = self._catches.by_time(incidental_mortality, self.ages)
        columns = {
            "age": np.arange(self.ages, dtype=float) + FIRST_AGE,
            **with_interval("ocean_abundance", cohort.abundance[:-1:MONTHS], supported),
            **self._rate("adult_equivalent", self.equivalents[::MONTHS], supported),
            **self._rate("terminal_rate", terminal_rates, supported),
            "incidental_impacts": at_sea.reshape(-1, MONTHS).sum(axis=1),
            "incidental_terminal_deaths": in_river,
            **self._rate("impact_rate", cohort.impact_rate, supported & outlived),
            **self._rate("maturation_rate", cohort.maturation_rate, supported),
            "landed_only_rate": self._landed_only.impact_rate[:, 0],
        }
        return {name: one[self._scenario.first_age - FIRST_AGE :] for name, one in columns.items()}

    def by_fishery(self) -> Columns:
        (age, group, is_terminal), lost = (
            self.losses.keys.astype(float),
            self.losses.lost[..., 0].copy(),
        )
        return {
            "age": age + FIRST_AGE,
            "group_id": group,
            "is_terminal": is_terminal,
            **dict(zip(("tags", "landed", "deaths"), self.losses.counts.T, strict=True)),
            "adult_equivalents": lost[0],
            "unclipped_adult_equivalents": lost[1],
        }

    def by_month(self) -> Columns:
        if self._scenario.is_annual:
            return {}
        river_run = np.zeros(self._months)
        river_run[MONTHS - 1 :: MONTHS] = (self.removals.spawners + self.removals.river_harvest)[
            : self.ages, 0
        ]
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
        age_start, abundance = month - month % MONTHS, self.cohort.abundance
        contact_rates = ratio(self.totals.contacts[seen], abundance[month])
        # With borrowed contact rates, a tag can imply more mortality than the cohort was given.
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
    lower, upper = np.where(supported, interval_about(values), np.nan)
    return {name: values[:, 0].copy(), f"{name}_lower": lower, f"{name}_upper": upper}
