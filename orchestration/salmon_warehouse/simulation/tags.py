"""Simulated stocks as the files that an analyst would have: RMIS exports and regulations."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict
from functools import partial
from typing import Any

import numpy as np

from salmon_warehouse.simulation.ocean import (
    AGES,
    CARCASS_RATE,
    HATCHERY_SHARE,
    SAMPLING_RATE,
    Biology,
    Cohort,
    Opening,
    live,
    size_at_age,
)

Tables = dict[str, list[dict[str, Any]]]

AGENCY = "SIMULATED"
NORTHERN_LOCATIONS = {"FB": "1M1NW", "SF": "2MS27", "MO": "3M32202"}
SELECTIVE_PLACES = ("3M32202",)
"""Where anglers release unclipped fish."""
_FISHERY_CODES = {"commercial": 10, "recreational": 40}


class TagProgram:
    """Releases broods into one simulated fishery, and samples what becomes of them."""

    def __init__(
        self, fishery: Sequence[Opening], random: np.random.Generator, *, is_census: bool = False
    ) -> None:
        """In a census every landed fish and every spawner is found."""
        self._is_census = is_census
        self.random = random
        self._last_year = fishery[-1].year
        self._species = 1
        self._fishery: dict[tuple[int, int], list[Opening]] = defaultdict(list)
        self._lengths = np.random.default_rng(0)
        self.tables: Tables = defaultdict(list)
        for opening in fishery:
            self._fishery[opening.year, opening.month].append(opening)
            row = asdict(opening)
            self.tables["fishery"].append({k: v for k, v in row.items() if k != "contact_rate"})
        for age, month in ((age, month) for age in range(2, 6) for month in range(1, 13)):
            size = size_at_age(age, month)
            self.tables["size_at_age"].append(
                {"age": age, "month": month, "mean": size.mean, "sd": size.stdev}
            )

    def untagged(self, brood_year: int, young: int, biology: Biology) -> Cohort:
        """A brood that lives through the same fishery, and leaves no record."""
        return live(
            brood_year, released=young, biology=biology, fishery=self._fishery, draw=self._draw
        )

    def release(
        self,
        hatchery: str,
        brood_year: int,
        tagged: int,
        untagged: int,
        biology: Biology,
        locations: Mapping[str, str] | None = None,
    ) -> Cohort:
        """`locations` gives the RMIS location code of each area, for a stock that is not Californian."""
        cohort = self.untagged(brood_year, tagged, biology)
        self.record(hatchery, brood_year, cohort=cohort, untagged=untagged, locations=locations)
        return cohort

    def record(
        self,
        hatchery: str,
        brood_year: int,
        cohort: Cohort,
        untagged: int,
        locations: Mapping[str, str] | None,
    ) -> None:
        biology = cohort.biology
        tagged = cohort.released
        tag_code = f"99{len(self.tables['releases']):04}"
        years, month = divmod(biology.birth_month - 1 + biology.months_held, 12)
        released = f"{brood_year + 1 + years}{month + 1:02}01" if biology.months_held else ""
        self._species = biology.species
        self.tables["releases"].append(
            {
                "format_version": "4.1",
                "reporting_agency": AGENCY,
                "tag_code_or_release_id": tag_code,
                "species": biology.species,
                "last_release_date": released,
                "run": 4,
                "brood_year": brood_year,
                "hatchery_location_code": hatchery,
                "hatchery_location_name": f"Simulated hatchery {hatchery}",
                "stock_location_code": hatchery,
                "cwt_1st_mark": "5000",
                "cwt_1st_mark_count": tagged,
                "non_cwt_1st_mark": "0000",
                "non_cwt_1st_mark_count": untagged,
            }
        )
        for opening, landed in cohort.landings:
            code = _FISHERY_CODES[opening.sector]
            place = locations[opening.area] if locations else f"6MO{opening.area}"
            self._sample(
                tag_code,
                landed,
                rate=SAMPLING_RATE,
                fishery=code,
                year=opening.year,
                month=opening.month,
                place=place,
                length=partial(self._legal_length, brood_year, opening),
            )
        for age in AGES:
            caught = cohort.river_harvest[age]
            self._sample(
                tag_code,
                caught,
                rate=SAMPLING_RATE,
                fishery=46,
                year=brood_year + age,
                month=7,
                place=hatchery,
            )
            at_hatchery = self._draw(cohort.spawners(age), HATCHERY_SHARE)
            self._sample(
                tag_code,
                at_hatchery,
                rate=1,
                fishery=50,
                year=brood_year + age,
                month=7,
                place=hatchery,
            )
            self._sample(
                tag_code,
                cohort.spawners(age) - at_hatchery,
                rate=CARCASS_RATE,
                fishery=54,
                year=brood_year + age,
                month=7,
                place=hatchery,
            )

    def _legal_length(self, brood_year: int, opening: Opening) -> int:
        """Fork length in millimeters."""
        size = size_at_age(opening.year - brood_year + 1, opening.month)
        inches = size.inv_cdf(
            min(self._lengths.uniform(size.cdf(opening.size_limit), 1), 1 - 1e-12)
        )
        return math.ceil((25.4 * inches - 26.504) / 1.0403)

    def _draw(self, fish: float, probability: float) -> float:
        return int(self.random.binomial(int(fish), probability))

    def _sample(
        self,
        tag_code: str,
        fish: float,
        *,
        rate: float,
        fishery: int,
        year: int,
        month: int,
        place: str,
        length: Callable[[], int] | None = None,
    ) -> None:
        recoveries = self.tables["recoveries"]
        rate = 1 if self._is_census else rate
        for _ in range(int(self._draw(fish, rate)) if year <= self._last_year else 0):
            recoveries.append(
                {
                    "format_version": "4.1",
                    "reporting_agency": AGENCY,
                    "recovery_id": f"S{len(recoveries)}",
                    "species": self._species,
                    "run_year": year,
                    "recovery_date": f"{year}{month:02}15",
                    "fishery": fishery,
                    "recovery_location_code": place,
                    "adclip_selective_fishery": "S"
                    if fishery == 40 and place in SELECTIVE_PLACES
                    else "N",
                    "length": length() if length else "",
                    "tag_status": 1,
                    "tag_code": tag_code,
                    "sample_type": 1,
                    "estimated_number": 1 / rate,
                }
            )
