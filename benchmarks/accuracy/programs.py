"""Survival, straying, hatchery share and the tagging design, against simulated programs."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import yaml

from benchmarks.work import models_of
from salmon_warehouse.common.database import Connection
from salmon_warehouse.simulation.demo import csv_bytes
from salmon_warehouse.simulation.programs import Coast, Program
from salmon_warehouse.simulation.tags import Tables

PROGRAMS = (
    Program("9FSIMA", survival=0.005),
    Program("9FSIMA", survival=0.01, stray_share=0.4, is_trucked=True, tagged=15_000),
    Program("9FSIMB", survival=0.02, marine_share=0.3, species=2, tagged=10_000, pond_cv=0.18),
    Program("9FSIMC", survival=0.002, stray_share=0.15, codes=1),
)
PAIRED = Program("9FSIMA", survival=0.005, codes=1, pond_cv=0.15, is_paired=True, untagged=400_000)
_TABLES = (
    "double_index_broods",
    "hatchery_contributions",
    "program_broods",
    "tag_survival",
    "hatchery_shares",
    "release_contrasts",
    "tagging_needs",
)
_BROODS = """
    with truth as (
        select program, brood_year, avg(true_programs.{0}) as value
        from true_programs join tag_survival using (tag_code) group by all
    )
    select {0}, {0}_lower, {0}_upper, truth.value from program_broods join truth using (program, brood_year)
    where is_finished
"""
_ESTIMATES = {
    "survival": _BROODS.format("survival"),
    "stray share": _BROODS.format("stray_share"),
    "stray share, without the smallest program": (
        _BROODS.format("stray_share") + "and not contains(program, '9FSIMC')"
    ),
    "mean age": _BROODS.format("mean_age"),
    "hatchery share": """
        select ours.hatchery_share, hatchery_share_lower, hatchery_share_upper, truth.hatchery_share
        from hatchery_shares as ours join true_shares as truth
            on ours.location_code = truth.location_code and run_year = year and ours.species = truth.species::varchar
        where tags > 0
    """,
    "survival ratio": "select survival_ratio, survival_ratio_lower, survival_ratio_upper, 2 from release_contrasts",
}


def write_programs(folder: Path, tables: Tables, **keys: Any) -> Path:
    for name, rows in tables.items():
        (folder / f"{name}.csv").write_bytes(csv_bytes(rows))
    inputs = {
        name: f"{name}.csv"
        for name in ("releases", "recoveries", "locations", "overrides")
        if name in tables
    }
    section = {
        "simulated": True,
        **({"site_totals": "site_totals.csv"} if "site_totals" in tables else {}),
        **keys,
    }
    study = {"format": 2, "max_lag_years": None, "inputs": inputs, "programs": section}
    (folder / "study.yml").write_text(yaml.safe_dump(study))
    return folder


@contextmanager
def estimated(
    programs: Sequence[Program], broods: range, seed: int, ocean_sd: float = 0.5
) -> Iterator[Connection]:
    tables = Coast(np.random.default_rng(seed), broods[-1] + 7).run(
        programs, broods, ocean_sd=ocean_sd
    )
    with (
        tempfile.TemporaryDirectory() as folder,
        models_of(write_programs(Path(folder), tables, data_through=2100), *_TABLES) as build,
    ):
        for name in ("true_programs", "true_shares", "true_catch"):
            build.connection.register(name, pa.Table.from_pylist(tables[name]))
        yield build.connection


_OF_PAIRS = {
    "relative return": f"""
        select relative_return, relative_return_lower, relative_return_upper, {PAIRED.relative_return}
        from double_index_broods where brood_year is not null
    """,
    "contribution with untagged releases": """
        select sum(fish_with_untagged), null, null, any_value(truth.fish)
        from hatchery_contributions join true_catch as truth on run_year = year group by year
    """,
    "hatchery share with untagged releases": """
        select hatchery_share_with_untagged, null, null, truth.hatchery_share
        from hatchery_shares as ours join true_shares as truth on ours.location_code = truth.location_code
            and run_year = year
        where ours.location_code = '9FSIMA'
    """,
}


def coverage(
    broods: range, seed: int = 1, *, of_pairs: bool = False
) -> dict[str, tuple[int, float, float]]:
    """For each estimate: the cases, the relative bias of their sum, and the coverage of the 95% interval."""
    with estimated([PAIRED] if of_pairs else PROGRAMS, broods, seed) as connection:
        found = {
            name: np.array(connection.sql(query).fetchall(), float)
            for name, query in (_OF_PAIRS if of_pairs else _ESTIMATES).items()
        }
    return {
        name: (
            len(rows),
            float(np.nansum(rows[:, 0]) / rows[:, 3].sum() - 1),
            float(np.mean((rows[:, 1] <= rows[:, 3] + 1e-9) & (rows[:, 3] - 1e-9 <= rows[:, 2]))),
        )
        for name, rows in found.items()
    }


def achieved_cv(measure: str, target: float, broods: range, seed: int = 1) -> float:
    """Tag as many fish as the design asks for, in a steady ocean, and measure the spread of the estimates."""
    program = PROGRAMS[0]
    with estimated([program], range(2000, 2010), seed, ocean_sd=0) as connection:
        ((fish, codes),) = connection.execute(
            "select fish_to_tag, coalesce(tag_codes, 1) from tagging_needs where measure = ? and target_cv = ?",
            [measure, target],
        ).fetchall()
    planned = replace(program, tagged=round(fish / codes), codes=codes)
    value = "survival" if measure == "survival" else "1 - escapement_survival / survival"
    with estimated([planned], broods, seed + 1, ocean_sd=0) as connection:
        ((spread,),) = connection.sql(
            f"select stddev({value}) / avg({value}) from program_broods"
        ).fetchall()
    return float(spread)


def main() -> None:
    print("| estimate | cases | bias | coverage |\n|---|---|---|---|")
    broods = range(1901, 2091)
    for name, (cases, bias, covered) in (
        coverage(broods) | coverage(broods, of_pairs=True)
    ).items():
        print(f"| {name} | {cases} | {bias:+.1%} | {f'{covered:.0%}' if covered else ''} |")
    print("\n| design for | wanted CV | achieved CV |\n|---|---|---|")
    for measure in ("survival", "exploitation_rate"):
        for target in (0.1, 0.2):
            print(
                f"| {measure} | {target} | {achieved_cv(measure, target, range(1901, 2091)):.3f} |"
            )
