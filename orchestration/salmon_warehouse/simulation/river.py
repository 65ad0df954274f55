"""Simulated river data: a carcass survey, carcass records, scales, escapement and production."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any

import numpy as np

from salmon_warehouse.simulation.ocean import AGES
from salmon_warehouse.simulation.tags import Tables

Row = dict[str, Any]

CAPTURE = 0.35
PERSISTENCE = 0.7
LOG_ALPHA = 1.6
BETA = 1 / 130_000
READING = np.array([[0.92, 0.08, 0], [0.03, 0.9, 0.07], [0, 0.22, 0.78]])


def carcass_survey(
    escapement: int, random: np.random.Generator, unevenness: float = 0, periods: int = 12
) -> Tables:
    """Carcasses arrive in a pulse. Of those first found, a third are chopped untagged.

    Females, which are every other carcass, are easier to find by the share `unevenness`, and males harder.
    """
    histories = []
    sexes = []
    chops = [0] * periods
    for number, arrival in enumerate(1 + (periods - 4) * random.beta(3, 3, escapement)):
        capture = CAPTURE * (1 + unevenness * (-1) ** number)
        history = [0] * periods
        first = int(np.ceil(arrival))
        is_there = random.uniform() < PERSISTENCE ** (first - arrival)
        for period in range(first, periods):
            if is_there and random.uniform() < capture:
                history[period] = 2 if random.uniform() < (0.5 if any(history) else 1 / 3) else 1
            is_there = is_there and history[period] != 2 and random.uniform() < PERSISTENCE
        if 1 in history:
            histories.append(history)
            sexes.append({"id": len(histories), "sex": "FM"[number % 2]})
        elif 2 in history:
            chops[history.index(2)] += 1

    def rows(counts: list[list[int]]) -> list[Row]:
        return [
            {"id": number, **{str(period): code for period, code in enumerate(row, 1)}}
            for number, row in enumerate(counts, 1)
        ]

    return {"histories": rows(histories), "chops": rows([chops]), "covariates": sexes}


def carcass_records(recoveries: list[Row], year: int, random: np.random.Generator) -> Iterator[Row]:
    """A record of each tagged carcass of a year, and of twice as many natural-origin ones."""
    tags = [
        row["tag_code"] for row in recoveries if row["fishery"] == 54 and row["run_year"] == year
    ]
    for tag_code in [*tags, *[""] * (2 * len(tags))]:
        is_female = random.uniform() < 0.6
        is_small = not tag_code and not is_female and random.uniform() < 0.2
        yield {
            "recovery_date": date(year, 7, 5)
            + timedelta(round(random.normal(5 if tag_code else 0, 13))),
            "adipose_fin": "absent" if tag_code else "present",
            "sex": "F" if is_female else "M",
            "condition": "fresh" if random.uniform() < 0.7 else "non-fresh",
            "spawn_status": ("unspawned" if random.uniform() < 0.03 else "spawned")
            if is_female
            else "",
            "fork_length": round(random.normal(550 if is_small else 740 if is_female else 830, 45)),
            "river_mile": round(25 * random.beta(6 if tag_code else 3.5, 1.6), 1),
            "tag_code": tag_code,
        }


def scale_reads(runs: dict[int, dict[int, float]], random: np.random.Generator) -> Tables:
    """Scales of each year's run by age, read with error, and others of known age."""
    tables: Tables = {"scale_reads": [], "scale_escapement": []}
    for year, by_age in runs.items():
        fish = np.array([by_age[age] for age in AGES])
        tables["scale_escapement"].append({"year": year, "escapement": round(fish.sum())})
        for age, errors, unknown in zip(
            AGES, READING, random.multinomial(250, fish / fish.sum()), strict=True
        ):
            for known_age in [0] * unknown + [age] * 25:
                read_age = random.choice(AGES, p=errors)
                tables["scale_reads"].append(
                    {"year": year, "known_age": known_age, "read_age": read_age}
                )
    return tables


def escapement_and_production(years: range, random: np.random.Generator) -> Tables:
    """A basin with two hatcheries and a Ricker stock, whose forecasts run high."""
    tables: Tables = {name: [] for name in ("escapement", "spawner_recruit", "outcomes", "origin")}
    for year in years:
        total = random.lognormal(np.log(90_000), 0.6)
        flow = random.normal()
        upper, lower, river = np.round(total * random.dirichlet([3, 2.2, 5]))
        total = upper + lower + river
        recruits = river * np.exp(LOG_ALPHA - BETA * river + 0.25 * flow + random.normal(0, 0.3))
        tables["escapement"].append(
            {
                "year": year,
                "total": total,
                "upper_hatchery": upper,
                "lower_hatchery": lower,
                "river": river,
            }
        )
        tables["spawner_recruit"].append(
            {
                "brood_year": year,
                "spawners": river,
                "recruits": round(recruits),
                "flow": round(flow, 2),
            }
        )
        tables["outcomes"].append(
            {
                "year": year,
                "preseason": round(total * random.lognormal(0.2, 0.3), -2),
                "postseason": total,
            }
        )
        for site, fish, natural in (
            ("upper hatchery", upper, 1),
            ("lower hatchery", lower, 2),
            ("river", river, 9),
        ):
            share = round(random.beta(natural * 2, 18), 2)
            tables["origin"].append(
                {"year": year, "site": site, "escapement": fish, "natural_share": share}
            )
    return tables


def survey_conditions(years: range, random: np.random.Generator) -> list[dict[str, float]]:
    """Each foot of visibility adds 0.03 to the share of the run observed."""
    depths = random.uniform(6, 14, len(years)).round(1)
    shares = 0.2 + 0.03 * depths + random.normal(0, 0.03, len(years))
    return [
        {
            "year": year,
            "secchi_depth": depth,
            "carcasses": random.binomial(4000, share),
            "run_size": 4000,
        }
        for year, depth, share in zip(years, depths, shares, strict=True)
    ]
