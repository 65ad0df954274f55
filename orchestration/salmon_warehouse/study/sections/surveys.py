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
    chops: Annotated[Source | None, source_of("chops")] = None
    covariates: Annotated[Source | None, source_of("carcass_covariates")] = None
    period_lengths: list[Positive] | None = None
    simulated: bool = False


class HatcheryOrigin(Section):
    """One run year's counts, as in Appendix A-1 of the carcass survey report."""

    tags: Annotated[Source, source_of("carcass_tags")]
    fresh_carcasses: Annotated[Count, Field(gt=0)]
    fresh_hatchery_carcasses: Count
    nonfresh_carcasses: Count
    unknown_condition_carcasses: Count = 0
    unknown_condition_hatchery_carcasses: Count = 0
    hatchery_origin_broodstock: Count = 0
    survey_total: Positive | None = None
    survey: Name | None = None
    method: Literal["cjs", "jolly_seber", "schaefer"] = "cjs"
    run_size: Positive | None = None
    strays: TagCodes = []
    simulated: bool = False

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (self.survey_total is None) == (self.survey is None):
            raise ValueError("give either `survey_total` or the name of a `survey`")
        for condition in ("fresh", "unknown_condition"):
            part, whole = f"{condition}_hatchery_carcasses", f"{condition}_carcasses"
            if getattr(self, part) > getattr(self, whole):
                raise ValueError(f"`{part}` is more than `{whole}`")
        return self


class Cutoffs(Section):
    female: Positive
    male: Positive


class CarcassRecords(WithPath):
    path: Annotated[Source, source_of("carcasses")]
    stock: Name | None = None
    strays: TagCodes = []
    age_2_max_length: dict[Year, Cutoffs] = {}
    simulated: bool = False

    @field_serializer("age_2_max_length")
    def _by_year(self, value: dict[int, Cutoffs]) -> list[dict[str, float]]:
        return [{"run_year": year, **cutoffs.model_dump()} for year, cutoffs in value.items()]


class BorrowedRate(Section):
    """Where the age-4 ocean impact rate comes from."""

    stock: Name | None = None
    scenario: Name = BASELINE
    outside_series: Name | None = None
    rate: Mortality | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if [self.stock, self.outside_series, self.rate].count(None) != 2:
            raise ValueError("give one of `stock`, `outside_series` and `rate`")
        return self


class ScaleAges(Section):
    reads: Annotated[Source, source_of("scale_reads")]
    validation: Annotated[Source | None, source_of("scale_reads")] = None
    sample: Literal["unknown_age", "all"] = "unknown_age"
    ages: Annotated[list[Age], Field(min_length=2)] | None = None
    escapement: Annotated[Source | None, source_of("spawner_counts")] = None
    impact_rate: BorrowedRate | None = None
    annual_survival: Probability = 0.8
    intervals: Literal["calibrated", "bootstrap"] = "calibrated"
    simulated: bool = False

    @model_validator(mode="after")
    def _maturation_needs_escapement(self) -> Self:
        if self.impact_rate and not self.escapement:
            raise ValueError("`impact_rate` is for maturation rates, which need `escapement` too")
        return self


class SurveyConditions(WithPath):
    path: Annotated[Source, source_of("survey_conditions")]
    simulated: bool = False
