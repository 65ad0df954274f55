"""The natural-origin spawners of one series, by site, year, sex and age."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from salmon_methods.natural.donors import Donors
from salmon_methods.natural.inputs import SeriesSettings, SiteCount, SiteScaleCount
from salmon_methods.natural.reconstruction import spawners_by_sex, spawners_less_hatchery_fish
from salmon_methods.numerics import Floats, IntervalEstimate, random_stream
from salmon_methods.surveys.scale_ages import (
    adjusted_composition,
    plausible_counts,
    proportions,
    resample_counts,
)
from salmon_methods.surveys.scale_counts import read_ages, validation_matrix


@dataclass(frozen=True)
class SiteSpawners:
    """One sex and age at a site in a run year. `counted` to `matrix` are of all sexes and ages."""

    site: str
    year: int
    sex: str
    age: int
    spawners: IntervalEstimate
    scales: float
    share: float
    share_as_read: float
    clipped_fish: float
    """What was added to bring a negative estimate up to 0."""
    counted: float
    tagged_fish: float
    hatchery_fish: float
    removed_fish: float
    """The hatchery fish that were subtracted from the count."""
    spared_fish: float
    perhaps_spared_fish: float
    misplaced_by_sex: float
    """The fish that the other `sex_ratio` would give to the other sex."""
    matrix: str
    """Where the validation matrix is from: `site`, `all_sites` or `none`."""


@dataclass(frozen=True)
class _Validation:
    source: str
    matrices: Floats
    """(1 + replicates, ages, ages)"""


class Spawners:
    def __init__(
        self,
        settings: SeriesSettings,
        counts: Sequence[SiteCount],
        scales: Sequence[SiteScaleCount],
        donors: Donors,
    ) -> None:
        self._settings = settings
        self._scales = scales
        self._donors = donors
        self._validations: dict[str, _Validation] = {}
        self.by_site: list[SiteSpawners] = []
        self.totals: dict[tuple[int, str], Floats] = defaultdict(lambda: np.zeros(1))
        """By year and sex, of the years that have scales; (ages, 1 + replicates)."""
        aged_years = {count.run_year for count in scales if count.is_sample}
        for count in counts:
            if min(aged_years) <= count.year <= max(aged_years):
                self._add(count)

    def _add(self, count: SiteCount) -> None:
        settings = self._settings
        site = count.site
        year = count.year
        tagged = self._donors.at_site("tagged", site, year)
        hatchery = self._donors.at_site("hatchery", site, year)
        all_tagged = self._all_ages(tagged)
        all_hatchery = self._all_ages(hatchery)
        tagged_by_age = self._by_age(tagged)
        untagged_hatchery = self._by_age(hatchery) - tagged_by_age

        errors = self._random("count", site, year).normal(0, count.log_error, settings.replicates)
        fish = count.fish * np.exp(np.append(0, errors))
        scale_site = "river" if count.is_broodstock else site
        reads = {sex: self._reads(scale_site, year, sex) for sex in settings.sexes}
        shares = {sex: self._shares(reads[sex], scale_site, year, sex) for sex in settings.sexes}

        # `natural` has shape (sexes, ages, 1 + replicates), and can be negative.
        removed = all_tagged + untagged_hatchery.sum(axis=0)
        misplaced = 0.0
        if settings.is_by_sex:
            female_share = count.female_share or 0
            natural = spawners_by_sex(
                count=fish - all_tagged + tagged_by_age.sum(axis=0),
                female_share=female_share,
                shares=np.array([shares["female"], shares["male"]]),
                tagged=tagged_by_age,
                untagged_hatchery=untagged_hatchery,
            )
            has_scales = reads["female"].any() and reads["male"].any()
            if settings.sex_ratio == "whole_count" or not has_scales:
                # The published method takes hatchery fish of all ages off the count.
                # It suits a stock that is all tagged.
                parts = [female_share * shares["female"], (1 - female_share) * shares["male"]]
                of_whole_count = np.array(parts) * (fish - all_hatchery)
                misplaced = np.abs((of_whole_count - natural)[..., 0].sum(axis=0)).sum() / 2
                natural = of_whole_count
                removed = all_hatchery
        else:
            natural = spawners_less_hatchery_fish(
                count=fish,
                shares=shares["both"],
                tagged=all_tagged,
                untagged_hatchery=untagged_hatchery,
            )[None]

        spared = self._all_ages(self._donors.at_site("spared", site, year))
        perhaps_spared = self._all_ages(self._donors.at_site("perhaps_spared", site, year))
        for sex, unbounded in zip(settings.sexes, natural, strict=True):
            spawners = np.maximum(unbounded, 0)
            if reads[sex].any():
                self.totals[year, sex] = self.totals[year, sex] + spawners
            as_read = proportions(reads[sex])
            self.by_site += [
                SiteSpawners(
                    site=site,
                    year=year,
                    sex=sex,
                    age=age,
                    spawners=IntervalEstimate.of(spawners[index]),
                    scales=reads[sex].sum(),
                    share=shares[sex][index, 0],
                    share_as_read=as_read[index],
                    clipped_fish=spawners[index, 0] - unbounded[index, 0],
                    counted=count.fish,
                    tagged_fish=all_tagged[0],
                    hatchery_fish=all_hatchery[0],
                    removed_fish=removed[0],
                    spared_fish=spared[0],
                    perhaps_spared_fish=perhaps_spared[0],
                    misplaced_by_sex=misplaced,
                    matrix=self._validation(scale_site).source,
                )
                for index, age in enumerate(settings.ages)
            ]

    def _all_ages(self, fish: Mapping[int, Floats]) -> Floats:
        return sum(fish.values(), np.zeros(1 + self._settings.replicates))

    def _by_age(self, fish: Mapping[int, Floats]) -> Floats:
        """Those of the series' ages; (ages, 1 + replicates)."""
        no_fish = np.zeros(1 + self._settings.replicates)
        return np.array([fish.get(age, no_fish) for age in self._settings.ages])

    def _reads(self, site: str, year: int, sex: str) -> Floats:
        own = [count for count in self._scales if count.site == site and count.sex == sex]
        return read_ages(own, self._settings.ages, year)

    def _shares(self, reads: Floats, site: str, year: int, sex: str) -> Floats:
        """Each age's share of the untagged fish; (ages, 1 + replicates). NaN with no scales."""
        settings = self._settings
        if not reads.any():
            return np.full((len(reads), 1 + settings.replicates), np.nan)
        draw = plausible_counts if settings.has_calibrated_intervals else resample_counts
        drawn = draw(reads, settings.replicates, self._random("scales", site, year, sex))
        return adjusted_composition(drawn, self._validation(site).matrices).T

    def _validation(self, site: str) -> _Validation:
        if site not in self._validations:
            source, matrix = self._choose_matrix(site)
            replicates = self._settings.replicates
            matrices = np.broadcast_to(matrix, (1 + replicates, *matrix.shape))
            if self._settings.has_calibrated_intervals:
                drawn = resample_counts(matrix, replicates, self._random("matrix", site))
                is_invertible = np.linalg.matrix_rank(drawn) == len(matrix)
                matrices = np.where(is_invertible[:, None, None], drawn, matrix)
            self._validations[site] = _Validation(source, matrices)
        return self._validations[site]

    def _choose_matrix(self, site: str) -> tuple[str, Floats]:
        """The site's own known-age scales if they tell the ages apart, or else those of all sites, or none."""
        ages = self._settings.ages
        own = [count for count in self._scales if count.site == site]
        for source, counts in (("site", own), ("all_sites", self._scales)):
            matrix = validation_matrix(counts, ages)
            if np.linalg.matrix_rank(matrix) == len(ages):
                return source, matrix
        return "none", np.eye(len(ages))

    def _random(self, *labels: object) -> np.random.Generator:
        return random_stream(self._settings.seed, "natural_origin", self._settings.series, *labels)
