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
    SettingError,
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
Place: TypeAlias = Literal[
    "own_hatchery", "spawning_grounds", "other_escapement", "river_harvest", "troll", "other_marine"
]
FisheryCode: TypeAlias = Annotated[int, Field(ge=1, le=999)]
USUAL_MAX_AGE = 5
"""A stock that states no `max_age` has at least this one."""
SELECTIVE_RELEASE_MORTALITY = 0.123
Values: TypeAlias = Annotated[list[Name], BeforeValidator(listed), Field(min_length=1)]
Selection: TypeAlias = Annotated[dict[str, Values], Field(min_length=1)]
"""Columns of the release file, and the values that a group must have in each."""


class Inputs(Section):
    releases: Annotated[Source | None, source_of("releases")] = None
    """RMIS release records. `stocks` and `programs` need them."""
    recoveries: Annotated[Source | None, source_of("recoveries")] = None
    """RMIS recovery records. `stocks` and `programs` need them."""
    locations: Annotated[Source | None, source_of("locations")] = None
    """The RMIS location file, for names, positions and basins."""
    overrides: Annotated[Source | None, source_of("overrides")] = None
    """Your decisions about single recoveries."""
    site_areas: Annotated[Source | None, source_of("site_areas")] = None
    """The management area of each sampling site."""
    size_limits: Annotated[Source | None, source_of("size_limits")] = None
    """Minimum size limits by year, month, area and sector."""
    release_mortality: Annotated[Source | None, source_of("release_mortality")] = None
    """Release mortality rates by year, month, area and sector."""
    fishery_groups: Annotated[Source | None, source_of("fishery_groups")] = None
    """Fishery groups, in place of the built-in ones."""
    incidental_rates: Annotated[Source | None, source_of("incidental_rates")] = None
    """Incidental mortality rates for the annual method: a file, or the built-in `ctc_fitted`."""
    outside_escapement: Annotated[Source | None, source_of("outside_escapement")] = None
    """The escapement of tagged fish that RMIS lacks."""
    dam_survival: Annotated[Source | None, source_of("dam_survival")] = None
    """The survival of adults between dams."""
    catch_samples: Annotated[Source | None, source_of("catch_samples")] = None
    """RMIS catch/sample records."""
    newer_files: Literal["add", "replace_tag_codes", "replace_years"] = "add"
    """What a file with a later submission of an agency's run year does to the recoveries and catch samples of older
    files. It adds to them, replaces those of the tag codes that it has, or replaces the whole agency and year."""


class OwnArea(Section):
    locations: Values
    """Prefixes of RMIS location codes. The longest match takes precedence over every other source of an area."""
    name: Name | None = None
    """Its name in figures."""
    within: Name | None = None
    """The area whose regulations it takes where it has none; `other` by default."""


class TagList(WithPath):
    path: Annotated[Source, source_of("tag_list")]
    """The file. Any file keys may stand beside it."""
    defaults: Annotated[dict[str, Any], Field(exclude=True)] = {}
    """Keys of a stock, for every stock of the list."""


class SizeLimits(Section):
    commercial: Inches = 26
    """Total length in inches."""
    recreational: Inches = 20
    """Total length in inches."""


class ReleaseMortality(Section):
    commercial: Fraction = 0.26
    """The share of released fish that die."""
    recreational: Fraction = 0.14
    """The share of released fish that die."""


class StatedReleaseMortality(Section):
    commercial: Fraction | None = None
    """The share of released fish that die."""
    recreational: Fraction | None = None
    """The share of released fish that die."""


class UnsampledYears(Section):
    river: YearList = []
    """Run years in which the escapement was not sampled."""
    ocean: YearList = []
    """Years in which the ocean catch was not sampled."""


def _as_range(value: Any) -> Any:
    """Let one year stand for a range of one."""
    return value if isinstance(value, list | tuple) else [value, value]


class TrueZero(Section):
    places: Annotated[list[Place], BeforeValidator(listed), Field(min_length=1)]
    """One or more of `own_hatchery`, `spawning_grounds`, `other_escapement`, `river_harvest`, `troll` and
    `other_marine`."""
    run_years: Annotated[Years, BeforeValidator(_as_range)] = (1900, 2100)
    """One run year, or the first and the last."""


class MonthOfLife(Section):
    years_after_brood: Annotated[int, Field(ge=0, le=9)]
    """The calendar year less the brood year."""
    month: Month
    """The calendar month."""


class Replacement(WithPath):
    fisheries: Annotated[list[FisheryCode], BeforeValidator(listed), Field(min_length=1)]
    """The fishery codes that the file replaces."""
    path: Annotated[Source, source_of("replacement_recoveries")]
    """The file. Any file keys may stand beside it."""
    run_years: Years = (1900, 2100)
    """The run years that it replaces."""


class Stock(WithScenarios):
    releases: Selection
    """Columns of the release file, each with a value or a list. A group must match them all, and no other stock."""
    exclude: Annotated[list[Selection], BeforeValidator(listed)] = []
    """Release groups to exclude: a selection like `releases`, or a list of them."""
    brood_years: Years
    """The broods to reconstruct. A last year in the future, such as 2100, takes in each new brood."""
    method: Literal["monthly", "annual"] = "monthly"
    """The annual method ignores the keys about months, sizes and hook mortality."""
    birth_month: Month | None = None
    """Required by the monthly method. Ocean ages turn at the start of this month, the first after maturing fish
    have left."""
    first_age: Annotated[int, Field(ge=2, le=3)] = 2
    """Annual method. 3 for most stocks that go to sea as yearlings; `max_age` is three more by default."""
    survival_by_age: Annotated[list[Annotated[float, Field(gt=0, le=1)]], Field(min_length=1)] = [
        0.6,
        0.7,
        0.8,
        0.9,
    ]
    """Annual method. Natural survival into each age, from the first. The last applies to any older age."""
    max_expansion: Annotated[float, Field(ge=1)] = 50
    """Annual method. Larger expansions are reduced to this."""
    selective_release_mortality: Fraction = SELECTIVE_RELEASE_MORTALITY
    """The mortality of the unclipped fish that a mark-selective fishery releases."""
    mixed_selective_retention: Fraction | None = None
    """The share of unclipped fish that a fishery flagged M keeps, for each clipped one. Without it all are taken as
    kept, and an unclipped rate with much such catch is doubtful."""
    outside_escapement: Literal["replaces", "adds", "ignored"] = "replaces"
    """What the input of that name does to the spawners in RMIS."""
    site_totals: Annotated[Source | None, source_of("site_totals")] = None
    """Counts at hatcheries and spawning grounds. A site and year that RMIS has no tags of is filled from them."""
    river_harvest_rates: Annotated[Source | None, source_of("river_harvest_rates")] = None
    """Monthly method. River fishing mortality over the run, by year and age, in place of the river catch in RMIS."""
    size_at_age: Annotated[Source | None, source_of("size_at_age")] = None
    """Length at age. The monthly method needs it, unless `fit_sizes` is true or `nonlanded_mortality` is false."""
    fit_sizes: bool = False
    """Fit length at age to the stock's own landed fish."""
    birthday_after_run_year: bool | None = None
    """The birthday is in the calendar year after the run year, for a run that leaves the ocean in December or
    January. By default true for coho with a `birth_month` of 1 or 2."""
    data_through: Year | Literal["stock", "study"] | None = "stock"
    """The last fully reported run: a year; `stock`, the last with a spawner of this stock; or `study`, the last
    with any river recovery in the inputs. Give a year when the newest run is partly reported."""
    max_age: Age | None = None
    """The oldest age, up to 9. By default 5, or the oldest age that 1% of the spawner tags reach."""
    older_fish: Literal["join_oldest", "leave_out"] = "join_oldest"
    """What becomes of fish past `max_age`."""
    younger_fish: Literal["join_youngest", "leave_out"] = "join_youngest"
    """Annual method. What becomes of age-2 fish where `first_age` is 3. Coho jacks are usually excluded."""
    mortality_from: Literal["release", "age_2"] = "release"
    """Whether natural mortality begins at release when that is after the start of age 2, as for yearlings."""
    unsampled_years: UnsampledYears = UnsampledYears()
    """Years with no sampling. Broods that need them get no rates."""
    closed_years: YearList = []
    """Years in which the ocean fisheries were closed. A lack of tags is then no caution, and no incidental
    mortality is added."""
    closed_river_years: YearList = []
    """Run years in which the river fisheries were closed, so that a lack of their tags is no caution."""
    true_zeros: Annotated[list[TrueZero], BeforeValidator(listed)] = []
    """Places and years that have almost no tags because almost no fish were there. They are then no gap."""
    river_rollover_month: Month | None = None
    """A river recovery in or after this month of its run year is a year older."""
    expand_for_tagging: bool = True
    """Count the untagged fish of each release group. Set it to false for wild fish. It is false by default for the
    annual method."""
    count_unclipped: bool | None = None
    """Count the groups whose tagged fish are mostly unclipped. Their broods are doubtful. By default true for wild
    fish of which none was clipped."""
    fisheries: Annotated[dict[FisheryCode, Role | None], Field(min_length=1)] | None = None
    """The RMIS fishery codes to count: `all` (the default), a list, or lists by role."""
    nets_as_troll: bool = False
    """Give ocean nets the commercial size limit and release mortality."""
    overrides: Annotated[Source | None, source_of("stock_overrides")] = None
    """Overrides for this stock or scenario alone. They replace the study's for the rows that they name."""
    missing_month: Month | None = None
    """The month of an ocean recovery that has only a year. Without it the row is excluded."""
    missing_expansion: Annotated[float, Field(gt=0, lt=100_000)] | None = None
    """The expansion of a recovery that has none. Without it the row is excluded."""
    replace_recoveries: Replacement | None = None
    """Take the recoveries of some fisheries from another file."""
    nonlanded_mortality: bool = True
    """Include incidental mortality: that of released fish and of drop-offs."""
    dropoff_mortality: Fraction = 0.05
    """Drop-off mortality per contact."""
    min_proportion_legal: Fraction = 0
    """A floor on the proportion of legal size, which bounds the contacts that one tag implies."""
    default_size_limits: SizeLimits = SizeLimits()
    """The size limits of months that `size_limits` lacks."""
    default_release_mortality: ReleaseMortality = ReleaseMortality()
    """The release mortality of months that the input `release_mortality` lacks."""
    release_mortality: StatedReleaseMortality = StatedReleaseMortality()
    """Rates that override the input and the defaults, in the hindcast and the forecast too."""
    release_mortality_scale: Annotated[float, Field(ge=0, le=100)] = 1
    """Multiplies every hook-and-line release mortality, up to a rate of 1."""
    maturation_order: Literal["after_mortality", "before_mortality"] = "after_mortality"
    """When, in its last month, the run leaves the ocean."""
    early_mortality: Mortality = 0.0561
    """Natural mortality per month at first."""
    early_mortality_through: MonthOfLife | None = None
    """The last month of `early_mortality`. By default the end of age 2."""
    later_mortality: Mortality = 0.0184
    """Natural mortality per month after that."""
    escapement_multiplier: Annotated[float, Field(ge=0.001, le=1000)] = 1
    """Multiplies the spawners, for poaching and similar losses."""
    assumed_maturation: dict[Age, Annotated[float, Field(gt=0, le=1)]] = {}
    """`{age: rate}` for the last observed age of a projected brood. By default the mean of complete broods."""
    intervals: Literal["calibrated", "bootstrap"] = "calibrated"
    """The kind of confidence interval. `bootstrap` is the source paper's."""
    sublegal_contacts: Literal["landed", "borrowed"] = "landed"
    """`borrowed` gives age-2 fish the contact rates of older fish."""
    sensitivity: Annotated[Any, Field(exclude=True)] = None
    """A low and a high value for any keys, as in `{later_mortality: [0.01, 0.03]}`, each of which becomes a
    scenario. `true` takes each mortality at 0.5 and 1.5 times its value, sizes 5% shorter and longer, and the
    birthday a month earlier and later."""
    simulated: bool = False
    """Mark its results as simulated in tables and figures."""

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
            raise SettingError(
                f"give a year, `stock` or `study`, not {value!r}", code="setting_invalid"
            ) from None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if any(scenario.scenarios for scenario in self.scenarios.values()):
            raise ValueError("`sensitivity` is a key of a stock, not of a scenario")
        if self.method == "monthly" and self.birth_month is None:
            raise SettingError(
                "the key `birth_month` is missing. Give it, or set `method: annual`",
                code="key_missing",
            )
        if self.method == "monthly" and self.first_age != 2:
            raise ValueError(
                "`first_age` is for `method: annual`. The monthly method begins at age 2"
            )
        if self.method == "annual" and self.river_harvest_rates:
            raise ValueError(
                "`river_harvest_rates` needs `method: monthly`. The annual method's terminal catch includes "
                "marine fisheries"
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
        return [{"name": name, "value": item} for name, values in value.items() for item in values]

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
    """The file. Any file keys may stand beside it."""
    scale: Annotated[float, Field(gt=0)] = 1
    """Multiplies the values."""
    years_after_brood: Annotated[int, Field(ge=0, le=9)] = 0
    """The series' year less the brood year that it is compared with."""
    simulated: bool = False
    """Mark its results as simulated in tables and figures."""


class StockScenario(Section):
    stock: Name
    """The name of a stock."""
    scenario: Name = BASELINE
    """One of its scenarios."""

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, value: Any) -> Any:
        return value if isinstance(value, dict | cls) else {"stock": value}


class Comparison(Section):
    stocks: list[StockScenario] = []
    """A list of names, or of `{stock, scenario}`. By default every baseline."""
    outside_series: Annotated[list[Name], BeforeValidator(listed)] = []
    """The names of outside series."""
    brood_years: Years = (1900, 2100)
    """The broods to compare."""
    exclude_broods: YearList = []
    """Single brood years to exclude."""
