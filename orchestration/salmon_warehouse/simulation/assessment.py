"""The files of one simulated stock's annual assessment, as they stood in two successive years."""

from collections.abc import Mapping
from typing import Any

from salmon_warehouse.simulation.ocean import AGES, HATCHERY_SHARE, Cohort
from salmon_warehouse.simulation.tags import Tables

_LAST_RUN = 2022
_UNREPORTED_SURVEYS = (2015, 2016)
"""The years whose spawning-ground tags were never reported."""
_REVISED_YEAR = 2018
_REVISION = 1.3
"""That year's troll expansions were at first too low by this factor."""
_TROLL = 10
_SPAWNING_GROUND = 54


def annual_assessment(
    tables: Tables,
    hatchery: str,
    tagged: Mapping[int, Cohort],
    natural: Mapping[int, Cohort],
    fish_per_tagged: float,
) -> Tables:
    """`tables` has the releases and recoveries of all hatcheries. The cohorts are by brood year."""
    codes = {
        row["tag_code_or_release_id"]
        for row in tables["releases"]
        if row["hatchery_location_code"] == hatchery
    }
    recoveries = [
        row
        for row in tables["recoveries"]
        if row["tag_code"] in codes
        and not (row["fishery"] == _SPAWNING_GROUND and row["run_year"] in _UNREPORTED_SURVEYS)
    ]
    first_download = [_as_first_reported(row) for row in recoveries if row["run_year"] < _LAST_RUN]
    revised = [row for row in recoveries if row["run_year"] == _REVISED_YEAR]
    newest = [row for row in recoveries if row["run_year"] == _LAST_RUN]

    runs = []
    counts = []
    for year in range(min(tagged) + AGES[0], _LAST_RUN + 1):
        spawners = 0.0
        for age in (age for age in AGES if year - age in tagged):
            own, wild = tagged[year - age], natural[year - age]
            fish = own.run[age] * fish_per_tagged + wild.run[age]
            runs.append({"year": year, "age": age, "fish": round(fish)})
            spawners += own.spawners(age) * fish_per_tagged * (1 - HATCHERY_SHARE)
            spawners += wild.spawners(age)
        site = {"site": "River", "location_code": hatchery, "fishery": _SPAWNING_GROUND}
        counts.append({"year": year, **site, "fish": round(spawners)})
    return {
        "assessment_recoveries": first_download,
        "assessment_revision": [row | {"submission_date": "20221001"} for row in revised],
        "assessment_new_year": [row | {"submission_date": "20230201"} for row in newest],
        "assessment_counts": counts,
        "assessment_runs": runs,
    }


def _as_first_reported(row: dict[str, Any]) -> dict[str, Any]:
    is_revised = row["fishery"] == _TROLL and row["run_year"] == _REVISED_YEAR
    expansion = row["estimated_number"] / (_REVISION if is_revised else 1)
    return row | {"estimated_number": expansion, "submission_date": "20220201"}
