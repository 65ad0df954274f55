"""Give an analyst a copy of the dbt project on a loaded study, to run and extend with plain dbt."""

from itertools import count
from pathlib import Path

import duckdb

from salmon_warehouse.common.catalog import CUSTOM
from salmon_warehouse.common.console import Progress
from salmon_warehouse.common.database import STORAGE_VERSION, connect
from salmon_warehouse.common.errors import UsageError
from salmon_warehouse.ingest.files import find_files
from salmon_warehouse.pipeline.extensions import find_extensions
from salmon_warehouse.pipeline.plan import plan_for
from salmon_warehouse.pipeline.publishing.backups import objects_in
from salmon_warehouse.pipeline.steps import load_database
from salmon_warehouse.pipeline.workspace import is_workspace, write_project
from salmon_warehouse.study.file import StudyFile

_MADE_BY_DBT = (
    "models/**/*.sql",
    "models/**/*.py",
    "python_models/tables/**/*.py",
    "seeds/**/*.csv",
    "dbt_project/dbt_packages/**/*.sql",
    "dbt_project/dbt_packages/**/*.py",
)
"""The files whose names are those of tables."""


def write_workspace(study_file: StudyFile, folder: Path, progress: Progress) -> None:
    """Load the study into `folder`. Project files that are there already are left as they are."""
    _require_no_other_project(folder)
    folder.mkdir(parents=True, exist_ok=True)
    loading = folder / ".salmon-warehouse-loading.duckdb"
    loading.unlink(missing_ok=True)
    try:
        files = find_files(study_file)
        load_database(
            loading,
            study_file,
            files,
            None,
            progress,
            storage_compatibility_version=STORAGE_VERSION,
        )
        _keep_own_objects(folder, loading, progress)
        (folder / "build.duckdb.wal").unlink(missing_ok=True)
        loading.replace(folder / "build.duckdb")
    finally:
        loading.unlink(missing_ok=True)
    write_project(folder, plan_for(study_file.study), find_extensions(study_file))


def _keep_own_objects(folder: Path, loading: Path, progress: Progress) -> None:
    """Set the last database aside if it has something that neither `load` nor dbt would make again."""
    last = folder / "build.duckdb"
    if not last.exists():
        return
    with connect(loading, read_only=True) as connection:
        loaded = objects_in(connection)
    models = {path.stem for pattern in _MADE_BY_DBT for path in folder.glob(pattern)}
    try:
        with connect(last) as connection:
            own = [
                name
                for kind, schema, name in objects_in(connection)
                if (kind, schema, name) not in loaded
                and (name not in models or schema not in ("main", CUSTOM))
            ]
    except duckdb.Error as error:
        raise UsageError(
            f"{last} cannot be opened, and is left as it is. Close it, or move it. {error}"
        ) from None
    if own:
        names = (folder / f"build-{number}.duckdb" for number in count(1))
        kept = last.rename(next(name for name in names if not name.exists()))
        progress.note(f"The last database has your own {', '.join(own)}, and is kept as {kept}.")


def _require_no_other_project(folder: Path) -> None:
    for name in ("build.duckdb", "dbt_project"):
        if (folder / name).exists() and not is_workspace(folder):
            raise UsageError(
                f"{folder / name} was not made by `load`, and is left as it is. Choose another folder."
            )
