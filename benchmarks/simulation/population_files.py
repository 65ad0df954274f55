"""Every input table that agencies would have for a simulated population.

Codes and names carry the population's number, so that the tables of many can be joined in one study.
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.stats import truncnorm

from benchmarks.simulation.population import (
    HATCHERY_BROODS,
    OPENINGS,
    STRAY_SHARE,
    UNDERSIZED,
    Landing,
    Life,
    Population,
)
from salmon_warehouse.simulation.tags import AGENCY, Tables

RIVER_SITES = {"upper": 0.7, "lower": 0.3}
_SECTORS = ("commercial", "recreational")
_FEMALE_SHARES = {2: 0.1, 3: 0.5, 4: 0.65, 5: 0.7, 6: 0.7}
_MANY_SCALES = 1_000_000


@dataclass(frozen=True)
class Sampling:
    last_run: int
    tags: int = 150
    """Roughly those of a brood."""
    scales: int = 300
    """Of a site and year. With no noise there are so many that rounding does not matter."""
    misread_share: float = 0.0
    sex_depends_on_age: bool = False


class Records:
    """`tables` has each input under the name of its key in a study."""

    def __init__(self, population: Population, number: int, sampling: Sampling) -> None:
        self.population, self._design, self._sampling = population, population.design, sampling
        self.stock, self._number = f"s{number}", number
        self.areas = {f"{area}{number}": f"6MX{number:03}{area}" for area in "NS"}
        self.sites = {site: f"6FX{number:03} {site}" for site in (*RIVER_SITES, "hatchery")}
        self.tables: Tables = defaultdict(list)
        self._years = range(HATCHERY_BROODS[0] + 1, sampling.last_run + 1)
        self._unmeasured: dict[tuple[int, float], list[dict[str, Any]]] = defaultdict(list)
        for brood_year in HATCHERY_BROODS:
            self._release(brood_year)
        self._measure()
        self._fishery()
        for year in self._years:
            self._survey(year)

    def tag_code(self, brood_year: int) -> str:
        return f"9{self._number:03}{brood_year % 100:02}"

    def _release(self, brood_year: int) -> None:
        design, released = self._design, self.population.released
        years, month = divmod(design.birthday - 1 + design.months_held, 12)
        day = f"{brood_year + 1 + years}{month + 1:02}01"
        self.tables["releases"].append(
            {
                "reporting_agency": AGENCY,
                "tag_code_or_release_id": self.tag_code(brood_year),
                "species": 1,
                "brood_year": brood_year,
                "hatchery_location_code": self.sites["hatchery"],
                "last_release_date": day if design.months_held else f"{brood_year + 1}0101",
            }
            | {
                name: value
                for kind, prefix in (("tagged", "cwt"), ("untagged", "non_cwt"))
                for order, code, clip in (("1st", "5000", "clipped"), ("2nd", "0000", "unclipped"))
                for name, value in (
                    (f"{prefix}_{order}_mark", code),
                    (f"{prefix}_{order}_mark_count", round(released[f"{kind}_{clip}"])),
                )
            }
        )
        lives = self.population.hatchery[brood_year]
        clipped = lives["tagged_clipped"]
        fish_per_tag = sum([*clipped.impacts.values(), *clipped.run.values()]) / self._sampling.tags
        self._recover(brood_year, clipped, "5000", fish_per_tag)
        self._recover(brood_year, lives["tagged_unclipped"], "0000", fish_per_tag)
        for age in design.ages:
            if brood_year + age <= self._sampling.last_run:
                self.tables["outside_escapement"].append(
                    {
                        "stock": self.stock,
                        "brood_year": brood_year,
                        "age": age,
                        "spawners": clipped.escaped[age] / design.poaching,
                    }
                )

    def _recover(self, brood_year: int, life: Life, mark: str, fish_per_tag: float) -> None:
        is_selective = self._design.selective_release_mortality is not None

        def sample(
            fish: float, size: float, fishery: int, place: str, year: int, month: int
        ) -> list[dict[str, Any]]:
            """`size` is the fish that decide how many tags there are."""
            is_sport = fishery in (40, 46)
            if (
                not fish
                or year > self._sampling.last_run
                or (is_selective and is_sport and mark != "5000")
            ):
                return []
            if self.population.random is None:
                tags = 2 * max(round(size / fish_per_tag / 2), 1)
                expansion = fish / tags
            else:
                expansion = max(fish_per_tag, 1)
                tags = int(self.population.chance(fish, 1 / expansion))
            first = len(self.tables["recoveries"])
            self.tables["recoveries"] += (
                {
                    "reporting_agency": AGENCY,
                    "recovery_id": f"S{self._number}N{first + index}",
                    "tag_code": self.tag_code(brood_year),
                    "run_year": year,
                    "recovery_date": f"{year}{month:02}15",
                    "fishery": fishery,
                    "recovery_location_code": place,
                    "adclip_selective_fishery": "S" if is_selective and is_sport else "N",
                    "recorded_mark": mark,
                    "length": "",
                    "tag_status": 1,
                    "sample_type": 1,
                    "estimated_number": expansion,
                }
                for index in range(tags)
            )
            return self.tables["recoveries"][first:]

        for one in life.landings:
            place, fishery = (
                self.areas[f"{one.area}{self._number}"],
                10 if one.sector == "commercial" else 40,
            )
            rows = sample(one.fish, one.deaths, fishery, place, one.year, one.month)
            if mark == "5000" and not self._design.is_annual:
                self._unmeasured[one.month_of_life, self._limit(one)] += rows
        for age in self._design.ages:
            year, spawners = brood_year + age, life.spawners[age]
            caught = life.river_harvest[age]
            sample(caught, caught, 46, self.sites["lower"], year, 9)
            shares = {site: STRAY_SHARE * share for site, share in RIVER_SITES.items()}
            for site, share in (shares | {"hatchery": 1 - STRAY_SHARE}).items():
                fishery = 50 if site == "hatchery" else 54
                sample(
                    spawners * share, life.escaped[age] * share, fishery, self.sites[site], year, 10
                )

    def _limit(self, landing: Landing) -> float:
        return self._design.size_limits[_SECTORS.index(landing.sector)]

    def _measure(self) -> None:
        """Give landed fish a fork length in millimeters."""
        for (month_of_life, limit), rows in self._unmeasured.items():
            size, random = self._design.size(month_of_life), self.population.random
            legal = truncnorm((limit - size.mean) / size.stdev, np.inf, size.mean, size.stdev)
            if random is None:
                # Alternately long and short, with exactly the mean and variance of legal fish.
                lengths = legal.mean() + legal.std() * (-1) ** np.arange(len(rows))
            else:
                lengths = legal.rvs(len(rows), random_state=random)
            for row, inches in zip(rows, lengths, strict=True):
                row["length"] = math.ceil((25.4 * inches - 26.504) / 0.010403) / 100

    def _fishery(self) -> None:
        design, tables = self._design, self.tables
        for year in range(self._years[0], self._years[-1] + 2):
            for month, sector, area, _ in OPENINGS:
                keys = {
                    "year": year,
                    "month": month,
                    "area": f"{area}{self._number}",
                    "sector": sector,
                }
                index = _SECTORS.index(sector)
                tables["effort"].append(keys | {"effort": 1000 * design.effort(year)})
                tables["size_limits"].append(keys | {"size_limit": design.size_limits[index]})
                tables["release_mortality"].append(keys | {"rate": design.release_mortality[index]})
        for month_of_life in range(12 * len(design.maturation)):
            years, month = divmod(design.birthday - 1 + month_of_life, 12)
            size = design.size(month_of_life)
            tables["size_at_age"].append(
                {"age": 2 + years, "month": month + 1, "mean": size.mean, "sd": size.stdev}
            )
        for water, gear, mortality in (
            ("M", "troll", design.release_mortality[0]),
            ("M", "sport", design.release_mortality[1]),
            ("F", "sport", 0),
        ):
            group, is_ocean = f"{self.stock}_{water}_{gear}", water == "M"
            tables["fishery_groups"].append(
                {
                    "location_pattern": f"6{water}X{self._number:03}",
                    "gear": gear,
                    "fishery_group": group,
                    "region": "simulated",
                    "timing": "preterminal" if is_ocean else "terminal",
                }
            )
            tables["incidental_rates"].append(
                {
                    "fishery_group": group,
                    "from_year": self._years[0],
                    "sublegal_mortality": mortality,
                    "dropoff": design.dropoff_mortality * is_ocean,
                }
                | {f"pnv_{age}": share * is_ocean for age, share in enumerate(UNDERSIZED, 2)}
            )
        tables["dam_survival"] += (
            {"stock": self.stock, "year": year, "survival": design.dam_survival(year)}
            for year in self._years
        )

    def _survey(self, year: int) -> None:
        population, ages = self.population, self._design.ages
        in_river = {age: population.in_river(year, age) for age in ages}
        for site, share in RIVER_SITES.items():
            self._count("counts", site, year, in_river, share)
            parents = population.parents[year] * share
            self.tables["parent_spawners"].append({"year": year, "site": site, "fish": parents})
        at_hatchery = {age: population.at_hatchery(year, age) for age in ages}
        self._count("broodstock", "hatchery", year, at_hatchery, 1)
        potential = {age: population.unfished[year - age].spawners[age] for age in ages}
        jacks = 0 if self._design.counts_jacks else potential.get(2, 0)
        self.tables["index"].append(
            {"year": year, "index": sum(potential.values()) - jacks, "jacks": potential.get(2, 0)}
        )

    def _count(
        self, table: str, site: str, year: int, fish: dict[int, dict[str, float]], share: float
    ) -> None:
        females = {
            age: _FEMALE_SHARES[age if self._sampling.sex_depends_on_age else 3] for age in fish
        }
        by_age = {age: sum(marks.values()) for age, marks in fish.items()}
        total = sum(by_age.values())
        if not total:
            return
        female_share = sum(by_age[age] * females[age] for age in fish) / total
        self.tables[table].append(
            {"year": year, "site": site, "fish": total * share, "female_share": female_share}
        )
        # A tag is looked for only in a clipped fish, so all the others give scales.
        untagged = np.array(
            [by_age[age] - marks.get("tagged_clipped", 0) for age, marks in fish.items()]
        )
        if not untagged.any():
            return
        reading = np.eye(len(fish)) * (1 - self._sampling.misread_share)
        reading += np.roll(np.eye(len(fish)), 1, axis=1) * self._sampling.misread_share
        keys = {"year": year, "site": site}
        for sex, part in (
            ("F", np.array([*females.values()])),
            ("M", 1 - np.array([*females.values()])),
        ):
            reads = self._scales(untagged * part @ reading / untagged.sum())
            self.tables["scales"] += (
                keys | {"sex": sex, "known_age": "", "read_age": age, "count": count}
                for age, count in zip(fish, reads, strict=True)
                if count
            )
        for known, errors in zip(fish, reading, strict=True):
            self.tables["scales"] += (
                keys | {"sex": "", "known_age": known, "read_age": age, "count": count}
                for age, count in zip(fish, self._scales(errors / 10), strict=True)
                if count
            )

    def _scales(self, shares: np.ndarray[Any, Any]) -> list[int]:
        if (random := self.population.random) is None:
            return [round(share * _MANY_SCALES) for share in shares]
        return [int(count) for count in random.poisson(shares * self._sampling.scales)]
