"""The `escapement_goal` section."""

from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    SerializerFunctionWrapHandler,
    field_serializer,
    model_serializer,
    model_validator,
)

from salmon_warehouse.study.base import (
    Name,
    Probability,
    Section,
    Source,
    WithPath,
    Years,
    listed,
    require_known,
    source_of,
)


class Production(Section):
    spawner_recruit: Annotated[Source | None, source_of("spawner_recruit")] = None
    natural_origin: Name | None = None
    component: Name | None = None
    covariate: Annotated[list[Name], BeforeValidator(listed)] = []
    recruits: Literal["juveniles", "adults"] = "juveniles"
    recruit_unit: Name | None = None
    brood_years: Years = (1900, 2100)
    judged_years: Literal["all", "broods"] = "all"
    lognormal_correction: bool = False
    autocorrelation: bool = False
    counts_jacks: bool = True

    @model_validator(mode="before")
    @classmethod
    def _natural_recruits_are_adults(cls, values: Any) -> Any:
        is_natural = isinstance(values, dict) and values.get("natural_origin")
        return {"recruits": "adults", **values} if is_natural else values

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.spawner_recruit is None) == (self.natural_origin is None):
            raise ValueError("give either `spawner_recruit` or `natural_origin`")
        if not self.natural_origin and not self.counts_jacks:
            raise ValueError("`counts_jacks` is for a `natural_origin` series")
        if self.natural_origin and self.covariate:
            raise ValueError("a `covariate` is a column of a `spawner_recruit` file")
        return self

    @model_serializer(mode="wrap")
    def _as_in_the_history(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """Without the unused keys that version 0.1.0 lacked, which would seem to be changed settings."""
        newer = (
            "natural_origin",
            "recruit_unit",
            "judged_years",
            "lognormal_correction",
            "autocorrelation",
            "counts_jacks",
        )
        unused = [
            key for key in newer if getattr(self, key) == Production.model_fields[key].default
        ]
        return {key: value for key, value in dump(self).items() if key not in unused}


class OutcomeError(WithPath):
    path: Annotated[Source, source_of("outcomes")]
    years: Years = (1900, 2100)


class Choice(Section):
    """A manager's Y, X and Z."""

    series: Name
    production_fraction: Annotated[float, Field(gt=0, le=1)]
    probability: Probability
    outcome_probability: Probability | None = None
    includes_hatchery_goals: bool = False


class EscapementGoal(Section):
    escapement: Annotated[Source | None, source_of("escapement")] = None
    total: Annotated[list[Name], BeforeValidator(listed), Field(min_length=1)] = ["total"]
    hatchery_goals: dict[Name, Annotated[float, Field(gt=0)]] = {}
    hatchery_years: Years | None = None
    production: dict[Name, Production] = {}
    outcome_error: OutcomeError | None = None
    multiplier: Literal["student_t", "normal"] = "student_t"
    choices: dict[Name, Choice] = {}
    origin: Annotated[Source | None, source_of("origin")] = None
    simulated: bool = False

    @model_validator(mode="after")
    def _complete(self) -> Self:
        linked = [name for name, series in self.production.items() if series.component]
        if (linked or self.hatchery_goals) and self.escapement is None:
            raise ValueError("`hatchery_goals` and a series' `component` need `escapement`")
        for name, choice in self.choices.items():
            require_known(choice.series, linked, "production series with a `component` named")
            if choice.includes_hatchery_goals and not self.hatchery_goals:
                raise ValueError(f"the choice `{name}` needs `hatchery_goals`")
            if choice.outcome_probability and not self.outcome_error:
                raise ValueError(f"the choice `{name}` needs `outcome_error`")
        return self

    @field_serializer("hatchery_goals")
    def _goals(self, value: dict[str, float]) -> list[dict[str, object]]:
        return [{"component": name, "goal": goal} for name, goal in value.items()]

    @field_serializer("production", "choices")
    def _named(self, value: dict[str, Section]) -> list[dict[str, object]]:
        return [{"name": name, **part.model_dump(mode="json")} for name, part in value.items()]
