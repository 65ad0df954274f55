"""The `hindcast`, `forecast`, `conservation_objective` and `replacement_rates` sections."""

from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import BeforeValidator, Field, field_serializer, model_validator

from salmon_warehouse.study.base import (
    BASELINE,
    Age,
    Fraction,
    Inches,
    Month,
    Mortality,
    Name,
    Probability,
    Section,
    Source,
    WithPath,
    WithScenarios,
    YearList,
    Years,
    listed,
    source_of,
)

Area: TypeAlias = Name
Sector: TypeAlias = Literal["commercial", "recreational"]
Areas: TypeAlias = Annotated[list[Area], BeforeValidator(listed), Field(min_length=1)]
Months: TypeAlias = Annotated[list[Month], BeforeValidator(listed), Field(min_length=1)]
Matrix: TypeAlias = Annotated[dict[Name, dict[Name, Probability]], Field(min_length=1)]


class Borrow(Section):
    sector: Sector
    area: Area | None = None
    month: Month
    from_month: Month


class Calibration(Section):
    sector: Sector
    months: Months
    years: Years
    harvest_share: Probability


class SizeLimitChange(Section):
    limit: Inches
    sector: Sector
    years: Years = (1900, 2100)
    area: Area | None = None
    months: Months | None = None


class AgeOfStock(Section):
    stock: Name
    stock_scenario: Name = BASELINE
    age: Age = 3


class FisheryModel(AgeOfStock):
    """What the hindcast and the forecast both need to turn effort into impacts."""

    areas: Areas
    effort: Annotated[Source, source_of("effort")]
    contact_years: Years
    exclude_contact_years: YearList = []
    replicates: Annotated[int, Field(ge=1, le=1_000_000)] = 20_000
    start_month: Month | None = None
    monthly_mortality: Mortality = 0.018
    borrow: Annotated[list[Borrow], BeforeValidator(listed)] = []

    @model_validator(mode="after")
    def _borrowing_is_plain(self) -> Self:
        if len(set(self.areas)) < len(self.areas):
            raise ValueError("`areas` names an area twice")
        for rule in self.borrow:
            if rule.area not in (None, *self.areas):
                raise ValueError(f"`borrow` names the area {rule.area}, which is not in `areas`")
        for area in self.areas:
            rules = [rule for rule in self.borrow if rule.area in (None, area)]
            borrowers = [(rule.sector, rule.month) for rule in rules]
            for rule in rules:
                if borrowers.count((rule.sector, rule.month)) > 1:
                    raise ValueError(f"{rule.sector} month {rule.month} in {area} borrows twice")
                if (rule.sector, rule.from_month) in borrowers:
                    raise ValueError(
                        f"{rule.sector} month {rule.month} in {area} borrows from a month that "
                        "itself borrows. Name the month that has the rate"
                    )
        return self


class Hindcast(FisheryModel, WithScenarios):
    years: Years
    weight_years_by: Literal["nothing", "tags"] = "nothing"
    calibrate: Calibration | None = None
    size_limits: Annotated[list[SizeLimitChange], BeforeValidator(listed)] = []
    outside_series: Annotated[list[Name], BeforeValidator(listed)] = []

    @model_validator(mode="after")
    def _one_source_a_month(self) -> Self:
        for rule in self.borrow if self.calibrate else ():
            assert self.calibrate
            if rule.sector == self.calibrate.sector and rule.month in self.calibrate.months:
                raise ValueError(
                    f"{rule.sector} month {rule.month} is both borrowed and calibrated"
                )
        return self


class Forecast(FisheryModel):
    seasons: Annotated[Source | None, source_of("seasons")] = None
    days_open: Annotated[Source | None, source_of("days_open")] = None
    contact_model: Literal["proportional", "pooled_areas", "power"] = "proportional"
    cap: Fraction | None = None
    cap_rule: Name | None = None
    cap_covers: Literal["all_fisheries", "forecast_areas"] = "all_fisheries"


def _cells(matrix: dict[str, dict[str, float]]) -> list[dict[str, Any]]:
    return [
        {"spawner_status": status, "marine_survival": survival, "value": value}
        for status, row in matrix.items()
        for survival, value in row.items()
    ]


class AlternativeA(Section):
    """Caps that vary with spawner status and marine survival, all met with one probability."""

    probability: Probability
    caps: Matrix

    _flat = field_serializer("caps")(staticmethod(_cells))


class AlternativeB(Section):
    """One cap, met with a probability that varies with spawner status and marine survival."""

    cap: Probability
    probabilities: Matrix
    targets: dict[Probability, Fraction] = {}

    _flat = field_serializer("probabilities")(staticmethod(_cells))

    @model_validator(mode="after")
    def _targets_span_the_matrix(self) -> Self:
        rates = [self.targets[probability] for probability in sorted(self.targets)]
        if rates != sorted(rates, reverse=True):
            raise ValueError("`targets` must fall as the probability rises")
        if max(rates, default=0) > self.cap:
            raise ValueError("a target is above the cap")
        for cell in _cells(self.probabilities) if self.targets else ():
            if not min(self.targets) <= cell["value"] <= max(self.targets):
                raise ValueError(f"`targets` does not reach the probability {cell['value']}")
        return self


class ConservationObjective(Section):
    stock: Name | None = None
    stock_scenario: Name = BASELINE
    age: Age = 3
    season: Name | None = None
    alternative_a: AlternativeA | None = None
    alternative_b: AlternativeB | None = None
    conditions: Annotated[Source | None, source_of("conditions")] = None


class ReplacementSeries(WithPath):
    path: Annotated[Source, source_of("spawner_counts")]
    generation_years: Age = 3
    simulated: bool = False
