"""The `natural_origin` section."""

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import BeforeValidator, Field, field_serializer, model_validator

from salmon_warehouse.study.base import (
    BASELINE,
    Age,
    Name,
    Section,
    SettingError,
    Source,
    Year,
    Years,
    listed,
    source_of,
)

Names: TypeAlias = Annotated[list[Name], BeforeValidator(listed)]
Place: TypeAlias = Literal["hatchery", "spawning_ground"]


class Surveyed(Section):
    surveys: dict[Year, Name] = {}
    """`{year: name}`: a carcass survey whose estimate is that year's count."""

    @field_serializer("surveys")
    def _by_year(self, value: dict[int, str]) -> list[dict[str, object]]:
        return [{"year": year, "survey": survey} for year, survey in value.items()]


class Site(Surveyed):
    """A site's names in the counts and the scales, which are its own name by default, and its RMIS locations."""

    counts: Names = []
    """Its names in the file of counts. By default the site's own name."""
    scales: Names = []
    """Its names in the file of scales. By default the site's own name."""
    locations: Names
    """Its RMIS recovery location codes, each matched whole."""
    roles: Annotated[list[Place], BeforeValidator(listed)] = ["hatchery", "spawning_ground"]
    """Which recoveries at those locations are its own."""


class NaturalOrigin(Surveyed):
    stock: Name
    """The tagged indicator stock. Its fish are removed from the counts, and it supplies the fishing rates."""
    stock_scenario: Name = BASELINE
    """One of its scenarios."""
    rates: Literal["own_brood", "pooled_ages"] = "own_brood"
    """`pooled_ages` is for an indicator stock with few tags."""
    ages: Annotated[list[Age], Field(min_length=2)] = [2, 3, 4]
    """All fish mature by the last. Scales of other ages are excluded, and from 4% are a caution."""
    brood_years: Years = (1900, 2100)
    """The broods to reconstruct. By default those with all their runs."""
    maturation_order: Literal["after_mortality", "before_mortality"] | None = None
    """As for a stock, with the monthly method. A stock that differs from this default is a warning."""
    by_sex: bool = False
    """Age females and males separately, where one sex is oversampled."""
    sex_ratio: Literal["whole_count", "by_age"] | None = None
    """How `by_sex` divides hatchery fish, whose tags have no sex. By default `by_age` if over a tenth of the
    releases are untagged or unclipped, and otherwise `whole_count`."""
    counts: Annotated[Source | None, source_of("site_counts")] = None
    """The counts of fish of all ages and origins."""
    count_shares: Annotated[Source | None, source_of("count_shares")] = None
    """Multipliers for counts of which only a part belongs to the stock."""
    broodstock: Annotated[Source | None, source_of("site_counts")] = None
    """The fish taken for the hatchery, in a series with no `sites`."""
    scales: Annotated[Source | None, source_of("site_scales")] = None
    """The scale readings."""
    river_runs: Annotated[Source | None, source_of("river_runs")] = None
    """The river run of all origins by year and age, in place of `counts`, `scales` and `sites`."""
    sites: dict[Name, Site] = {}
    """Named sites. Without them, the counts are of the spawning grounds of one river."""
    parent_spawners: Annotated[Source | None, source_of("site_counts")] = None
    """The spawners in natural areas. Without `sites`, the default is `counts`."""
    simulated: bool = False
    """Mark its results as simulated in tables and figures."""

    @property
    def named_surveys(self) -> list[str]:
        return [name for part in (self, *self.sites.values()) for name in part.surveys.values()]

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.ages != list(range(self.ages[0], self.ages[-1] + 1)):
            raise SettingError("`ages` must run in order without a gap", code="setting_invalid")
        if self.river_runs:
            return self._with_runs_alone()
        if not self.scales:
            raise SettingError(
                "the key `scales` is missing. Give it, or `river_runs`", code="key_missing"
            )
        if not self.counts and not self.named_surveys:
            raise ValueError("give `counts` or `surveys`")
        if self.by_sex and not self.counts:
            raise ValueError("`by_sex` needs `counts`, for their female_share")
        if self.sites and (self.broodstock or self.surveys):
            raise ValueError(
                "with `sites`, make the broodstock a site, and give `surveys` under its site"
            )
        sites = self.sites.items()
        counts = [
            (label.upper(), "") for name, site in sites for label in set(site.counts or [name])
        ]
        places = [
            (location.upper(), str(role))
            for _, site in sites
            for location in set(site.locations)
            for role in set(site.roles)
        ]
        for key, taken in (("counts", counts), ("locations", places)):
            if twice := [name for name, role in taken if taken.count((name, role)) > 1]:
                raise ValueError(
                    f"two sites have `{twice[0]}` in their `{key}`, so it would count twice"
                )
        return self

    def _with_runs_alone(self) -> Self:
        for key in ("counts", "count_shares", "broodstock", "scales", "sites", "surveys", "by_sex"):
            if getattr(self, key):
                raise ValueError(f"`river_runs` takes the place of `{key}`. Give one of them")
        if self.rates == "pooled_ages":
            raise ValueError("`river_runs` needs `rates: own_brood`")
        return self

    @field_serializer("sites")
    def _named(self, value: dict[str, Site]) -> list[dict[str, object]]:
        return [{"site": name, **site.model_dump(mode="json")} for name, site in value.items()]
