"""The keys of a production series that set its state-space fit and its closed-loop projections."""

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import BeforeValidator, Field, field_serializer, model_validator

from salmon_warehouse.study.base import Fraction, Name, Positive, Probability, Section, listed

Variation: TypeAlias = Annotated[float, Field(ge=0, le=3)]
"""A coefficient of variation or a log standard deviation. One above 3 is probably a percentage."""
Goals: TypeAlias = Annotated[list[Positive], BeforeValidator(listed)]


class Priors(Section):
    log_alpha_mean: float = 1
    log_alpha_sd: Positive | None = 2
    log_alpha_above: float | None = 0
    s_max_median: Positive | None = None
    s_max_log_sd: Positive = 1
    sigma: Literal["flat", "inverse_gamma", "root_normal"] = "flat"
    phi_within: Annotated[float, Field(gt=0, le=1)] = 0.98
    first_residual: Literal["stationary", "wide"] = "stationary"
    first_broods: tuple[Positive, Positive] = (1.25, 0.4)
    harvest_rate: tuple[Positive, Positive] | None = None
    mean_harvest_rate: Positive = 1
    age_shares: Positive = 1
    tau_sd: Positive = 1

    @model_validator(mode="after")
    def _spread_has_a_median(self) -> Self:
        if "s_max_log_sd" in self.model_fields_set and self.s_max_median is None:
            raise ValueError("`s_max_log_sd` needs `s_max_median`")
        return self


class GoalRange(Section):
    yield_fraction: Probability = 0.8
    probability: Probability = 0.8


class ClosedLoop(Section):
    goals: Goals = []
    rates: Annotated[list[Fraction], BeforeValidator(listed)] = []
    rules: Annotated[
        list[Name] | None, BeforeValidator(lambda names: None if names is None else listed(names))
    ] = None
    max_rate: Fraction = 0.8
    forecast_error: Variation | None = None
    forecast_bias: Annotated[float, Field(ge=-3, le=3)] | None = None
    outcome_error: Variation | None = None
    low_productivity: Probability = 0.7
    msst: Positive | None = None
    floor: Positive = 50
    risk_limit: Probability = 0.05
    ages: dict[Annotated[int, Field(ge=1, le=9)], Probability | Literal[1]] = {}

    @model_validator(mode="after")
    def _shares_add_up(self) -> Self:
        if self.ages and abs(sum(self.ages.values()) - 1) > 0.02:
            raise ValueError("the shares in `ages` must add up to 1")
        return self

    @field_serializer("ages")
    def _by_age(self, value: dict[int, float]) -> list[dict[str, float]]:
        return [{"age": age, "share": share} for age, share in value.items()]
