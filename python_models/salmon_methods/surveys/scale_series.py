"""The age compositions and maturation rates of one series of scale reads."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from salmon_methods.numerics import Floats, IntervalEstimate, limit_size, random_stream
from salmon_methods.surveys.scale_ages import (
    adjusted_composition,
    age_3_maturation,
    plausible_counts,
    proportions,
    resample_counts,
    taken_as_read,
)
from salmon_methods.surveys.scale_counts import ScaleCount, read_ages, validation_matrix

METHODS = ("raw", "pooled", "annual")
"""No adjustment for reading error, one validation matrix for all years, or each year's own."""
_STRAY_SHARE = 0.02
"""An age with less than this share of a series' scales need not be validated."""


@dataclass(frozen=True)
class ScaleSettings:
    series: str
    ages: Sequence[int]
    annual_survival: float
    """From age 3 to age 4, with no fishing."""
    has_calibrated_intervals: bool
    replicates: int
    seed: int


@dataclass(frozen=True)
class AgeShare:
    run_year: int
    age: int
    scales: float
    share: IntervalEstimate
    reason: str | None


@dataclass(frozen=True)
class Maturation:
    brood_year: int
    impact_rate: float | None
    age_3_escapement: float = np.nan
    age_4_escapement: float = np.nan
    maturation_rate: IntervalEstimate = field(default_factory=IntervalEstimate)
    reason: str | None = None


@dataclass(frozen=True)
class Composition:
    """One run year's ages. Arrays have shape (1 + replicates, ages), or (1 + replicates, ages, ages)."""

    reads: Floats
    validation: Floats
    shares: Floats
    reason: str | None
    """Why the shares are NaN."""


class ScaleSeries:
    def __init__(self, settings: ScaleSettings, counts: Sequence[ScaleCount]) -> None:
        self._settings = settings
        self._counts = counts
        sampled = [count.run_year for count in counts if count.is_sample]
        self._years = range(min(sampled), max(sampled) + 1)
        cells = len(self._years) * len(settings.ages) ** 2
        limit_size(f"scale series {settings.series}", cells, settings.replicates)
        self._reads = {year: self._resampled_reads(year) for year in self._years}
        self._pooled = self._resampled_validation(year=None)
        all_reads = np.sum([reads[0] for reads in self._reads.values()], axis=0)
        self._is_stray = proportions(all_reads) < _STRAY_SHARE

    def compositions(self, method: str) -> dict[int, Composition]:
        """By run year, under one of `METHODS`."""
        return {year: self._composition(method, year) for year in self._years}

    def age_shares(self, compositions: Mapping[int, Composition]) -> Iterator[AgeShare]:
        for year, composition in compositions.items():
            for index, age in enumerate(self._settings.ages):
                share = IntervalEstimate.of(composition.shares[:, index])
                reads = composition.reads[0, index]
                reason = composition.reason
                if reason is None and share.value == 0 and reads > 0:
                    reason = (
                        f"the share is at its bound of 0: {reads:,.0f} scales were read as age {age}, and the "
                        f"{composition.validation[0].sum():,.0f} known-age scales attribute all of them to "
                        "reading error"
                    )
                scales = composition.reads[0].sum()
                yield AgeShare(run_year=year, age=age, scales=scales, share=share, reason=reason)

    def maturation_rates(
        self,
        compositions: Mapping[int, Composition],
        escapement: Mapping[int, float],
        impact_rates: Mapping[int, float],
    ) -> Iterator[Maturation]:
        """Of each brood that was of ages 3 and 4 in the series. `impact_rates` are by brood year."""
        for year in self._years[:-1]:
            brood = Maturation(brood_year=year - 3, impact_rate=impact_rates.get(year - 3))
            yield self._maturation(brood, compositions, escapement)

    def _composition(self, method: str, year: int) -> Composition:
        reads = self._reads[year]
        validation = self._resampled_validation(year) if method == "annual" else self._pooled
        validation = taken_as_read(validation, self._is_stray)
        unknown = Composition(
            reads=reads, validation=validation, shares=np.full(reads.shape, np.nan), reason=None
        )
        if reads[0].sum() == 0:
            return replace(unknown, reason="no scales were read")
        if method == "raw":
            return replace(unknown, shares=proportions(reads))
        for age, known in zip(self._settings.ages, validation[0], strict=True):
            if not known.any():
                reason = f"the validation matrix has no scale of known age {age}"
                return replace(unknown, reason=reason)
        shares = adjusted_composition(reads, validation)
        if np.isnan(shares[0, 0]):
            return replace(unknown, reason="the validation matrix is singular")
        return replace(unknown, shares=shares)

    def _maturation(
        self,
        brood: Maturation,
        compositions: Mapping[int, Composition],
        escapement: Mapping[int, float],
    ) -> Maturation:
        ages = self._settings.ages
        returns = {}
        for age in (3, 4):
            year = brood.brood_year + age
            if age not in ages:
                return replace(brood, reason=f"no scale was read as age {age}")
            if compositions[year].reason:
                return replace(brood, reason=f"{year}: {compositions[year].reason}")
            if year not in escapement:
                return replace(brood, reason=f"{year}: there is no escapement")
            returns[age] = compositions[year].shares[:, ages.index(age)] * escapement[year]
        brood = replace(brood, age_3_escapement=returns[3][0], age_4_escapement=returns[4][0])
        if brood.impact_rate is None or not 0 <= brood.impact_rate < 1:
            return replace(brood, reason="there is no impact rate from 0 to under 1 to borrow")
        rates = age_3_maturation(
            age_3=returns[3],
            age_4=returns[4],
            impact_rate=brood.impact_rate,
            survival=self._settings.annual_survival,
        )
        if np.isnan(rates[0]):
            return replace(brood, reason="no fish of this brood returned at age 3 or 4")
        return replace(brood, maturation_rate=IntervalEstimate.of(rates))

    def _resampled_reads(self, year: int) -> Floats:
        settings = self._settings
        draw = plausible_counts if settings.has_calibrated_intervals else resample_counts
        reads = read_ages(self._counts, settings.ages, year)
        return draw(reads, settings.replicates, self._random("is_sample", year))

    def _resampled_validation(self, year: int | None) -> Floats:
        matrix = validation_matrix(self._counts, self._settings.ages, year)
        return resample_counts(
            matrix, self._settings.replicates, self._random("is_validation", year)
        )

    def _random(self, *labels: object) -> np.random.Generator:
        return random_stream(self._settings.seed, "scales", self._settings.series, *labels)
