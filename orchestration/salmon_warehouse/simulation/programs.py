"""Hatchery programs with known survival, straying and size, as RMIS files with the sites' total counts."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from salmon_warehouse.simulation.tags import AGENCY, Tables

POND_CV = 0.15
LENGTH_CHANGE_PER_DECADE = -15
_BASINS = {"9FSIMA": "ALDR", "9FSIMB": "BRCH", "9FSIMC": "CEDR", "6MOSFSIM": "SBAY"}
_SEA = (("1M1NW", 10, 0.25), ("2MS27", 10, 0.25), ("6MOSF", 40, 0.5))
_CATCH_SAMPLED = 0.2
_CARCASSES_SAMPLED = 0.125
_AT_HATCHERY = 0.7


@dataclass(frozen=True)
class Program:
    river: str
    """The location code of its home river. Its hatchery is at that code and ` HAT`."""
    survival: float = 0.01
    marine_share: float = 0.4
    stray_share: float = 0.05
    is_trucked: bool = False
    species: int = 1
    tagged: int = 30_000
    """In each code. Three times as many are released with them untagged."""
    codes: int = 2

    @property
    def ages(self) -> dict[int, float]:
        return {2: 0.1, 3: 0.55, 4: 0.3, 5: 0.05} if self.species == 1 else {3: 1}

    @property
    def release(self) -> tuple[int, str]:
        """Years after the brood year, and month and day."""
        return (1 if self.species == 1 else 2), "0501"


class Coast:
    """`true_programs` and `true_shares` in its tables hold the truth."""

    def __init__(self, random: np.random.Generator, last_year: int) -> None:
        self._random = random
        self._last_year = last_year
        self._spawners: dict[tuple[str, int, int], int] = defaultdict(int)
        self.tables: Tables = defaultdict(list)
        for river, basin in _BASINS.items():
            for code, kind in ((river, 1), (f"{river} HAT", 3)):
                name = f"Simulated {basin} {'hatchery' if kind == 3 else 'river'}"
                self.tables["locations"].append(
                    {
                        "location_code": code,
                        "location_type": kind,
                        "name": name,
                        "rmis_basin": basin,
                    }
                )

    def run(
        self, programs: Sequence[Program], broods: Sequence[int], *, ocean_sd: float = 0.5
    ) -> Tables:
        """All programs share each brood's ocean conditions."""
        for brood_year in broods:
            ocean = self._random.lognormal(0, ocean_sd)
            for program in programs:
                self._brood(program, brood_year, program.survival * ocean)
        for (river, species, year), fish in sorted(self._spawners.items()):
            counted = fish + int(self._random.lognormal(np.log(1200), 0.4))
            keys = {"location_code": river, "year": year, "species": species}
            self.tables["site_totals"].append({**keys, "fishery": 54, "fish": counted})
            self.tables["true_shares"].append({**keys, "hatchery_share": round(fish / counted, 5)})
        return self.tables

    def _brood(self, program: Program, brood_year: int, survival: float) -> None:
        site = "6MOSFSIM" if program.is_trucked else program.river
        for _ in range(program.codes):
            tag_code = f"98{len(self.tables['releases']):04}"
            years, day = program.release
            self.tables["releases"].append(
                {
                    "reporting_agency": AGENCY,
                    "tag_code_or_release_id": tag_code,
                    "species": program.species,
                    "run": 3,
                    "brood_year": brood_year,
                    "last_release_date": f"{brood_year + years}{day}",
                    "rearing_type": "H",
                    "hatchery_location_code": f"{program.river} HAT",
                    "hatchery_location_name": f"Simulated {_BASINS[program.river]} hatchery",
                    "release_location_code": site,
                    "release_location_rmis_basin": _BASINS[site],
                    "cwt_1st_mark": "5000",
                    "cwt_1st_mark_count": program.tagged,
                    "non_cwt_1st_mark": "0000",
                    "non_cwt_1st_mark_count": 3 * program.tagged,
                }
            )
            self.tables["true_programs"].append(
                {
                    "tag_code": tag_code,
                    "survival": round(survival, 8),
                    "stray_share": program.stray_share,
                    "mean_age": sum(age * share for age, share in program.ages.items()),
                    "exploitation_rate": program.marine_share,
                }
            )
            pond = self._random.lognormal(-(POND_CV**2) / 2, POND_CV)
            self._code(program, tag_code=tag_code, brood_year=brood_year, survival=survival * pond)

    def _code(self, program: Program, tag_code: str, brood_year: int, survival: float) -> None:
        escaping = 1 - program.marine_share
        others = [river for river in _BASINS if river[1] == "F" and river != program.river]
        home = escaping * (1 - program.stray_share)
        fates = [
            *(
                (place, fishery, program.marine_share * share, _CATCH_SAMPLED)
                for place, fishery, share in _SEA
            ),
            (f"{program.river} HAT", 50, home * _AT_HATCHERY, 1),
            (program.river, 54, home * (1 - _AT_HATCHERY), _CARCASSES_SAMPLED),
            *(
                (river, 54, escaping * program.stray_share / len(others), _CARCASSES_SAMPLED)
                for river in others
            ),
        ]
        for age, age_share in program.ages.items():
            for place, fishery, share, sampled in (
                fates if brood_year + age <= self._last_year else ()
            ):
                probability = survival * age_share * share
                tagged = self._random.binomial(program.tagged, probability)
                if fishery == 54:
                    untagged = self._random.binomial(3 * program.tagged, probability)
                    self._spawners[place, program.species, brood_year + age] += tagged + untagged
                mean = 330 + 125 * age + LENGTH_CHANGE_PER_DECADE * (brood_year - 2010) / 10
                for length in self._random.normal(mean, 50, self._random.binomial(tagged, sampled)):
                    self.tables["recoveries"].append(
                        {
                            "reporting_agency": AGENCY,
                            "recovery_id": f"P{len(self.tables['recoveries'])}",
                            "species": program.species,
                            "run_year": brood_year + age,
                            "recovery_date": f"{brood_year + age}{'1015' if fishery >= 50 else '0715'}",
                            "fishery": fishery,
                            "recovery_location_code": place,
                            "adclip_selective_fishery": "N",
                            "length": round(length),
                            "length_code": 0,
                            "tag_status": 1,
                            "tag_code": tag_code,
                            "sample_type": 1,
                            "estimated_number": 1 / sampled,
                        }
                    )
