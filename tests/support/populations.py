"""Many simulated populations in one study, and each estimate beside its truth."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache

import numpy as np
from scipy.optimize import brentq

from benchmarks.simulation.population import (
    ALPHA,
    BETA,
    HATCHERY_BROODS,
    NATURAL_BROODS,
    Design,
    Population,
)
from benchmarks.simulation.population_files import Records, Sampling
from support.studies import write_rows, write_yaml

S_MSY = brentq(lambda fish: ALPHA * math.exp(-BETA * fish) * (1 - BETA * fish) - 1, 0, 1 / BETA)
F_ABC = 0.7
SHARED_INPUTS = (
    "releases",
    "recoveries",
    "size_limits",
    "release_mortality",
    "fishery_groups",
    "incidental_rates",
    "outside_escapement",
    "dam_survival",
    "overrides",
)
TABLES = (
    "brood_summary",
    "calendar_year_rates",
    "natural_cohorts",
    "natural_recruits",
    "natural_spawners",
    "run_totals",
    "age_totals",
    "spawner_recruit_fits",
    "harvest_limits",
    "hindcast_rates",
    "fish_accounts",
)
_ESTIMATES = {
    "brood_summary": (
        "stock",
        "brood_year",
        "early_life_survival, if(status = 'complete', spawner_reduction_rate, null) as reduction, "
        "if(status = 'complete', unclipped_reduction_rate, null) as unclipped_reduction",
    ),
    "cohort_rates": (
        "stock",
        "(brood_year, age)",
        "ocean_abundance, impact_rate, maturation_rate, ocean_harvest_rate",
    ),
    "age_totals": (
        "series",
        "(brood_year, age)",
        "ocean_abundance as total_abundance, ocean_harvest as total_harvest",
    ),
    "(from calendar_year_rates where mark = 'clipped' and year between 2002 and 2015)": (
        "stock",
        "year",
        "exploitation_rate",
    ),
    "natural_recruits": (
        "series",
        "brood_year",
        "recruits, parent_spawners, spawner_reduction_rate as natural_reduction",
    ),
    "(from natural_cohorts where sex = 'both')": (
        "series",
        "(brood_year, age)",
        "spawners as natural_spawners, ocean_abundance as natural_abundance, impacts as natural_impacts",
    ),
    "(from run_totals where origin = 'total')": (
        "series",
        "year",
        "spawners as total_spawners, adult_impacts as total_adult_impacts",
    ),
    "(from spawner_recruit_fits where model = 'ricker')": (
        "series",
        "0",
        "exp(log_alpha) as alpha, s_msy",
    ),
    "harvest_limits": ("stock", "year", "allowed_rate"),
    "hindcast_rates": ("stock", "year", "impact_rate as hindcast_rate"),
}
_population = cache(Population)


@dataclass
class Case:
    """One population, the keys that describe it, and changes to its tables."""

    label: str
    design: dict = field(default_factory=dict)
    sampling: dict = field(default_factory=dict)
    stock: dict = field(default_factory=dict)
    series: dict = field(default_factory=dict)
    production: dict = field(default_factory=dict)
    management: dict = field(default_factory=dict)
    edits: list = field(default_factory=list)
    """Functions of the case and its `Records`, which run once those exist."""
    inputs: set = field(default_factory=lambda: {"size_limits", "release_mortality"})
    """The optional ones of `SHARED_INPUTS` that the study is given."""
    excluded_contact_years: list = field(default_factory=list)
    years_unseen: int = 0
    seed: int | None = None

    def simulate(self, number):
        design = Design(**self.design)
        random = self.seed and np.random.default_rng(self.seed)
        self.population = Population(design, random) if random else _population(design)
        self.last_run = HATCHERY_BROODS[-1] + design.ages[-1] - self.years_unseen
        self.records = Records(self.population, number, Sampling(self.last_run, **self.sampling))
        self.name = self.records.stock
        self.stock = self._stock_keys(design) | self.stock
        self.series = {
            "stock": self.name,
            "ages": list(design.ages),
            "brood_years": [NATURAL_BROODS[0], NATURAL_BROODS[-1]],
            **{name: self.file(name) for name in ("counts", "scales", "parent_spawners")},
            "simulated": True,
        } | self.series
        self.series["scales"] = {"path": self.file("scales"), "where": {"site": ["upper", "lower"]}}
        self.management = {
            "year": 2016,
            "index": {"path": self.file("index"), "index_scale": 1},
            "index_counts_jacks": design.counts_jacks,
            "potential_spawners": 2.5 * S_MSY,
            "control_rule": {
                "kind": "de_minimis",
                "s_msy_of_series": self.name,
                "msst_share": 0.5,
                "f_abc": F_ABC,
            },
        } | self.management
        for edit in self.edits:
            edit(self, self.records)

    def file(self, table):
        return f"{self.name}/{table}.csv"

    def _stock_keys(self, design):
        keys = {
            "releases": {"hatchery_location_code": self.records.sites["hatchery"]},
            "brood_years": [HATCHERY_BROODS[0], HATCHERY_BROODS[-1]],
            "max_age": design.ages[-1],
            "data_through": self.last_run,
            "closed_years": list(design.closed_years),
            "nonlanded_mortality": design.has_incidental_mortality,
            "simulated": True,
        }
        if design.is_annual:
            return keys | {"method": "annual", "first_age": design.ages[0], "max_expansion": 99_999}
        return keys | {
            "birth_month": (design.birthday - 1) % 12 + 1,
            "birthday_after_run_year": design.birthday > 12,
            "size_at_age": self.file("size_at_age"),
        }

    def hindcast(self):
        return {
            "stock": self.name,
            "areas": list(self.records.areas),
            "effort": self.file("effort"),
            "contact_years": [2003, 2010],
            "years": [2000, 2013],
            "monthly_mortality": self.population.design.later_mortality,
            "replicates": 101,
            "exclude_contact_years": self.excluded_contact_years,
        }

    def truth(self):
        """By measure and key, as `estimates` has them."""
        population, design = self.population, self.population.design
        true = {("alpha", 0): ALPHA, ("s_msy", 0): S_MSY}
        is_whole = self.stock.get("expand_for_tagging", not design.is_annual)
        weight = design.released / population.released["tagged_clipped"] if is_whole else 1
        lost, escaped = defaultdict(float), defaultdict(float)
        for year, lives in population.hatchery.items():
            life, unfished = lives["tagged_clipped"], population.expected(year, is_fished=False)
            young = population.released["tagged_clipped"] * population.survival[year]
            potential = sum(unfished.run.values())
            natural = population.natural[year]
            natural_young = sum(population.unfished[year].spawners.values()) / sum(
                unfished.spawners.values()
            )
            true["early_life_survival", year] = population.survival[year]
            true["reduction", year] = 1 - sum(life.escaped.values()) / young / potential
            true["unclipped_reduction", year] = (
                1 - sum(natural.escaped.values()) / natural_young / potential
            )
            true["hindcast_rate", year + 2 + (design.birthday > 12)] = (
                life.impacts[3] / life.start[3]
            )
            for age in life.start:
                true["ocean_abundance", (year, age)] = life.start[age] * weight
                true["impact_rate", (year, age)] = life.impacts[age] / life.start[age]
                true["ocean_harvest_rate", (year, age)] = _landed(life, age) / life.start[age]
                true["total_abundance", (year, age)] = natural.start[age] + sum(
                    one.start[age] for one in lives.values()
                )
                is_released = design.selective_release_mortality is not None
                true["total_harvest", (year, age)] = _landed(natural, age, is_released) + sum(
                    _landed(one, age, is_released and mark.endswith("unclipped"))
                    for mark, one in lives.items()
                )
                true["maturation_rate", (year, age)] = design.maturation[age - 2]
                escaped[year + age] += life.escaped[age]
                lost[year + age] += life.river_harvest[age]
            for landing in life.landings:
                age = 2 + landing.month_of_life // 12
                lost[year + age] += landing.deaths * _adult_equivalent(
                    design, landing.month_of_life
                )
        for year in range(2002, 2016):
            true["exploitation_rate", year] = lost[year] / (lost[year] + escaped[year])
        for year, life in population.natural.items():
            true["recruits", year] = recruits = sum(population.unfished[year].spawners.values())
            true["parent_spawners", year] = population.parents[year]
            true["natural_reduction", year] = 1 - sum(life.spawners.values()) / recruits
            for age in life.start:
                true["natural_spawners", (year, age)] = life.spawners[age]
                true["natural_abundance", (year, age)] = life.start[age]
                true["natural_impacts", (year, age)] = life.impacts[age]
        for year in range(2002, 2018):
            lives = [
                (age, life)
                for age in design.ages
                for life in (
                    population.natural[year - age],
                    *population.hatchery.get(year - age, {}).values(),
                )
            ]
            true["total_spawners", year] = sum(life.spawners[age] for age, life in lives)
            true["total_adult_impacts", year] = sum(
                life.impacts[age] for age, life in lives if age > 2
            )
        for year in range(HATCHERY_BROODS[0], 2016):
            counted = [age for age in design.ages if design.counts_jacks or age > 2]
            index = sum(population.unfished[year - age].spawners[age] for age in counted)
            true["allowed_rate", year] = _allowed_rate(index)
        true["allowed_rate", 2016] = _allowed_rate(2.5 * S_MSY)
        return true


def _landed(life, age, is_released_by_anglers=False):
    return sum(
        one.fish
        for one in life.landings
        if 2 + one.month_of_life // 12 == age
        and not (is_released_by_anglers and one.sector == "recreational")
    )


def _allowed_rate(fish):
    """The de minimis rule, with MSST at half of S_MSY."""
    low = np.interp(fish / S_MSY, [0, 0.25, 0.5, 0.75], [0, 0.1, 0.1, 0.25])
    return min(max(low, 1 - S_MSY / fish), F_ABC)


@cache
def _adult_equivalent(design, month_of_life):
    """The probability that a fish at sea in a month would reach the river with no more fishing."""
    age, month = divmod(month_of_life, 12)
    mortality = (
        design.early_mortality if month_of_life < design.early_months else design.later_mortality
    )
    survival = 1 if design.is_annual else 1 - mortality
    if month < 11:
        return survival * _adult_equivalent(design, month_of_life + 1)
    matures = design.maturation[age]
    if matures == 1:
        return 1 if design.matures_first else survival
    later = _adult_equivalent(design, month_of_life + 1)
    if design.is_annual:
        later *= design.survival_by_age[age + 3 - design.ages[0]]
    return matures * (1 if design.matures_first else survival) + (1 - matures) * survival * later


def study_of(cases):
    """Simulate the cases, and give the keys of one study of them all."""
    for number, case in enumerate(cases):
        case.simulate(number)
    hindcasts = {
        case.name: case.hindcast()
        for case in cases
        if case.stock.get("size_at_age") or case.stock.get("fit_sizes")
    }
    areas = {
        area: {"locations": code} for case in cases for area, code in case.records.areas.items()
    }
    study = {
        "format": 2,
        "replicates": 0,
        "max_lag_years": None,
        "inputs": {name: f"{name}/*.csv" for name in SHARED_INPUTS if _shared_rows(cases, name)},
        "areas": areas,
        "stocks": {case.name: case.stock for case in cases},
        "natural_origin": {case.name: case.series for case in cases},
        "escapement_goal": {
            "production": {
                case.name: {"natural_origin": case.name} | case.production for case in cases
            },
            "simulated": True,
        },
        "management": {case.name: case.management for case in cases},
    }
    if hindcasts:
        first, *others = hindcasts
        study["hindcast"] = hindcasts[first] | {
            "scenarios": {name: hindcasts[name] for name in others}
        }
    return study


def _shared_rows(cases, name):
    is_needed = name in ("releases", "recoveries", "fishery_groups", "incidental_rates")
    return [
        row
        for case in cases
        if is_needed or name in case.inputs
        for row in case.records.tables[name]
    ]


def write_cases(folder, cases, **changes):
    study = study_of(cases)
    for name in SHARED_INPUTS:
        by_columns = defaultdict(list)
        for row in _shared_rows(cases, name):
            by_columns[tuple(row)].append(row)
        for number, rows in enumerate(by_columns.values()):
            write_rows(folder / name / f"{number}.csv", rows)
    for case in cases:
        for name, rows in case.records.tables.items():
            if rows and name not in SHARED_INPUTS:
                write_rows(folder / case.file(name), rows)
    return write_yaml(folder, study | changes)


def estimates(tables):
    """For each case's name, the value and the quality of each measure and key."""
    found = defaultdict(dict)
    for table, (name, key, measures) in _ESTIMATES.items():
        for row in tables.records(
            f"select {name} as name, {key} as key, quality, {measures} from {table}"
        ):
            name, key, quality = (row.pop(column) for column in ("name", "key", "quality"))
            key = tuple(key.values()) if isinstance(key, dict) else key
            for measure, value in row.items():
                if value is not None:
                    found[name][measure, key] = value, quality
    return found


def misses(found, true, tolerance):
    """The estimates that are off by more than a share of the truth, with their quality."""
    return {
        key: (value, true[key], quality)
        for key, (value, quality) in found.items()
        if abs(value - true[key]) > tolerance * abs(true[key]) + 1e-9
    }


def reasons(tables):
    """Every code and reason that the warehouse gives, by the case's name."""
    rows = tables.rows(
        """
        select stock, code from cautions union select series, code from natural_cautions
        union select stock, reason from harvest_limits union select stock, reason from cohort_rates
        """
    )
    found = defaultdict(str)
    for name, text in rows:
        found[name] += f"{text}\n"
    return found


def described(failures):
    """The first miss of each measure, for each case that has any."""
    lines = []
    for label, missed in sorted(failures.items()):
        first = (
            {key[0]: (key[1], one) for key, one in reversed(missed.items())}
            if isinstance(missed, dict)
            else missed
        )
        lines += [f"{label}: {len(missed)} misses, {first}"] * bool(missed)
    return re.sub(r"(\.\d{3})\d+", r"\1", "\n".join(lines))
