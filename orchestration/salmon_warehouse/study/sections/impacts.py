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
    SettingError,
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
    """The sector."""
    area: Area | None = None
    """One management area. By default all."""
    month: Month
    """The month that takes the rate."""
    from_month: Month
    """The month that gives it."""


class Calibration(Section):
    sector: Sector
    """The sector."""
    months: Months
    """The months whose rate is unknown."""
    years: Years
    """The years over which the share is averaged."""
    harvest_share: Probability
    """Those months' share of the sector's harvest."""


class SizeLimitChange(Section):
    limit: Inches
    """Total length in inches."""
    sector: Sector
    """The sector."""
    years: Years = (1900, 2100)
    """The years to which it applies."""
    area: Area | None = None
    """One management area. By default all."""
    months: Months | None = None
    """The months to which it applies. By default all."""


class AgeOfStock(Section):
    stock: Name
    """The stock whose reconstructed rates are used."""
    stock_scenario: Name = BASELINE
    """One of its scenarios."""
    age: Age = 3
    """The age whose impact rate is estimated."""


class FisheryModel(AgeOfStock):
    """What the hindcast and the forecast both need to turn effort into impacts."""

    areas: Areas
    """The management areas to model."""
    effort: Annotated[Source, source_of("effort")]
    """Past fishing effort."""
    contact_years: Years
    """The years whose reconstructed contact rates are drawn from."""
    exclude_contact_years: YearList = []
    """Single years to exclude from those."""
    replicates: Annotated[int, Field(ge=1, le=1_000_000)] = 20_000
    """The number of Monte Carlo replicates."""
    start_month: Month | None = None
    """The first of the twelve months projected. By default the stock's `birth_month`."""
    monthly_mortality: Mortality = 0.018
    """Natural mortality per month."""
    borrow: Annotated[list[Borrow], BeforeValidator(listed)] = []
    """A list of months that take the contact rate of another month."""

    @model_validator(mode="after")
    def _borrowing_is_plain(self) -> Self:
        if len(set(self.areas)) < len(self.areas):
            raise SettingError("`areas` names an area twice", code="setting_invalid")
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
    """The years to hindcast."""
    weight_years_by: Literal["nothing", "tags"] = "nothing"
    """`tags` draws a contact year in proportion to its tags."""
    calibrate: Calibration | None = None
    """Solve for the contact rate at which some months take a given share of a sector's harvest."""
    size_limits: Annotated[list[SizeLimitChange], BeforeValidator(listed)] = []
    """A list of limits that override those of the input. The last that applies is used."""
    outside_series: Annotated[list[Name], BeforeValidator(listed)] = []
    """The names of outside series to correlate with, by year."""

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
    """The proposed seasons."""
    days_open: Annotated[Source | None, source_of("days_open")] = None
    """Past seasons. It is needed if a proposal gives days open and not effort."""
    contact_model: Literal["proportional", "pooled_areas", "power"] = "proportional"
    """How contacts follow from effort."""
    contact_year_weight: Annotated[float, Field(ge=0.1, le=1)] = 1
    """The weight of a contact year against the year after it. Under 1, recent years count for more."""
    cap: Fraction | None = None
    """The impact rate to stay under."""
    cap_rule: Name | None = None
    """A stock under `management` whose allowable rate is the cap. With `cap` too, the lower applies."""
    cap_covers: Literal["all_fisheries", "forecast_areas"] = "all_fisheries"
    """Which impacts count against every cap, in probabilities, targets and postseason checks alike."""


def _cells(matrix: dict[str, dict[str, float]]) -> list[dict[str, Any]]:
    return [
        {"spawner_status": status, "marine_survival": survival, "value": value}
        for status, row in matrix.items()
        for survival, value in row.items()
    ]


class AlternativeA(Section):
    """Caps that vary with spawner status and marine survival, all met with one probability."""

    probability: Probability
    """The required probability of staying within each cap."""
    caps: Matrix
    """A matrix, `{spawner status: {marine survival: cap}}`, with names of your choice."""

    _flat = field_serializer("caps")(staticmethod(_cells))


class AlternativeB(Section):
    """One cap, met with a probability that varies with spawner status and marine survival."""

    cap: Probability
    """The cap on the impact rate."""
    probabilities: Matrix
    """A matrix, `{spawner status: {marine survival: probability}}`, with names of your choice."""
    targets: dict[Probability, Fraction] = {}
    """`{probability: rate}`. These are then interpolated, and no forecast is needed."""

    _flat = field_serializer("probabilities")(staticmethod(_cells))

    @model_validator(mode="after")
    def _targets_span_the_matrix(self) -> Self:
        rates = [self.targets[probability] for probability in sorted(self.targets)]
        if rates != sorted(rates, reverse=True):
            raise SettingError(
                "`targets` must fall as the probability rises", code="setting_invalid"
            )
        if max(rates, default=0) > self.cap:
            raise ValueError("a target is above the cap")
        for cell in _cells(self.probabilities) if self.targets else ():
            if not min(self.targets) <= cell["value"] <= max(self.targets):
                raise ValueError(f"`targets` does not reach the probability {cell['value']}")
        return self


class ConservationObjective(Section):
    stock: Name | None = None
    """The stock whose rates are checked. By default that of the forecast or the hindcast, as are the next two
    keys."""
    stock_scenario: Name = BASELINE
    """One of its scenarios."""
    age: Age = 3
    """The age whose impact rate is capped."""
    season: Name | None = None
    """The proposed season whose errors give the targets. By default the first in the file."""
    alternative_a: AlternativeA | None = None
    """Caps that vary with spawner status and marine survival, all met with one probability."""
    alternative_b: AlternativeB | None = None
    """One cap, met with a probability that varies with spawner status and marine survival."""
    conditions: Annotated[Source | None, source_of("conditions")] = None
    """Which cell of alternative A applied in each year of fishing."""


class ReplacementSeries(WithPath):
    path: Annotated[Source, source_of("spawner_counts")]
    """The file. Any file keys may stand beside it."""
    generation_years: Age = 3
    """The years from one generation to the next."""
    simulated: bool = False
    """Mark its results as simulated in tables and figures."""
