"""Hatchery programs with known survival, straying and size, as RMIS files with the sites' total counts."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from salmon_warehouse.simulation.tags import AGENCY, Tables

LENGTH_CHANGE_PER_DECADE = -15
_BASINS = {"9FSIMA": "ALDR", "9FSIMB": "BRCH", "9FSIMC": "CEDR", "6MOSFSIM": "SBAY"}
_SPORT = 40
_SEA = (("1M1NW", 10, 0.25), ("2MS27", 10, 0.25), ("6MOSF", _SPORT, 0.5))
_CATCH_SAMPLED = 0.2
_CARCASSES_SAMPLED = 0.125
_AT_HATCHERY = 0.7
_HOOKING_MORTALITY = 0.14
_JACKS_PER_ADULT = 0.06
"""Of coho, which return at age 2 in their year of release. `survival` does not count them."""
_COHO = 2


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
    pond_cv: float = 0.12
    """How much the survival of a brood's release groups differs."""
    is_paired: bool = False
    """Whether each code has an unclipped partner. The sport fishery is then mark-selective."""
    untagged: int = 0
    """The clipped fish of a further release of each brood, which has no tags."""

    @property
    def ages(self) -> dict[int, float]:
        return {2: 0.1, 3: 0.55, 4: 0.3, 5: 0.05} if self.species == 1 else {3: 1}

    @property
    def release(self) -> tuple[int, str]:
        """Years after the brood year, and month and day."""
        return (1 if self.species == 1 else 2), "0501"

    @property
    def relative_return(self) -> float:
        """Anglers fish first, and the unclipped fish that survive their release meet the other fates."""
        hooked = self.marine_share * _SEA[-1][-1] * self.is_paired
        return (1 - hooked * _HOOKING_MORTALITY) / (1 - hooked)


@dataclass(frozen=True)
class _Group:
    program: Program
    brood_year: int
    tagged: int
    untagged: int
    is_clipped: bool = True
    pair: str = ""


@dataclass(frozen=True)
class _Fate:
    place: str
    fishery: int
    age: int
    share: float
    """Of the brood's surviving adults."""
    sampled: float


class Coast:
    """`true_programs`, `true_shares` and `true_catch` in its tables hold the truth."""

    def __init__(self, random: np.random.Generator, last_year: int) -> None:
        self._random = random
        self._last_year = last_year
        self._spawners: dict[tuple[str, int, int], int] = defaultdict(int)
        self._catch: dict[tuple[str, int, int], int] = defaultdict(int)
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
                for group in _groups(program, brood_year):
                    self._release(group, survival=program.survival * ocean)
        for (river, species, year), fish in sorted(self._spawners.items()):
            counted = fish + int(self._random.lognormal(np.log(1200), 0.4))
            keys = {"location_code": river, "year": year, "species": species}
            self.tables["site_totals"].append(
                {**keys, "fishery": 54, "first_age": 2, "fish": counted}
            )
            self.tables["true_shares"].append({**keys, "hatchery_share": round(fish / counted, 5)})
        for (river, species, year), fish in sorted(self._catch.items()):
            self.tables["true_catch"].append(
                {"hatchery": f"{river} HAT", "species": species, "year": year, "fish": fish}
            )
        return self.tables

    def _release(self, group: _Group, survival: float) -> None:
        program = group.program
        site = "6MOSFSIM" if program.is_trucked else program.river
        tag_code = f"{'' if group.tagged else '!'}98{len(self.tables['releases']):04}"
        years, day = program.release
        mark = "5000" if group.is_clipped else "0000"
        self.tables["releases"].append(
            {
                "reporting_agency": AGENCY,
                "tag_code_or_release_id": tag_code,
                "species": program.species,
                "run": 3,
                "brood_year": group.brood_year,
                "last_release_date": f"{group.brood_year + years}{day}",
                "rearing_type": "H",
                "hatchery_location_code": f"{program.river} HAT",
                "hatchery_location_name": f"Simulated {_BASINS[program.river]} hatchery",
                "release_location_code": site,
                "release_location_rmis_basin": _BASINS[site],
                "related_group_type": "D" if group.pair else "",
                "related_group_id": group.pair,
                "cwt_1st_mark": mark if group.tagged else "",
                "cwt_1st_mark_count": group.tagged or "",
                "non_cwt_1st_mark": mark,
                "non_cwt_1st_mark_count": group.untagged,
            }
        )
        if group.tagged and group.is_clipped:
            self.tables["true_programs"].append(
                {
                    "tag_code": tag_code,
                    "survival": round(survival, 8),
                    "stray_share": program.stray_share,
                    "mean_age": sum(age * share for age, share in program.ages.items()),
                    "exploitation_rate": program.marine_share,
                    "relative_return": round(program.relative_return, 5),
                }
            )
        pond = self._random.gamma(program.pond_cv**-2, program.pond_cv**2)
        for fate in _fates(group):
            if group.brood_year + fate.age <= self._last_year:
                self._meet(group, fate=fate, tag_code=tag_code, survival=survival * pond)

    def _meet(self, group: _Group, fate: _Fate, tag_code: str, survival: float) -> None:
        program = group.program
        year = group.brood_year + fate.age
        tagged, untagged = self._random.binomial(
            [group.tagged, group.untagged], survival * fate.share
        )
        if fate.fishery == 54:
            self._spawners[fate.place, program.species, year] += int(tagged + untagged)
        elif fate.fishery < 50:
            self._catch[program.river, program.species, year] += int(tagged + untagged)
        is_selective = program.is_paired and fate.fishery == _SPORT
        mean = 330 + 125 * fate.age + LENGTH_CHANGE_PER_DECADE * (group.brood_year - 2010) / 10
        for length in self._random.normal(mean, 50, self._random.binomial(tagged, fate.sampled)):
            self.tables["recoveries"].append(
                {
                    "reporting_agency": AGENCY,
                    "recovery_id": f"P{len(self.tables['recoveries'])}",
                    "species": program.species,
                    "run_year": year,
                    "recovery_date": f"{year}{'1015' if fate.fishery >= 50 else '0715'}",
                    "fishery": fate.fishery,
                    "recovery_location_code": fate.place,
                    "adclip_selective_fishery": "S" if is_selective else "N",
                    "detection_method": "E",
                    "length": round(length),
                    "length_code": 0,
                    "tag_status": 1,
                    "tag_code": tag_code,
                    "sample_type": 1,
                    "estimated_number": 1 / fate.sampled,
                }
            )


def _groups(program: Program, brood_year: int) -> list[_Group]:
    pair = f"{program.river}-{brood_year}" if program.is_paired else ""
    groups = [
        _Group(
            program=program,
            brood_year=brood_year,
            tagged=program.tagged,
            untagged=3 * program.tagged if is_clipped else 0,
            is_clipped=is_clipped,
            pair=pair,
        )
        for _ in range(program.codes)
        for is_clipped in ((True, False) if pair else (True,))
    ]
    if program.untagged:
        groups.append(
            _Group(program=program, brood_year=brood_year, tagged=0, untagged=program.untagged)
        )
    return groups


def _fates(group: _Group) -> list[_Fate]:
    program = group.program
    escaping = 1 - program.marine_share
    others = [river for river in _BASINS if river[1] == "F" and river != program.river]
    home = escaping * (1 - program.stray_share)
    catch = [
        (place, fishery, program.marine_share * share, _CATCH_SAMPLED)
        for place, fishery, share in _SEA
        if group.is_clipped or fishery != _SPORT
    ]
    escapement = [
        (f"{program.river} HAT", 50, home * _AT_HATCHERY, 1),
        (program.river, 54, home * (1 - _AT_HATCHERY), _CARCASSES_SAMPLED),
        *(
            (river, 54, escaping * program.stray_share / len(others), _CARCASSES_SAMPLED)
            for river in others
        ),
    ]
    spared = 1 if group.is_clipped else program.relative_return
    adults = [
        _Fate(place, fishery, age, share=age_share * share * spared, sampled=sampled)
        for age, age_share in program.ages.items()
        for place, fishery, share, sampled in catch + escapement
    ]
    jacks = [
        _Fate(place, fishery, 2, share=_JACKS_PER_ADULT * share, sampled=sampled)
        for place, fishery, share, sampled in (escapement if program.species == _COHO else ())
    ]
    return jacks + adults
