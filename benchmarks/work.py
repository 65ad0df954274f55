"""Pieces of work that run in a process of their own, so that their memory can be measured."""

import os
import pickle
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from salmon_tables import SCHEDULER_VARIABLE
from salmon_warehouse.common.console import Progress
from salmon_warehouse.ingest.studies import read_study
from salmon_warehouse.pipeline.plan import plan_for
from salmon_warehouse.pipeline.quick_runner import Models, QuickBuild
from salmon_warehouse.pipeline.scratch import loaded_study


@contextmanager
def models_of(study: Path, *names: str) -> Iterator[QuickBuild]:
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
    from salmon_warehouse.ingest.files import find_files
    from salmon_warehouse.pipeline.dbt_process import start_dbt
    from salmon_warehouse.pipeline.steps import load_database
    from salmon_warehouse.pipeline.workspace import DATABASE, write_project

    study_file = read_study(study)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with start_dbt(folder, folder) as dbt:
            dbt.parse(write_project(folder, plan_for(study_file.study), None))
            load_database(folder / DATABASE, study_file, find_files(study_file), None, Progress())
            wanted = "--select=+recovery_ledger +cohort_rates +fishery_rates"
            options = [
                wanted,
                "--indirect-selection=cautious",
                "--exclude=test_type:unit",
                "--threads=1",
            ]
            failures = dbt.build(options, lambda name: None)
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
