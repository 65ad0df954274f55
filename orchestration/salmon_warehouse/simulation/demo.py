"""The simulated part of the demo."""

import csv
import io
from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from salmon_warehouse.simulation import river
from salmon_warehouse.simulation.aggregates import Basin
from salmon_warehouse.simulation.assessment import annual_assessment
from salmon_warehouse.simulation.management import managed_stock
from salmon_warehouse.simulation.natural import natural_river
from salmon_warehouse.simulation.ocean import AGES, Biology, Cohort, simulate_fishery
from salmon_warehouse.simulation.programs import Coast, Program
from salmon_warehouse.simulation.runs import RickerStock
from salmon_warehouse.simulation.tags import NORTHERN_LOCATIONS, Tables, TagProgram

_SEED = 20
_YEARS = range(1990, 2023)
_BROODS = range(2007, 2021)
_STOCKS = {"SIMA": Biology(3, (0.08, 0.9, 1), 0.008), "SIMB": Biology(6, (0.04, 0.5, 1), 0.007)}
_PROGRAMS = (
    Program("9FSIMA", survival=0.005, untagged=200_000),
    Program("9FSIMA", survival=0.01, stray_share=0.4, is_trucked=True, tagged=15_000),
    Program(
        "9FSIMB",
        survival=0.02,
        marine_share=0.3,
        species=2,
        tagged=10_000,
        is_paired=True,
        untagged=50_000,
    ),
)
_WEIR_STOCK = RickerStock(
    ages={3: 0.1, 4: 0.6, 5: 0.3},
    first_spawner_age=4,
    closed_years=range(2008, 2010),
    flow_effect=0.2,
)
_UNREPORTED = ("9FSIMA HAT", 2013)
"""The hatchery and run year whose returns the programs' recoveries lack."""
_NO_COHO_TROLLING = (2008, 2009)
_SURVEYED_ESCAPEMENT = 3000
_SEASONS = {
    "full": (range(4, 11), 20),
    "short": (range(7, 10), 20),
    "full, 24 in limit": (range(4, 11), 24),
}


def simulated_files() -> dict[str, bytes]:
    """The content of each file of the demo's `simulated` folder."""
    random = np.random.default_rng(_SEED)
    program = TagProgram(list(simulate_fishery(_YEARS, random)), random)
    tables = program.tables
    runs: dict[int, dict[int, float]] = defaultdict(dict)
    cohorts: dict[str, dict[int, Cohort]] = defaultdict(dict)
    for hatchery, usual in _STOCKS.items():
        for brood_year in _BROODS:
            biology = replace(
                usual, early_life_survival=usual.early_life_survival * random.lognormal(0, 0.4)
            )
            cohort = program.release(
                hatchery, brood_year, tagged=150_000, untagged=50_000, biology=biology
            )
            cohorts[hatchery][brood_year] = cohort
            rates = {name: round(rate, 5) for name, rate in cohort.rates().items()}
            tables["true_rates"].append({"hatchery": hatchery, "brood_year": brood_year, **rates})
            for age in AGES if hatchery == "SIMB" else ():
                runs[brood_year + age][age] = 20 * cohort.run[age]

    surveyed = [row for row in tables["recoveries"] if row["recovery_location_code"] == "SIMA"]
    tables["carcasses"] = [
        row for year in range(2019, 2023) for row in river.carcass_records(surveyed, year, random)
    ]
    tables |= river.carcass_survey(_SURVEYED_ESCAPEMENT, random)
    tables |= river.scale_reads({year: runs[year] for year in range(2013, 2023)}, random)
    tables |= river.escapement_and_production(range(1983, 2023), random)
    tables |= _management(tables["true_rates"], random)
    tables |= _northern_stocks(program)
    river_tables, natural = natural_river(
        program, tagged=cohorts["SIMB"], untagged_per_tagged=1 / 3, biology=_STOCKS["SIMB"]
    )
    tables |= river_tables
    tables |= annual_assessment(
        tables, hatchery="SIMB", tagged=cohorts["SIMB"], natural=natural, fish_per_tagged=4 / 3
    )
    tables |= managed_stock(range(1990, 2022), random)
    for row in tables["covariates"]:
        row["length"] = round(random.normal(780, 70))
    # The limits before these were the defaults. Leaving them out keeps made-up rules off real fish.
    tables["size_limits"] = [
        {name: row[name] for name in ("year", "month", "area", "sector", "size_limit")}
        for row in tables["fishery"]
        if row["year"] >= 2006
    ]
    programs = Coast(np.random.default_rng(_SEED), _YEARS[-1]).run(_PROGRAMS, range(2002, 2021))
    programs["recoveries"] = _with_a_gap_and_a_closure(programs["recoveries"])
    tables |= {
        f"programs_{name}".replace("programs_true_", "true_"): rows
        for name, rows in programs.items()
    }
    tables["survey_conditions"] = river.survey_conditions(
        range(2011, 2023), np.random.default_rng(_SEED)
    )
    tables["runs"] = _WEIR_STOCK.runs(range(1983, 2023), np.random.default_rng(_SEED))
    tables |= Basin().tables(range(1983, 2023), np.random.default_rng(_SEED + 1))
    return {f"{name}.csv": csv_bytes(rows) for name, rows in tables.items()}


def _with_a_gap_and_a_closure(recoveries: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Anglers take the coho of the closed troll fishery, so that the programs' true rates still hold."""
    troll, sport, coho = 10, 40, 2
    return [
        row | {"fishery": sport}
        if (row["fishery"], row["species"]) == (troll, coho)
        and row["run_year"] in _NO_COHO_TROLLING
        else row
        for row in recoveries
        if (row["recovery_location_code"], row["run_year"]) != _UNREPORTED
    ]


def _northern_stocks(program: TagProgram) -> Tables:
    listed = []
    for stock, maturation in (("simulated_north", 0.35), ("simulated_sound", 0.6)):
        for brood_year in range(2008, 2019):
            biology = Biology(11, (0.05, maturation, 1), 0.012)
            program.release(
                stock[-5:].upper(),
                brood_year,
                tagged=60_000,
                untagged=0,
                biology=biology,
                locations=NORTHERN_LOCATIONS,
            )
            code = program.tables["releases"][-1]["tag_code_or_release_id"]
            listed.append({"stock": stock, "brood_year": brood_year, "tag_code": code})
    rates = [
        {
            "fishery_group": f"{place}_{gear}",
            "from_year": 1990,
            "sublegal_mortality": mortality,
            "dropoff": 0.05,
        }
        | {f"pnv_{age}": share for age, share in enumerate(undersized, 2)}
        for place in ("seak", "wcvi", "n_falcon")
        for gear, mortality, undersized in (
            ("troll", 0.26, (0.8, 0.1, 0, 0)),
            ("sport", 0.14, (0.4, 0, 0, 0)),
        )
    ]
    return {"tag_list": listed, "incidental_rates": rates}


def _management(true_rates: list[dict[str, Any]], random: np.random.Generator) -> Tables:
    seasons = [
        {
            "season": name,
            "month": month,
            "area": area,
            "sector": sector,
            "days_open": days,
            "size_limit": size,
        }
        for name, (months, limit) in _SEASONS.items()
        for month in months
        for area in ("SF", "MO")
        for sector, days, size in (("recreational", 20, limit), ("commercial", 10, 26))
        if sector == "recreational" or 5 <= month <= 9
    ]
    index = [
        {
            "year": row["brood_year"] + 2,
            "value": round(1.8 * row["impact_rate_3"] * random.lognormal(0, 0.1), 3),
        }
        for row in true_rates
        if row["hatchery"] == "SIMA"
    ]
    return {"seasons": seasons, "harvest_index": index}


def csv_bytes(rows: list[dict[str, Any]]) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()
