"""Stated river runs of all origins, and the natural-origin fish among them."""

from collections.abc import Mapping

import numpy as np

from salmon_methods.cohorts.reconstruction import FIRST_AGE
from salmon_methods.natural.donors import Donors
from salmon_methods.natural.inputs import SeriesSettings
from salmon_methods.numerics import Floats


class RiverRuns:
    """`fish` is by run year and age."""

    def __init__(
        self, settings: SeriesSettings, fish: Mapping[tuple[int, int], float], donors: Donors
    ) -> None:
        self._settings = settings
        self._donors = donors
        self.fish = fish

    def of_brood(self, brood_year: int) -> Floats:
        """(ages, 1), from age 2. It is 0 before the series' first age, and NaN where no run is stated."""
        run = np.zeros((self._settings.age_count, 1))
        for age in self._settings.ages:
            run[age - FIRST_AGE] = self.fish.get((brood_year + age, age), np.nan)
        return run

    def less_hatchery_fish(self, brood_year: int) -> Floats:
        """The natural-origin run of a brood that has all its runs and rates; (ages, 1 + replicates).

        It is negative where the tags imply more hatchery fish than the run had.
        """
        hatchery = self._donors.hatchery_run(brood_year)
        natural = self.of_brood(brood_year) - hatchery.clipped - hatchery.unclipped
        natural[: self._settings.ages[0] - FIRST_AGE] = 0
        return np.asarray(natural)
