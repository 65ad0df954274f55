"""The `inputs`, `stocks`, `outside_series` and `comparisons` sections."""

from typing import Annotated, Any, Literal, Self, TypeAlias, get_args

from pydantic import (
    BeforeValidator,
    Field,
    ValidationError,
    ValidatorFunctionWrapHandler,
    field_serializer,
    field_validator,
    model_validator,
)

from salmon_warehouse.study.base import (
    BASELINE,
    Age,
    Fraction,
    Inches,
    Month,
    Mortality,
    Name,
    Section,
    Source,
    WithPath,
    WithScenarios,
    Year,
    YearList,
    Years,
    listed,
    source_of,
)
from salmon_warehouse.study.sections.sensitivity import with_sensitivity_scenarios

Role: TypeAlias = Literal[
    "commercial", "recreational", "river_harvest", "hatchery", "spawning_ground"
]
FisheryCode: TypeAlias = Annotated[int, Field(ge=1, le=999)]
USUAL_MAX_AGE = 5
"""A stock that states no `max_age` has at least this one."""
Values: TypeAlias = Annotated[list[Name], BeforeValidator(listed), Field(min_length=1)]
Selection: TypeAlias = Annotated[dict[str, Values], Field(min_length=1)]
"""Columns of the release file, and the values that a group must have in each."""


class Inputs(Section):
    releases: Annotated[Source | None, source_of("releases")] = None
    recoveries: Annotated[Source | None, source_of("recoveries")] = None
    locations: Annotated[Source | None, source_of("locations")] = None
    overrides: Annotated[Source | None, source_of("overrides")] = None
    site_areas: Annotated[Source | None, source_of("site_areas")] = None
    size_limits: Annotated[Source | None, source_of("size_limits")] = None
    release_mortality: Annotated[Source | None, source_of("release_mortality")] = None
    fishery_groups: Annotated[Source | None, source_of("fishery_groups")] = None
    incidental_rates: Annotated[Source | None, source_of("incidental_rates")] = None
    outside_escapement: Annotated[Source | None, source_of("outside_escapement")] = None
    dam_survival: Annotated[Source | None, source_of("dam_survival")] = None
    catch_samples: Annotated[Source | None, source_of("catch_samples")] = None


class OwnArea(Section):
    locations: Values
    name: Name | None = None
    within: Name | None = None


class TagList(WithPath):
    path: Annotated[Source, source_of("tag_list")]
    defaults: Annotated[dict[str, Any], Field(exclude=True)] = {}
    """Keys of a stock, for every stock of the list."""


class SizeLimits(Section):
    commercial: Inches = 26
    recreational: Inches = 20


class ReleaseMortality(Section):
    commercial: Fraction = 0.26
    recreational: Fraction = 0.14


class StatedReleaseMortality(Section):
    commercial: Fraction | None = None
    recreational: Fraction | None = None


class UnsampledYears(Section):
    river: YearList = []
    ocean: YearList = []


class MonthOfLife(Section):
    years_after_brood: Annotated[int, Field(ge=0, le=9)]
    month: Month


class Replacement(WithPath):
    fisheries: Annotated[list[FisheryCode], BeforeValidator(listed), Field(min_length=1)]
    path: Annotated[Source, source_of("replacement_recoveries")]
    run_years: Years = (1900, 2100)


class Stock(WithScenarios):
    releases: Selection
    exclude: Annotated[list[Selection], BeforeValidator(listed)] = []
    brood_years: Years
    method: Literal["monthly", "annual"] = "monthly"
    birth_month: Month | None = None
    first_age: Annotated[int, Field(ge=2, le=3)] = 2
    survival_by_age: Annotated[list[Annotated[float, Field(gt=0, le=1)]], Field(min_length=1)] = [
        0.6,
        0.7,
        0.8,
        0.9,
    ]
    max_expansion: Annotated[float, Field(ge=1)] = 50
    selective_release_mortality: Fraction = 0.123
    outside_escapement: Literal["replaces", "adds", "ignored"] = "replaces"
    size_at_age: Annotated[Source | None, source_of("size_at_age")] = None
    fit_sizes: bool = False
    birthday_after_run_year: bool | None = None
    data_through: Year | Literal["stock", "study"] | None = "stock"
    max_age: Age | None = None
    older_fish: Literal["join_oldest", "leave_out"] = "join_oldest"
    mortality_from: Literal["release", "age_2"] = "release"
    unsampled_years: UnsampledYears = UnsampledYears()
    closed_years: YearList = []
    closed_river_years: YearList = []
    river_rollover_month: Month | None = None
    expand_for_tagging: bool = True
    fisheries: Annotated[dict[FisheryCode, Role | None], Field(min_length=1)] | None = None
    """None is every fishery that takes adults, which a study writes as `all`."""
    nets_as_troll: bool = False
    overrides: Annotated[Source | None, source_of("stock_overrides")] = None
    missing_month: Month | None = None
    missing_expansion: Annotated[float, Field(gt=0, lt=100_000)] | None = None
    replace_recoveries: Replacement | None = None
    nonlanded_mortality: bool = True
    dropoff_mortality: Fraction = 0.05
    min_proportion_legal: Fraction = 0
    default_size_limits: SizeLimits = SizeLimits()
    default_release_mortality: ReleaseMortality = ReleaseMortality()
    release_mortality: StatedReleaseMortality = StatedReleaseMortality()
    release_mortality_scale: Annotated[float, Field(ge=0, le=100)] = 1
    maturation_order: Literal["after_mortality", "before_mortality"] = "after_mortality"
    early_mortality: Mortality = 0.0561
    early_mortality_through: MonthOfLife | None = None
    later_mortality: Mortality = 0.0184
    escapement_multiplier: Annotated[float, Field(gt=0)] = 1
    assumed_maturation: dict[Age, Annotated[float, Field(gt=0, le=1)]] = {}
    intervals: Literal["calibrated", "bootstrap"] = "calibrated"
    sublegal_contacts: Literal["landed", "borrowed"] = "landed"
    sensitivity: Annotated[Any, Field(exclude=True)] = None
    simulated: bool = False

    @model_validator(mode="before")
    @classmethod
    def _sensitivity_as_scenarios(cls, values: Any) -> Any:
        if not isinstance(values, dict) or not values.get("sensitivity"):
            return values
        defaults = {name: field.default for name, field in cls.model_fields.items()}
        return with_sensitivity_scenarios(values, defaults)

    @model_validator(mode="before")
    @classmethod
    def _annual_counts_tagged_fish(cls, values: Any) -> Any:
        if isinstance(values, dict) and values.get("method") == "annual":
            return {"expand_for_tagging": False, **values}
        return values

    @field_validator("fisheries", mode="before")
    @classmethod
    def _roles_by_code(cls, value: Any) -> Any:
        """Take `all`, a list of codes, a role for each code, or codes for each role."""
        if value == "all":
            return None
        if not isinstance(value, dict):
            return {str(code): None for code in listed(value)}
        if not any(key in get_args(Role) for key in value):
            return value
        pairs = [(str(code), role) for role, codes in value.items() for code in listed(codes)]
        if len(dict(pairs)) < len(pairs):
            raise ValueError("a fishery code is given two roles")
        return dict(pairs)

    @field_validator("data_through", mode="wrap")
    @classmethod
    def _one_message(cls, value: Any, validate: ValidatorFunctionWrapHandler) -> Any:
        try:
            return validate(value)
        except ValidationError:
            raise ValueError(f"give a year, `stock` or `study`, not {value!r}") from None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if any(one.scenarios for one in self.scenarios.values()):
            raise ValueError("`sensitivity` is a key of a stock, not of a scenario")
        if self.method == "monthly" and self.birth_month is None:
            raise ValueError("the key `birth_month` is missing. Give it, or set `method: annual`")
        if self.method == "monthly" and self.first_age != 2:
            raise ValueError(
                "`first_age` is for `method: annual`. The monthly method begins at age 2"
            )
        if self.max_age and self.max_age < self.first_age:
            raise ValueError("`max_age` is below `first_age`")
        if self.method == "monthly" and self.nonlanded_mortality and not self.has_sizes:
            raise ValueError(
                "`size_at_age` is needed to count released fish. "
                "Give it, or set `fit_sizes: true` or `nonlanded_mortality: false`"
            )
        for code in self.replace_recoveries.fisheries if self.replace_recoveries else ():
            if self.fisheries and code not in self.fisheries:
                raise ValueError(f"`replace_recoveries` names fishery {code}, not in `fisheries`")
        return self

    @property
    def has_sizes(self) -> bool:
        return self.size_at_age is not None or self.fit_sizes

    @field_serializer("releases")
    def _selectors(self, value: dict[str, list[str]]) -> list[dict[str, str]]:
        return [{"name": name, "value": one} for name, values in value.items() for one in values]

    @field_serializer("exclude")
    def _exclusions(self, value: list[dict[str, list[str]]]) -> list[dict[str, object]]:
        return [
            {**selector, "exclusion": number}
            for number, selection in enumerate(value, 1)
            for selector in self._selectors(selection)
        ]

    @field_serializer("fisheries")
    def _fisheries(self, value: dict[int, Role | None] | None) -> list[dict[str, object]] | None:
        return [{"code": code, "role": role} for code, role in value.items()] if value else None

    @field_serializer("assumed_maturation")
    def _maturation(self, value: dict[int, float]) -> list[dict[str, float]]:
        return [{"age": age, "rate": rate} for age, rate in value.items()]


class OutsideSeries(WithPath):
    """Yearly values from elsewhere, such as another stock's harvest rate."""

    path: Annotated[Source, source_of("outside_series")]
    scale: Annotated[float, Field(gt=0)] = 1
    years_after_brood: Annotated[int, Field(ge=0, le=9)] = 0
    simulated: bool = False


class StockScenario(Section):
    stock: Name
    scenario: Name = BASELINE

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, value: Any) -> Any:
        return value if isinstance(value, dict | cls) else {"stock": value}


class Comparison(Section):
    stocks: list[StockScenario] = []
    outside_series: Annotated[list[Name], BeforeValidator(listed)] = []
    brood_years: Years = (1900, 2100)
    exclude_broods: YearList = []
