"""A simulated fishery, and cohorts that live through it fish by fish.

It shares no code with the estimators, so that it can test them.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from statistics import NormalDist

import numpy as np

AGES = (2, 3, 4)
SAMPLING_RATE = 0.2
"""Of the catch."""
CARCASS_RATE = 0.4
HATCHERY_SHARE = 0.3
"""Of the run. All of those fish are examined."""

_MONTHS = {"commercial": range(5, 10), "recreational": range(4, 11)}
_EFFORT_PER_DAY = {"commercial": 60.0, "recreational": 420.0}
_CONTACT_RATE_PER_EFFORT = {"commercial": 9e-6, "recreational": 1.3e-6}
_RELEASE_MORTALITY = {"commercial": 0.26, "recreational": 0.14}
_DROPOFF_MORTALITY = 0.05
_RELATIVE_DENSITY = {"FB": 0.3, "SF": 1.0, "MO": 1.5}
"""Of the stock in each area, which scales its contact rate per unit of effort."""


@dataclass(frozen=True)
class Opening:
    year: int
    month: int
    area: str
    sector: str
    days_open: int
    effort: int
    size_limit: float
    release_mortality: float
    contact_rate: float


@dataclass(frozen=True)
class Biology:
    birth_month: int
    maturation: tuple[float, float, float]
    early_life_survival: float
    young_vulnerability: float = 1.0
    """The contact rate at age 2 over that of older fish."""
    mortality_scale: float = 1.0
    species: int = 1
    """As RMIS has it: 1 is Chinook and 2 coho. A `birth_month` of 13 is the January after the run."""
    months_held: int = 0
    """The first months of age 2, which yearlings spend in the hatchery."""
    river_harvest_rate: float = 0.0


@dataclass
class Cohort:
    """What really happened to the tagged fish of one brood."""

    released: int
    biology: Biology
    start: dict[int, float] = field(default_factory=dict)
    impacts: dict[int, float] = field(default_factory=dict)
    run: dict[int, float] = field(default_factory=dict)
    immature: dict[int, float] = field(default_factory=dict)
    landings: list[tuple[Opening, float]] = field(default_factory=list)
    contact_rates: dict[Opening, float] = field(default_factory=dict)
    deaths: dict[Opening, float] = field(default_factory=dict)
    ocean_abundance: dict[tuple[int, int], float] = field(default_factory=dict)
    """At the start of each calendar year and month."""
    river_harvest: dict[int, float] = field(default_factory=dict)

    def spawners(self, age: int) -> float:
        return self.run[age] - self.river_harvest[age]

    def unfished_run(self) -> dict[int, float]:
        """By age, with the brood's own maturation and no fishing."""
        fish = self.start[2]
        run = {}
        for age in AGES:
            alive = self.run[age] + self.immature[age]
            months = 12 - self.biology.months_held if age == 2 else 12
            fish *= (1 - self.biology.mortality_scale * _natural_mortality(age)) ** months
            run[age] = fish * (self.run[age] / alive if alive else 1)
            fish -= run[age]
        return run

    def rates(self) -> dict[str, float]:
        """A rate is NaN where no fish survived to its age."""
        rates = {"early_life_survival": self.start[2] / self.released}
        for age in AGES:
            alive = self.run[age] + self.immature[age]
            rates[f"impact_rate_{age}"] = (
                self.impacts[age] / self.start[age] if self.start[age] else np.nan
            )
            rates[f"maturation_rate_{age}"] = self.run[age] / alive if alive else np.nan
        unfished = self.unfished_run()
        potential = sum(unfished.values())
        adults = unfished[3] + unfished[4]
        rates["spawner_reduction_rate"] = (
            1 - sum(map(self.spawners, AGES)) / potential if potential else np.nan
        )
        rates["adult_ocean_reduction_rate"] = (
            1 - (self.run[3] + self.run[4]) / adults if adults else np.nan
        )
        rates["ocean_abundance_3"] = self.start[3]
        return rates


def size_at_age(age: int, month: int) -> NormalDist:
    """Total length in inches. `age` is the calendar year of life."""
    mean = 40 * (1 - np.exp(-0.55 * (age + month / 12 - 1.85)))
    return NormalDist(round(max(mean, 6), 2), round(max(mean, 6) * 0.085, 2))


def simulate_fishery(years: range, random: np.random.Generator) -> Iterator[Opening]:
    """Seasons that shorten over the years, with good and bad years for catching fish."""
    for index, year in enumerate(years):
        openness = np.interp(index, [0, len(years) / 4, len(years)], [0.8, 1, 0.45])
        catchability = random.lognormal(0, 0.25)
        for sector, months in _MONTHS.items():
            limit = 26 if sector == "commercial" else 20 if index < len(years) / 2 else 24
            for month in months:
                for area, relative_density in _RELATIVE_DENSITY.items():
                    days = int(random.binomial(30, openness))
                    effort = round(days * _EFFORT_PER_DAY[sector] * random.lognormal(0, 0.2))
                    rate = (
                        effort * _CONTACT_RATE_PER_EFFORT[sector] * relative_density * catchability
                    )
                    mortality = _RELEASE_MORTALITY[sector]
                    yield Opening(
                        year=year,
                        month=month,
                        area=area,
                        sector=sector,
                        days_open=days,
                        effort=effort,
                        size_limit=limit,
                        release_mortality=mortality,
                        contact_rate=rate,
                    )


def live(
    brood_year: int,
    released: int,
    biology: Biology,
    fishery: dict[tuple[int, int], list[Opening]],
    draw: Callable[[float, float], float],
) -> Cohort:
    """Follow a brood. `draw(fish, probability)` gives the number of those fish that have an outcome."""
    cohort = Cohort(released, biology)
    fish = draw(released, biology.early_life_survival)
    for age, maturation in zip(AGES, biology.maturation, strict=True):
        cohort.start[age] = fish
        cohort.impacts[age] = 0
        for step in range(biology.months_held if age == 2 else 0, 12):
            years, month_index = divmod(biology.birth_month - 1 + step, 12)
            year = brood_year + age - 1 + years
            month = month_index + 1
            cohort.ocean_abundance[year, month] = fish
            deaths = 0.0
            for opening in fishery.get((year, month), []):
                contacts = draw(
                    fish, opening.contact_rate * (biology.young_vulnerability if age == 2 else 1)
                )
                legal = 1 - size_at_age(year - brood_year + 1, month).cdf(opening.size_limit)
                landed = draw(contacts, legal)
                killed = landed + draw(contacts - landed, opening.release_mortality)
                cohort.deaths[opening] = killed + draw(contacts, _DROPOFF_MORTALITY)
                deaths += cohort.deaths[opening]
                if landed:
                    cohort.landings.append((opening, landed))
                    cohort.contact_rates[opening] = contacts / fish
            deaths = min(deaths, fish)
            cohort.impacts[age] += deaths
            fish = draw(fish - deaths, 1 - biology.mortality_scale * _natural_mortality(age))
        cohort.run[age] = draw(fish, maturation)
        cohort.river_harvest[age] = draw(cohort.run[age], biology.river_harvest_rate)
        fish -= cohort.run[age]
        cohort.immature[age] = fish
    return cohort


def _natural_mortality(age: int) -> float:
    return 0.0561 if age == 2 else 0.0184
