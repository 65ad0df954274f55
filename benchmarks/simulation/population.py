"""One simulated population with a known spawner-recruit curve, and a hatchery beside it.

It shares no code with the estimators, so that it can test them. Without a random generator every number
is its expected value, and a correct estimator returns the truth.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from statistics import NormalDist

import numpy as np

ALPHA, BETA = 3.0, 1 / 200_000
"""Natural recruits are ALPHA * S * exp(-BETA * S), as spawners that there would be with no fishing."""
HATCHERY_BROODS, NATURAL_BROODS = range(1996, 2016), range(2000, 2014)
STRAY_SHARE = 0.4
"""Of the hatchery's spawners. They spawn in the river."""
UNDERSIZED = (0.6, 0.2, 0.05, 0.0)
"""By age from the first, where fishing is once a year."""
_FIRST_NATURAL_BROOD = 1988
_SURVIVALS = (0.012, 0.05, 0.006, 0.004, 0.02, 0.06, 0.035)
_EFFORTS = (1.0, 1.25, 0.8, 1.1, 0.7)
OPENINGS = (
    (5, "commercial", "N", 0.07),
    (7, "commercial", "S", 0.09),
    (6, "recreational", "N", 0.04),
    (7, "recreational", "S", 0.05),
    (10, "recreational", "S", 0.03),
)
"""The month, sector, area and contact rate at an effort of 1."""


@dataclass(frozen=True)
class Design:
    """How the population lives, is marked and is fished."""

    is_annual: bool = False
    """Natural mortality and then all ocean fishing happen once a year, in place of every month."""
    maturation: tuple[float, ...] = (0.12, 0.55, 1)
    """From age 2."""
    birthday: int = 9
    """The month in which ages turn, counted from January of the run year."""
    matures_first: bool = False
    early_mortality: float = 0.0561
    early_months: int = 12
    later_mortality: float = 0.0184
    survival_by_age: tuple[float, ...] = (0.6, 0.7, 0.8, 0.9)
    months_held: int = 0
    """The first months of age 2, which the fish spend in fresh water."""
    released: int = 16_000_000
    """From the hatchery, in each brood."""
    tagged_share: float = 1.0
    tagged_clip_share: float = 1.0
    untagged_clip_share: float = 1.0
    selective_release_mortality: float | None = None
    """Where given, anglers release unclipped fish."""
    has_incidental_mortality: bool = True
    size_limits: tuple[float, float] = (20.5, 18.5)
    """Commercial and recreational, as are the release mortalities."""
    release_mortality: tuple[float, float] = (0.3, 0.18)
    dropoff_mortality: float = 0.05
    young_vulnerability: float = 0.5
    river_harvest_rate: float = 0.15
    closed_years: tuple[int, ...] = ()
    has_dams: bool = False
    poaching: float = 1.0
    """Fish that escape the fisheries and the dams, per spawner."""
    broodstock_share: float = 0.0
    """Of the natural spawners. The hatchery takes them."""
    counts_jacks: bool = True
    """Whether the curve's spawners and recruits include age 2."""

    @property
    def ages(self) -> range:
        """Those at which fish mature."""
        return range(2 if self.maturation[0] else 3, 2 + len(self.maturation))

    def size(self, month_of_life: int) -> NormalDist:
        """Total length in inches, in a month counted from the start of age 2."""
        mean = 19 + month_of_life * 0.4
        return NormalDist(mean, 0.09 * mean)

    def effort(self, year: int) -> float:
        if year in self.closed_years:
            return 0
        # The annual method takes a brood to meet the gear at one rate at all its ages.
        is_steady = self.is_annual and self.has_incidental_mortality
        return 1 if is_steady else _EFFORTS[year % len(_EFFORTS)]

    def dam_survival(self, year: int) -> float:
        return 0.6 + 0.1 * (year % 3) if self.has_dams else 1


@dataclass(frozen=True)
class Landing:
    year: int
    month: int
    sector: str
    area: str
    month_of_life: int
    fish: float
    deaths: float


@dataclass
class Life:
    """What happened to some fish of one brood, by age."""

    start: dict[int, float] = field(default_factory=dict)
    impacts: dict[int, float] = field(default_factory=dict)
    run: dict[int, float] = field(default_factory=dict)
    river_harvest: dict[int, float] = field(default_factory=dict)
    escaped: dict[int, float] = field(default_factory=dict)
    spawners: dict[int, float] = field(default_factory=lambda: defaultdict(float))
    landings: list[Landing] = field(default_factory=list)


class Population:
    def __init__(self, design: Design, random: np.random.Generator | None = None) -> None:
        self.design, self.random = design, random
        tagged = design.released * design.tagged_share
        self.released = {
            "tagged_clipped": tagged * design.tagged_clip_share,
            "tagged_unclipped": tagged * (1 - design.tagged_clip_share),
            "untagged_clipped": (design.released - tagged) * design.untagged_clip_share,
            "untagged_unclipped": (design.released - tagged) * (1 - design.untagged_clip_share),
        }
        self.survival = {year: _SURVIVALS[year % len(_SURVIVALS)] for year in HATCHERY_BROODS}
        self.hatchery = {
            year: {
                mark: self._live(
                    year, self.chance(fish, survival), is_clipped=mark.endswith("_clipped")
                )
                for mark, fish in self.released.items()
            }
            for year, survival in self.survival.items()
        }
        self.natural: dict[int, Life] = {}
        self.parents: dict[int, float] = {}
        self.unfished: dict[int, Life] = {}
        """Each natural brood as it would have been with no fishing."""
        for year in range(_FIRST_NATURAL_BROOD, HATCHERY_BROODS[-1] + 8):
            self._spawn(year)

    def chance(self, fish: float, probability: float) -> float:
        """How many of these fish something happens to."""
        if self.random is None:
            return fish * probability
        return int(self.random.binomial(round(fish), probability))

    def in_river(self, year: int, age: int) -> dict[str, float]:
        """The fish of an age on the spawning grounds, by mark. The natural ones have the mark `natural`."""
        marks = self.hatchery.get(year - age, {})
        fish = {mark: STRAY_SHARE * life.spawners[age] for mark, life in marks.items()}
        natural = self.natural.get(year - age, Life()).spawners[age]
        return fish | {"natural": natural * (1 - self.design.broodstock_share)}

    def at_hatchery(self, year: int, age: int) -> dict[str, float]:
        marks = self.hatchery.get(year - age, {})
        fish = {mark: (1 - STRAY_SHARE) * life.spawners[age] for mark, life in marks.items()}
        natural = self.natural.get(year - age, Life()).spawners[age]
        return fish | {"natural": natural * self.design.broodstock_share}

    def expected(self, brood_year: int, *, is_fished: bool) -> Life:
        """The fate of one clipped fish that is alive at the start of age 2."""
        random, self.random = self.random, None
        life = self._live(brood_year, 1, is_clipped=True, is_fished=is_fished)
        self.random = random
        return life

    def _spawn(self, year: int) -> None:
        counted = [age for age in self.design.ages if self.design.counts_jacks or age > 2]
        parents = sum(sum(self.in_river(year, age).values()) for age in counted)
        if year < _FIRST_NATURAL_BROOD + self.design.ages[-1]:
            parents = 0.5 / BETA
        recruits = ALPHA * parents * math.exp(-BETA * parents)
        if self.random is not None:
            recruits *= self.random.lognormal(0, 0.25)
        one = self.expected(year, is_fished=False)
        young = recruits / sum(one.spawners[age] for age in counted)
        self.parents[year] = parents
        self.natural[year] = self._live(year, young, is_clipped=False)
        self.unfished[year] = Life(spawners={age: young * one.spawners[age] for age in one.run})

    def _live(
        self, brood_year: int, fish: float, *, is_clipped: bool, is_fished: bool = True
    ) -> Life:
        design, life = self.design, Life()
        kept = 1.0 if is_clipped else design.selective_release_mortality
        # The share of legal fish hooked by anglers that die.
        kept = 1.0 if kept is None else kept
        for age, maturation in enumerate(design.maturation, 2):
            if design.is_annual and age not in design.ages:
                continue
            if design.is_annual:
                fish = self.chance(fish, design.survival_by_age[age - design.ages[0]])
            life.start[age], life.impacts[age], last_mortality = fish, 0.0, 0.0
            for month_of_life in range((age - 2) * 12, (age - 1) * 12):
                if month_of_life < design.months_held:
                    continue
                fish = self.chance(fish, 1 - last_mortality)
                deaths = self._fish(life, brood_year, month_of_life, fish, kept) * is_fished
                life.impacts[age] += deaths
                fish -= deaths
                is_early = month_of_life < design.early_months
                last_mortality = design.early_mortality if is_early else design.later_mortality
                last_mortality *= not design.is_annual
            if not design.matures_first:
                fish, last_mortality = self.chance(fish, 1 - last_mortality), 0
            life.run[age] = run = self.chance(fish, maturation)
            fish = self.chance(fish - run, 1 - last_mortality)
            life.river_harvest[age] = self.chance(run, design.river_harvest_rate * kept * is_fished)
            life.escaped[age] = run - life.river_harvest[age]
            passage = design.dam_survival(brood_year + age) / design.poaching
            life.spawners[age] = self.chance(life.escaped[age], passage)
        return life

    def _fish(
        self, life: Life, brood_year: int, month_of_life: int, fish: float, kept: float
    ) -> float:
        """One month's ocean fishing mortality."""
        design, age, total = self.design, 2 + month_of_life // 12, 0.0
        years, month = divmod(design.birthday - 1 + month_of_life, 12)
        for opens, sector, area, rate in OPENINGS:
            year, is_sport = brood_year + 1 + years, sector == "recreational"
            if design.is_annual:
                if month_of_life % 12 < 11:
                    continue
                year, legal = brood_year + age, 1 - UNDERSIZED[age - design.ages[0]]
                vulnerability = 1.0
            elif opens == month + 1:
                legal = 1 - design.size(month_of_life).cdf(design.size_limits[is_sport])
                vulnerability = design.young_vulnerability if age == 2 else 1
            else:
                continue
            contacts = self.chance(fish, rate * design.effort(year) * vulnerability)
            landed = self.chance(contacts, legal)
            deaths = self.chance(landed, kept if is_sport else 1)
            if design.has_incidental_mortality:
                deaths += self.chance(contacts - landed, design.release_mortality[is_sport])
                deaths += self.chance(contacts, design.dropoff_mortality)
            if landed:
                life.landings.append(
                    Landing(year, opens, sector, area, month_of_life, landed, deaths)
                )
            total += deaths
        return min(total, fish)
