"""Pieces of work that run in a process of their own, so that their memory can be measured."""

import os
import pickle
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from salmon_tables import SCHEDULER_VARIABLE
from salmon_warehouse.building.direct import DirectBuild, Models
from salmon_warehouse.building.plan import plan_for
from salmon_warehouse.building.scratch import loaded_study
from salmon_warehouse.common.console import Progress
from salmon_warehouse.study.file import read_study


@contextmanager
def models_of(study: Path, *names: str) -> Iterator[DirectBuild]:
    study_file = read_study(study)
    with loaded_study(study_file, Models(plan_for(study_file.study)), Progress()) as (
        build,
        loaded,
    ):
        assert not loaded.problems, loaded.problems
        build.build(*names)
        yield build


def reconstruct(study: Path) -> None:
    """From the files to the rates, with none of dbt's fixed costs to flatter the scaling."""
    with models_of(study, "cohort_rates"):
        pass


def to_ledger(study: Path) -> None:
    """Load, and have dbt build and test the ledger, with the rates that one of its tests needs."""
    from salmon_warehouse.building.dbt_process import start_dbt
    from salmon_warehouse.building.pipeline import build_before_dbt, load_database
    from salmon_warehouse.loading.files import find_files

    study_file = read_study(study)
    with tempfile.TemporaryDirectory() as folder:
        database = Path(folder) / "build.duckdb"
        with start_dbt(database, plan_for(study_file.study), Path(folder)) as dbt:
            load_database(database, study_file, find_files(study_file), None, Progress())
            tables = ["recovery_ledger", "cohort_rates", "fishery_rates"]
            remaining, built = build_before_dbt(dbt, study_file, tables, Progress())
            failures = dbt.build(remaining, built, lambda name: None)
        assert not failures, failures


def hindcast(saved_model: Path) -> None:
    from salmon_tables.hindcasts import hindcast_rows

    hindcast_rows(pickle.loads(saved_model.read_bytes()))


def resample(saved_tasks: Path, scheduler: str = "") -> None:
    from salmon_tables.cohorts import run_tasks

    os.environ[SCHEDULER_VARIABLE] = scheduler
    run_tasks(pickle.loads(saved_tasks.read_bytes()))


if __name__ == "__main__":
    globals()[sys.argv[1]](Path(sys.argv[2]), *sys.argv[3:])
