"""The study as a whole, and the rows in which its settings reach the models."""

import re
from collections.abc import Iterator
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import BeforeValidator, Field, ValidationError, field_validator, model_validator

from salmon_warehouse.common.catalog import management_areas
from salmon_warehouse.study.base import (
    BASELINE,
    Name,
    Replicates,
    Section,
    SettingError,
    Year,
    listed,
    require_known,
)
from salmon_warehouse.study.fetching import Fetch, with_fetched_inputs
from salmon_warehouse.study.formats import LATEST_FORMAT, with_format_1_defaults
from salmon_warehouse.study.sections.cohorts import (
    USUAL_MAX_AGE,
    Comparison,
    Inputs,
    OutsideSeries,
    OwnArea,
    Stock,
    TagList,
)
from salmon_warehouse.study.sections.goals import EscapementGoal
from salmon_warehouse.study.sections.impacts import (
    AgeOfStock,
    ConservationObjective,
    FisheryModel,
    Forecast,
    Hindcast,
    ReplacementSeries,
)
from salmon_warehouse.study.sections.management import Management
from salmon_warehouse.study.sections.natural import NaturalOrigin
from salmon_warehouse.study.sections.programs import Programs
from salmon_warehouse.study.sections.surveys import (
    CarcassRecords,
    CarcassSurvey,
    HatcheryOrigin,
    ScaleAges,
    SurveyConditions,
)

_OLDEST_AGE = 9


class Settings(NamedTuple):
    section: str
    name: str
    scenario: str
    values: dict[str, Any]


class Study(Section):
    format: int = 1
    """The format of this file, 1 or 2. Format 2 has the better defaults, and is what `init` writes."""
    name: Name = "Salmon study"
    """The title of the report."""
    seed: Annotated[int, Field(ge=0, lt=2**63)] = 1
    """The seed of all resampling and sampling."""
    replicates: Replicates = 1000
    """The replicates of every bootstrap except those of the hindcast and the forecast. 0 gives no intervals."""
    max_lag_years: Annotated[int, Field(ge=0)] | None = 2
    """Warn when the newest recoveries, effort or escapement are older than this. `null` never warns."""
    names: dict[Name, Name] = {}
    """`{identifier: name}`: what the report calls a stock, program, scenario, site or series."""
    inputs: Inputs = Inputs()
    """The tag data, and the tables that all stocks share."""
    fetch: Fetch = Fetch()
    """Where `fetch` downloads from, and where it saves."""
    areas: dict[Name, OwnArea] = {}
    """Ocean areas of your own, each under a code in capitals."""
    programs: Programs | None = None
    """Survival, straying, hatchery share, size and tagging needs by program. `programs: {}` takes all."""
    tag_list: TagList | None = None
    """A file that defines one stock for each name in it. An entry under `stocks` changes that stock's keys."""
    stocks: dict[Name, Stock] = {}
    """The stocks whose cohorts are reconstructed, each under a name."""
    outside_series: dict[Name, OutsideSeries] = {}
    """Yearly values from elsewhere, such as another stock's harvest rate, each under a name."""
    comparisons: dict[Name, Comparison] = {}
    """Named sets of stocks and series whose rates are correlated across complete broods."""
    hindcast: Hindcast | None = None
    """The impact rates that past fishing effort implies."""
    forecast: Forecast | None = None
    """The impact rates of proposed seasons. It takes from `hindcast` any shared key that it omits."""
    conservation_objective: ConservationObjective | None = None
    """Caps on the impact rate, preseason targets and postseason checks."""
    replacement_rates: dict[Name, ReplacementSeries] = {}
    """Named series of spawners, whose ratio to the parent generation is computed."""
    escapement_goal: EscapementGoal | None = None
    """Spawner-recruit fits and escapement goals."""
    carcass_surveys: dict[Name, CarcassSurvey] = {}
    """Mark-recapture estimates of escapement, one entry per named survey."""
    hatchery_origin: dict[Year, HatcheryOrigin] = {}
    """The hatchery-origin escapement of a carcass survey, one entry per run year."""
    carcass_records: dict[Name, CarcassRecords] = {}
    """Summaries of individual carcass records, one entry per named series."""
    survey_conditions: dict[Name, SurveyConditions] = {}
    """Conditions such as Secchi depth against the share of the run observed, by named series."""
    scale_ages: dict[Name, ScaleAges] = {}
    """Age compositions from scales, one entry per named series."""
    natural_origin: dict[Name, NaturalOrigin] = {}
    """Reconstructions of natural-origin fish, one entry per named series."""
    management: dict[Name, Management] = {}
    """Abundance forecasts, harvest limits and status, one entry per named stock."""
    exports: Annotated[list[Literal["csv", "parquet", "xlsx"]], BeforeValidator(listed)] = [
        "csv",
        "parquet",
        "xlsx",
    ]
    """The formats written to `exports`. `[]` writes none."""
    export_empty_tables: bool = True
    """Whether a table with no rows gets its files too."""
    export_ledger_csv: bool = True
    """Whether `recovery_ledger`, which has a row for every recovery, is written as CSV too."""
    extensions: Annotated[str, Field(min_length=1)] | None = None
    """A folder of your own dbt models, tests and expectations."""

    @model_validator(mode="before")
    @classmethod
    def _drop_empty_sections(cls, values: Any) -> Any:
        """A heading with everything under it commented out is an absent section."""
        if not isinstance(values, dict):
            return values
        return {
            key: value
            for key, value in values.items()
            if value is not None or key not in cls.model_fields or key == "max_lag_years"
        }

    @model_validator(mode="before")
    @classmethod
    def _add_fetched_inputs(cls, values: Any) -> Any:
        if not isinstance(values, dict) or not isinstance(values.get("fetch"), dict):
            return values
        try:
            fetch = Fetch.model_validate(values["fetch"])
        except ValidationError:
            return values  # the field reports it, with its line
        inputs = values.get("inputs") or {}
        is_needed = (
            fetch.source == "bulk" or values.get("stocks") or values.get("programs") is not None
        )
        if not isinstance(inputs, dict) or not is_needed:
            return values
        return {**values, "inputs": with_fetched_inputs(inputs, fetch)}

    @model_validator(mode="before")
    @classmethod
    def _inherit(cls, values: Any) -> Any:
        """The forecast starts from the hindcast's keys, and the objective from their stock."""
        for heir, parent, shared in (
            ("forecast", "hindcast", FisheryModel),
            ("conservation_objective", "forecast", AgeOfStock),
            ("conservation_objective", "hindcast", AgeOfStock),
        ):
            if isinstance(values, dict) and all(
                isinstance(values.get(key), dict) for key in (heir, parent)
            ):
                inherited = {k: v for k, v in values[parent].items() if k in shared.model_fields}
                values = {**values, heir: {**inherited, **values[heir]}}
        return values

    @model_validator(mode="before")
    @classmethod
    def _old_defaults(cls, values: Any) -> Any:
        if isinstance(values, dict) and values.get("format") not in (2, "2"):
            return with_format_1_defaults(values)
        return values

    @field_validator("format")
    @classmethod
    def _readable_format(cls, number: int) -> int:
        if not 1 <= number <= LATEST_FORMAT:
            raise SettingError(
                f"this version reads study formats 1 to {LATEST_FORMAT}; a later one needs an upgrade",
                code="format_unsupported",
            )
        return number

    @model_validator(mode="after")
    def _references_exist(self) -> Self:
        for name in ("releases", "recoveries") if self.stocks or self.programs else ():
            if getattr(self.inputs, name) is None:
                raise ValueError(
                    f"`{'stocks' if self.stocks else 'programs'}` needs `inputs.{name}`"
                )
        for comparison in self.comparisons.values():
            for member in comparison.stocks:
                self._require_stock(member.stock, member.scenario)
            for series in comparison.outside_series:
                require_known(series, self.outside_series, "outside series")
        return self

    @model_validator(mode="after")
    def _areas_exist(self) -> Self:
        for name, area in self.areas.items():
            if not re.fullmatch(r"[A-Z][A-Z0-9_]*", name) or name in (*management_areas(), "OTHER"):
                raise SettingError(
                    f"`{name}` cannot name an area: use a new code in capitals, such as PS",
                    code="setting_invalid",
                )
            if area.within:
                require_known(area.within, management_areas(), "management area")
        known = [name for name in (*management_areas(), *self.areas) if name != "other"]
        hindcasts = list(self.hindcast.variants().values()) if self.hindcast else []
        named = [
            change.area for hindcast in hindcasts for change in hindcast.size_limits if change.area
        ]
        named += [name for model in (*hindcasts, self.forecast) if model for name in model.areas]
        for name in named:
            require_known(name, known, "management area")
        return self

    @model_validator(mode="after")
    def _impact_sections_fit_their_stock(self) -> Self:
        hindcasts = list(self.hindcast.variants().values()) if self.hindcast else []
        for series in (name for hindcast in hindcasts for name in hindcast.outside_series):
            require_known(series, self.outside_series, "outside series")
        objective = self.conservation_objective
        for part in filter(None, [*hindcasts, self.forecast, objective]):
            assert isinstance(part, FisheryModel | ConservationObjective)
            if part.stock is not None:
                stock = self._require_stock(part.stock, part.stock_scenario)
                if part.age > (stock.max_age or USUAL_MAX_AGE):
                    raise ValueError(f"age {part.age} is past the `max_age` of {part.stock}")
                if stock.method == "annual" and part is not objective:
                    raise ValueError(f"contact rates need `method: monthly` for {part.stock}")
                if not stock.has_sizes and part is not objective:
                    raise ValueError(f"contact rates need the `size_at_age` of {part.stock}")
        needs_forecast = objective and (
            objective.alternative_a
            or (objective.alternative_b and not objective.alternative_b.targets)
        )
        if needs_forecast and not (self.forecast and self.forecast.seasons):
            raise ValueError(
                "`conservation_objective` needs `forecast.seasons` to find its targets"
            )
        return self

    @model_validator(mode="after")
    def _survey_sections_name_what_exists(self) -> Self:
        for survey in filter(None, (year.survey for year in self.hatchery_origin.values())):
            require_known(survey, self.carcass_surveys, "carcass survey")
        for stock in filter(None, (records.stock for records in self.carcass_records.values())):
            self._require_stock(stock, BASELINE)
        for borrowed in filter(None, (scales.impact_rate for scales in self.scale_ages.values())):
            if borrowed.stock:
                self._require_stock(borrowed.stock, borrowed.scenario)
            if borrowed.outside_series:
                require_known(borrowed.outside_series, self.outside_series, "outside series")
        return self

    @model_validator(mode="after")
    def _natural_series_name_what_exists(self) -> Self:
        for series in self.natural_origin.values():
            stock = self._require_stock(series.stock, series.stock_scenario)
            if series.ages[-1] > (stock.max_age or USUAL_MAX_AGE + stock.first_age - 2):
                raise ValueError(f"age {series.ages[-1]} is past the `max_age` of {series.stock}")
            if series.rates == "pooled_ages" and (stock.method == "annual" or not stock.has_sizes):
                raise ValueError(
                    f"`pooled_ages` needs the monthly method and the sizes of {series.stock}"
                )
            for survey in series.named_surveys:
                require_known(survey, self.carcass_surveys, "carcass survey")
        for production in self.escapement_goal.production.values() if self.escapement_goal else ():
            if name := production.natural_origin:
                require_known(name, self.natural_origin, "natural-origin series")
                if self.natural_origin[name].parent_spawners:
                    continue
                if self.natural_origin[name].sites:
                    raise ValueError(f"a production series needs the `parent_spawners` of {name}")
                if not production.counts_jacks:
                    raise ValueError(
                        f"`counts_jacks: false` needs the adult `parent_spawners` of {name}"
                    )
        return self

    @model_validator(mode="after")
    def _rules_name_what_exists(self) -> Self:
        goal = self.escapement_goal or EscapementGoal()
        adults = [name for name, series in goal.production.items() if series.recruits == "adults"]
        for rule in filter(None, (stock.control_rule for stock in self.management.values())):
            if rule.s_msy_of_series:
                require_known(
                    rule.s_msy_of_series, adults, "production series of adult recruits named"
                )
            if rule.s_msy_of_choice:
                require_known(rule.s_msy_of_choice, goal.choices, "choice")
        ruled = [name for name, stock in self.management.items() if stock.control_rule]
        loops = [series.closed_loop for series in goal.production.values() if series.closed_loop]
        named = [name for loop in loops for name in loop.rules or ()]
        for name in filter(None, [*named, self.forecast.cap_rule if self.forecast else None]):
            require_known(name, ruled, "stock with a `control_rule` under `management` named")
        return self

    @model_validator(mode="after")
    def _forecasts_fit_their_series(self) -> Self:
        for managed in self.management.values():
            if not (managed.forecast and (name := managed.forecast.natural_origin)):
                continue
            require_known(name, self.natural_origin, "natural-origin series")
            series = self.natural_origin[name]
            if series.rates == "pooled_ages":
                raise ValueError(f"a forecast needs `rates: own_brood` for {name}")
            for age in {*managed.forecast.ages, *managed.harvest_rate_caps} - {*series.ages}:
                raise ValueError(f"age {age} is not one of the `ages` of {name}")
            stock = self._require_stock(series.stock, series.stock_scenario)
            if managed.harvest_rate_caps and stock.method == "annual":
                raise ValueError(
                    f"`harvest_rate_caps` needs `method: monthly` for {series.stock}. "
                    "The annual method's abundance is after natural mortality"
                )
        return self

    def _require_stock(self, stock: str, scenario: str) -> Stock:
        require_known(stock, self.stocks, "stock")
        require_known(scenario, self.stocks[stock].variants(), f"scenario of {stock} named")
        return self.stocks[stock].variants()[scenario]

    def run_years(self) -> range:
        """Those in which its broods can be recovered, or all for a study that has none yet."""
        variants = [
            variant for stock in self.stocks.values() for variant in stock.variants().values()
        ]
        spans = [section.brood_years for section in (*variants, self.programs) if section]
        first = min((first for first, _ in spans), default=1900)
        last = max((last for _, last in spans), default=2100)
        return range(first, last + _OLDEST_AGE + 1)

    def release_columns(self) -> set[str]:
        """The columns of the release files that the study selects by."""
        of_stocks = (
            name
            for stock in self.stocks.values()
            for variant in stock.variants().values()
            for selection in (variant.releases, *variant.exclude)
            for name in selection
        )
        return {
            *of_stocks,
            *(selector["name"] for selector in (self.programs or Programs()).selectors),
        }

    def settings(self) -> Iterator[Settings]:
        """One row for the study, and one for each named thing and scenario, defaults filled in."""
        own = self.model_dump(include={"seed", "replicates", "max_lag_years", "names"})
        yield Settings(
            section="study",
            name="",
            scenario=BASELINE,
            values={**own, "newer_files": self.inputs.newer_files},
        )
        for section in type(self).model_fields:
            value = getattr(self, section)
            for name, part in (value if isinstance(value, dict) else {"": value}).items():
                if isinstance(part, Section) and section not in ("inputs", "fetch"):
                    for scenario, variant in part.variants().items():
                        values = variant.model_dump(mode="json", exclude={"scenarios"})
                        yield Settings(
                            section=section, name=str(name), scenario=scenario, values=values
                        )
