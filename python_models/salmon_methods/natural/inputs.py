"""What a natural-origin series is estimated from."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from salmon_methods.cohorts.reconstruction import FIRST_AGE
from salmon_methods.surveys.scale_counts import ScaleCount


@dataclass(frozen=True)
class SeriesSettings:
    series: str
    scenario: str
    """The scenario of the tagged stock that gives the fishing rates."""
    ages: Sequence[int]
    """In rising order. All fish mature by the last."""
    brood_years: range | None
    """None is every brood that has all its runs."""
    pools_ages: bool
    """Whether rates come from all adult tagged fish of a year, and not from the tagged brood alone."""
    is_by_sex: bool
    sex_ratio: Literal["whole_count", "by_age"]
    matures_first: bool
    escapement_multiplier: float
    selective_release_mortality: float
    has_calibrated_intervals: bool
    has_river_runs: bool
    """Whether the runs are stated, and not estimated from counts and scales."""
    replicates: int
    seed: int

    @property
    def age_count(self) -> int:
        """The number of ages from age 2 through the oldest."""
        return self.ages[-1] - FIRST_AGE + 1

    @property
    def sexes(self) -> tuple[str, ...]:
        return ("female", "male") if self.is_by_sex else ("both",)


@dataclass(frozen=True)
class SiteCount:
    """The spawners of both origins at one site in one run year."""

    site: str
    year: int
    fish: float
    log_error: float
    """The standard deviation of the count's logarithm."""
    female_share: float | None
    is_broodstock: bool


@dataclass(frozen=True)
class SiteScaleCount(ScaleCount):
    site: str
    sex: str


@dataclass(frozen=True)
class Release:
    """The release groups of one brood of the tagged stock."""

    brood_year: int
    fish_per_counted: float
    """All their fish over those that the cohort counts."""
    unclipped_share: float
    unknown_mark_share: float


@dataclass(frozen=True)
class PoolContribution:
    """What one tagged fish of a pool adds to a total that the series needs."""

    brood_year: int
    pool: int
    weight: float
    kind: Literal["tagged", "hatchery", "deaths"]
    """The tagged or the hatchery fish at a site, or the ocean mortality of unclipped fish of `age`."""
    site: str
    year: int
    age: int
    month: int
    """Months since the birthday."""


@dataclass(frozen=True)
class OtherTags:
    """Tags that were found at a site and are in no cohort's pools."""

    site: str
    year: int
    age: int
    expansion: float
    fish_per_tagged: float
    tags: int
