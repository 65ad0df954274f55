"""The `management` section."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import BeforeValidator, Discriminator, Field, Tag, field_serializer, model_validator

from salmon_warehouse.study.base import (
    Age,
    Fraction,
    Name,
    Positive,
    Probability,
    Section,
    SettingError,
    Source,
    WithPath,
    Year,
    listed,
    source_of,
)

YearlyFish: TypeAlias = Annotated[Source, source_of("yearly_fish")]
Fish: TypeAlias = Annotated[float, Field(ge=0)]
_WINTER_RUN_POINTS = [(0, 0), (500, 0.1), (3000, 0.2)]


class Index(WithPath):
    path: Annotated[Source, source_of("abundance_index")]
    """The file. Any file keys may stand beside it."""
    index_scale: Positive = 1
    """Multiplies all columns but the jacks."""


class Sibling(Section):
    abundance: Annotated[Source | None, source_of("sibling_fish")] = None
    """Past abundance at this age, by `year` of return or by `brood_year`. With `natural_origin`, it adds the broods
    that the series lacks."""
    younger_run: Annotated[Source | None, source_of("sibling_fish")] = None
    """Past runs of the age before. With `natural_origin`, it adds the years that the series lacks."""
    spawners_per_fish: Positive | None = None
    """Given at every age, it adds the ages up to potential spawners. `natural_origin` calculates it."""


def _number_or_file(value: Any) -> str:
    return "number" if isinstance(value, int | float) else "file"


Share: TypeAlias = Annotated[
    Annotated[float, Field(gt=0, le=1), Tag("number")]
    | Annotated[Source, source_of("yearly_shares"), Tag("file")],
    Discriminator(_number_or_file),
]


class AbundanceForecast(Section):
    method: Literal["jacks", "siblings"]
    """A regression of the index on jacks, or of each age on its younger siblings."""
    estimate: Literal["mean", "median"] = "median"
    """Of the jack regression. PFMC used the mean through 2022."""
    first_year: Year = 1900
    """The first year of the jack regression."""
    ages: dict[Age, Sibling] = {}
    """For `siblings`, the inputs of each age."""
    natural_origin: Name | None = None
    """For `siblings`, the series whose `age_totals` give the past abundances and runs of age 3 and older."""
    natural_area_share: Share = 1.0
    """With `natural_origin`, the share of spawners that the goal counts: a number, or a file of yearly shares, of
    which the last five are averaged."""
    first_brood: Year = 1900
    """The first brood of the sibling regressions."""

    @model_validator(mode="after")
    def _ages_are_for_siblings(self) -> Self:
        if bool(self.ages or self.natural_origin) != (self.method == "siblings"):
            raise ValueError(
                "`method: siblings` needs `ages` or `natural_origin`, and `method: jacks` takes neither"
            )
        stated = [sibling.spawners_per_fish is not None for sibling in self.ages.values()]
        if self.natural_area_share != 1 and (any(stated) or not self.natural_origin):
            raise ValueError(
                "`natural_area_share` is for the `spawners_per_fish` that `natural_origin` calculates"
            )
        if self.natural_origin:
            return self
        if not all(sibling.abundance and sibling.younger_run for sibling in self.ages.values()):
            raise SettingError(
                "each age needs `abundance` and `younger_run`, unless `natural_origin` names a series",
                code="key_missing",
            )
        if len(set(stated)) > 1:
            raise ValueError("give `spawners_per_fish` for every age or for none")
        return self

    @field_serializer("ages")
    def _by_age(self, value: dict[int, Sibling]) -> list[dict[str, object]]:
        return [{"age": age, **sibling.model_dump(mode="json")} for age, sibling in value.items()]


class ControlRule(Section):
    kind: Literal["de_minimis", "winter_run", "piecewise"]
    """The form of the rule."""
    s_msy: Positive | None = None
    """The escapement goal, S_MSY."""
    s_msy_of_series: Name | None = None
    """Take S_MSY from this production series: from its state-space fit if it has one, and otherwise from its Ricker
    fit."""
    s_msy_of_choice: Name | None = None
    """Take S_MSY from the recommended goal of this choice."""
    msst: Positive | None = None
    """The minimum stock size threshold (MSST)."""
    msst_share: Probability | None = None
    """MSST as a share of S_MSY."""
    f_msy: Probability | None = None
    """The exploitation rate above which there is overfishing."""
    f_abc: Probability | None = None
    """The highest allowable exploitation rate."""
    de_minimis_rates: tuple[Fraction, Fraction] = (0.1, 0.25)
    """The lower and the upper de minimis rate."""
    points: list[tuple[Fish, Fraction]] = []
    """`[[abundance, rate], ...]`, for `piecewise`."""

    @model_validator(mode="before")
    @classmethod
    def _usual_points(cls, values: Any) -> Any:
        is_winter = isinstance(values, dict) and values.get("kind") == "winter_run"
        return {"points": _WINTER_RUN_POINTS, **values} if is_winter else values

    @model_validator(mode="after")
    def _complete_and_in_order(self) -> Self:
        goals = 3 - [self.s_msy, self.s_msy_of_series, self.s_msy_of_choice].count(None)
        if goals > 1 or (self.msst and self.msst_share):
            raise ValueError("give S_MSY by one key only, and MSST by one key only")
        if self.kind == "de_minimis" and not (
            goals and (self.msst or self.msst_share) and self.f_abc
        ):
            raise ValueError("the de minimis rule needs `s_msy`, `msst` and `f_abc`")
        if self.msst_share and not goals:
            raise ValueError("`msst_share` needs `s_msy`")
        if (self.kind == "de_minimis") == (len(self.points) > 1):
            raise ValueError(
                "a piecewise rule needs two `points` or more, and the de minimis rule takes none"
            )
        if any(
            point[0] >= later[0] or point[1] > later[1] for point, later in pairwise(self.points)
        ):
            raise SettingError(
                "in `points`, abundance must rise and the rate must not fall",
                code="setting_invalid",
            )
        if self.msst and self.s_msy and self.msst >= self.s_msy:
            raise ValueError("`msst` must be below `s_msy`")
        if self.f_abc and self.f_msy and self.f_abc > self.f_msy:
            raise ValueError("`f_abc` cannot be above `f_msy`")
        if self.de_minimis_rates[0] > self.de_minimis_rates[1]:
            raise SettingError("give the lower of `de_minimis_rates` first", code="setting_invalid")
        return self


class Management(Section):
    year: Year
    """The year to be managed. Of that year and later ones, only forecasts are read from the files."""
    index: Index | None = None
    """The abundance index, or its parts."""
    index_counts_jacks: bool | None = None
    """Whether the index and the potential spawners include age 2. By default false if there are `jacks`, and
    otherwise unknown."""
    jacks: YearlyFish | None = None
    """Jacks by year, in place of those of the index."""
    spawners: YearlyFish | None = None
    """Spawners by year, in place of those of the index."""
    exploitation_rates: Annotated[Source | None, source_of("yearly_rates")] = None
    """Exploitation rates by year, in place of those of the index."""
    forecast: AbundanceForecast | None = None
    """How to forecast abundance."""
    past_forecasts: YearlyFish | None = None
    """Forecasts of any years that were made elsewhere. They override this study's."""
    potential_spawners: Fish | None = None
    """A forecast for `year` that was made elsewhere. It overrides this study's."""
    expected_spawners: Fish | None = None
    """For the status of `year`. By default the fewest that the rule allows."""
    control_rule: ControlRule | None = None
    """The harvest control rule."""
    harvest_rate_caps: dict[Age, Fraction] = {}
    """`{age: rate}`: caps on the ocean harvest rate of the forecast's series. Each past year is checked."""
    candidate_goals: Annotated[list[Positive], BeforeValidator(listed)] = []
    """Goals to try in place of S_MSY."""
    planned_rates: Annotated[Source | None, source_of("yearly_rates")] = None
    """The exploitation rates that were planned, from which the outcome error is measured."""
    rate_error: Annotated[float, Field(ge=0, le=3)] | None = None
    """In place of `planned_rates`, the standard deviation of the log of realized over planned instantaneous fishing
    mortality."""
    simulated: bool = False
    """Mark its results as simulated in tables and figures."""

    @model_validator(mode="after")
    def _has_what_it_needs(self) -> Self:
        if self.forecast and self.forecast.method == "jacks" and not self.index:
            raise ValueError("`method: jacks` needs an `index`")
        if not (
            self.index or self.spawners or self.forecast or self.past_forecasts or self.control_rule
        ):
            raise ValueError("give an `index`, `spawners`, a `forecast` or a `control_rule`")
        if self.candidate_goals and not (
            self.control_rule and self.control_rule.kind == "de_minimis"
        ):
            raise ValueError(
                "`candidate_goals` take the place of S_MSY in a de minimis `control_rule`"
            )
        if self.harvest_rate_caps and not (self.forecast and self.forecast.natural_origin):
            raise ValueError("`harvest_rate_caps` needs a series under `forecast.natural_origin`")
        if self.planned_rates and self.rate_error is not None:
            raise ValueError("give either `planned_rates` or `rate_error`")
        return self

    @field_serializer("harvest_rate_caps")
    def _caps_by_age(self, value: dict[int, float]) -> list[dict[str, float]]:
        return [{"age": age, "cap": cap} for age, cap in value.items()]
