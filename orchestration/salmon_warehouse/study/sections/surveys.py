"""The `carcass_surveys`, `hatchery_origin`, `carcass_records` and `scale_ages` sections."""

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import BeforeValidator, Field, field_serializer, model_validator

from salmon_warehouse.study.base import (
    BASELINE,
    Age,
    Mortality,
    Name,
    Positive,
    Probability,
    Section,
    Source,
    WithPath,
    Year,
    listed,
    source_of,
)

Count: TypeAlias = Annotated[int, Field(ge=0, le=10**9)]
TagCodes: TypeAlias = Annotated[list[Name], BeforeValidator(listed)]


class CarcassSurvey(Section):
    histories: Annotated[Source, source_of("histories")]
    """The capture histories of tagged carcasses."""
    chops: Annotated[Source | None, source_of("chops")] = None
    """The untagged carcasses removed in each period."""
    covariates: Annotated[Source | None, source_of("carcass_covariates")] = None
    """The sex and length of the tagged carcasses."""
    period_lengths: list[Positive] | None = None
    """The time from each period to the next, for the Cormack-Jolly-Seber estimate. By default all 1."""
    simulated: bool = False
    """Mark its results as simulated in tables and figures."""


class HatcheryOrigin(Section):
    """One run year's counts, as in Appendix A-1 of the carcass survey report."""

    tags: Annotated[Source, source_of("carcass_tags")]
    """The tags recovered, by tag code."""
    fresh_carcasses: Annotated[Count, Field(gt=0)]
    """The fresh carcasses observed."""
    fresh_hatchery_carcasses: Count
    """The clipped ones among them."""
    nonfresh_carcasses: Count
    """The carcasses that were not fresh."""
    unknown_condition_carcasses: Count = 0
    """The carcasses of unknown condition."""
    unknown_condition_hatchery_carcasses: Count = 0
    """The clipped ones among them."""
    hatchery_origin_broodstock: Count = 0
    """The clipped fish taken for the hatchery."""
    survey_total: Positive | None = None
    """The escapement to the river. Give this or `survey`."""
    survey: Name | None = None
    """The name of a carcass survey whose estimate is that escapement."""
    method: Literal["cjs", "jolly_seber", "schaefer"] = "cjs"
    """Which of the survey's estimates to use."""
    run_size: Positive | None = None
    """The denominator of the hatchery-origin share. By default the survey total and that broodstock."""
    strays: TagCodes = []
    """The tag codes of other stocks."""
    simulated: bool = False
    """Mark its results as simulated in tables and figures."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (self.survey_total is None) == (self.survey is None):
            raise ValueError("give either `survey_total` or the name of a `survey`")
        for condition in ("fresh", "unknown_condition"):
            part = f"{condition}_hatchery_carcasses"
            whole = f"{condition}_carcasses"
            if getattr(self, part) > getattr(self, whole):
                raise ValueError(f"`{part}` is more than `{whole}`")
        return self


class Cutoffs(Section):
    female: Positive
    """Fork length in millimeters."""
    male: Positive
    """Fork length in millimeters."""


class CarcassRecords(WithPath):
    path: Annotated[Source, source_of("carcasses")]
    """The file. Any file keys may stand beside it."""
    stock: Name | None = None
    """The stock whose releases give return rates."""
    strays: TagCodes = []
    """The tag codes of other stocks."""
    age_2_max_length: dict[Year, Cutoffs] = {}
    """The greatest length of age 2 by run year, to age the carcasses that have no tag."""
    simulated: bool = False
    """Mark its results as simulated in tables and figures."""

    @field_serializer("age_2_max_length")
    def _by_year(self, value: dict[int, Cutoffs]) -> list[dict[str, float]]:
        return [{"run_year": year, **cutoffs.model_dump()} for year, cutoffs in value.items()]


class BorrowedRate(Section):
    """Where the age-4 ocean impact rate comes from."""

    stock: Name | None = None
    """The name of a stock."""
    scenario: Name = BASELINE
    """One of its scenarios."""
    outside_series: Name | None = None
    """The name of an outside series."""
    rate: Mortality | None = None
    """One rate for all years."""

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if [self.stock, self.outside_series, self.rate].count(None) != 2:
            raise ValueError("give one of `stock`, `outside_series` and `rate`")
        return self


class ScaleAges(Section):
    reads: Annotated[Source, source_of("scale_reads")]
    """The scale readings."""
    validation: Annotated[Source | None, source_of("scale_reads")] = None
    """Readings of known age. By default the rows of `reads` that have one."""
    sample: Literal["unknown_age", "all"] = "unknown_age"
    """Which rows of `reads` sample the run."""
    ages: Annotated[list[Age], Field(min_length=2)] | None = None
    """The ages to include. By default every age read."""
    escapement: Annotated[Source | None, source_of("spawner_counts")] = None
    """The escapement of each year."""
    impact_rate: BorrowedRate | None = None
    """The source of the age-4 ocean impact rate, for maturation. Give a stock, a series or a rate."""
    annual_survival: Probability = 0.8
    """Natural survival from age 3 to age 4."""
    intervals: Literal["calibrated", "bootstrap"] = "calibrated"
    """The kind of confidence interval."""
    simulated: bool = False
    """Mark its results as simulated in tables and figures."""

    @model_validator(mode="after")
    def _maturation_needs_escapement(self) -> Self:
        if self.impact_rate and not self.escapement:
            raise ValueError("`impact_rate` is for maturation rates, which need `escapement` too")
        return self


class SurveyConditions(WithPath):
    path: Annotated[Source, source_of("survey_conditions")]
    """The file. Any file keys may stand beside it."""
    simulated: bool = False
    """Mark its results as simulated in tables and figures."""
