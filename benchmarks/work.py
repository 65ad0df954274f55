"""Pieces of work that run in a process of their own, so that their memory can be measured."""

import os
import pickle
import sys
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


def hindcast(saved_model: Path) -> None:
    from salmon_tables.hindcasts import hindcast_rows

    hindcast_rows(pickle.loads(saved_model.read_bytes()))


def resample(saved_tasks: Path, scheduler: str = "") -> None:
    from salmon_tables.cohorts import run_tasks

    os.environ[SCHEDULER_VARIABLE] = scheduler
    run_tasks(pickle.loads(saved_tasks.read_bytes()))


if __name__ == "__main__":
    globals()[sys.argv[1]](Path(sys.argv[2]), *sys.argv[3:])
