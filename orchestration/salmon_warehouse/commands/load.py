"""Give an analyst a copy of the dbt project on a loaded study, to run and extend with plain dbt."""

from pathlib import Path

import yaml

from salmon_warehouse.building.pipeline import load_database
from salmon_warehouse.building.plan import plan_for
from salmon_warehouse.building.workspace import copy_project
from salmon_warehouse.common.console import Progress
from salmon_warehouse.loading.files import find_files
from salmon_warehouse.study.file import StudyFile

_VARIABLES = (
    "\n# `salmon-warehouse load` rewrites all that follows, for the sections of the study.\n"
)


def write_workspace(study_file: StudyFile, folder: Path, progress: Progress) -> None:
    """Load the study into `folder`. Project files that are there already are left as they are."""
    folder.mkdir(parents=True, exist_ok=True)
    loading = folder / "loading.duckdb"
    loading.unlink(missing_ok=True)
    try:
        load_database(loading, study_file, find_files(study_file), None, progress)
        (folder / "build.duckdb.wal").unlink(missing_ok=True)
        loading.replace(folder / "build.duckdb")
    finally:
        loading.unlink(missing_ok=True)

    project = copy_project(folder) / "dbt_project.yml"
    own = project.read_text(encoding="utf-8").partition(_VARIABLES)[0]
    variables = yaml.safe_dump({"vars": plan_for(study_file.study).variables}, sort_keys=False)
    project.write_text(own + _VARIABLES + variables, encoding="utf-8")
