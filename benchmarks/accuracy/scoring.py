"""Run a simulated study through the loader and models, and score its results."""

import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import yaml
from numpy.typing import ArrayLike

from benchmarks.work import models_of
from salmon_tables.relations import Row, rows
from salmon_warehouse.simulation.demo import csv_bytes
from salmon_warehouse.simulation.tags import Tables

ENDS = ("", "_lower", "_upper")


def results(study: dict[str, Any], tables: Tables, *models: str) -> list[list[Row]]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "study.yml").write_text(yaml.safe_dump({"format": 2, **study}))
        for table, records in tables.items():
            (folder / f"{table}.csv").write_bytes(csv_bytes(records))
        with models_of(folder, *models) as built:
            return [rows(built.ref(model)) for model in models]


def held(lower: ArrayLike, upper: ArrayLike, truth: ArrayLike) -> str:
    """The share of intervals that hold the truth. A missing upper limit is unbounded."""
    low, high, true = np.broadcast_arrays(
        *(np.array(one, dtype=float) for one in (lower, upper, truth))
    )
    holds = (low - 1e-9 <= true) & ~(true > high + 1e-9)
    return f"{holds[~np.isnan(low + true)].mean():.0%}"


def held_by(found: list[Row], name: str, truth: ArrayLike) -> str:
    """The same for the intervals of one column of these rows."""
    lower, upper = (
        np.array([row.get(name + end) for row in found], dtype=float) for end in ENDS[1:]
    )
    return held(lower, upper, truth)


def heading(*names: str) -> None:
    print()
    line(*names)
    print("|---" * len(names) + "|")


def line(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
