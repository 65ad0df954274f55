"""A study loaded into a database that is gone afterwards, for the commands that write nothing."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from salmon_warehouse.common.console import Progress
from salmon_warehouse.common.database import connect
from salmon_warehouse.ingest.files import find_files
from salmon_warehouse.ingest.input_specs import kinds
from salmon_warehouse.ingest.loader import Loaded, load_study
from salmon_warehouse.pipeline.history import load_history, record_refresh
from salmon_warehouse.pipeline.quick_runner import Models, QuickBuild
from salmon_warehouse.study.file import StudyFile

_MOST_BYTES_IN_MEMORY = 20_000_000


@contextmanager
def loaded_study(
    study_file: StudyFile, models: Models, progress: Progress, only_for: list[str] | None = None
) -> Iterator[tuple[QuickBuild, Loaded]]:
    """With `only_for`, only the inputs that those models read are loaded."""
    sources = study_file.sources()
    if only_for is not None:
        read = {name.removesuffix("_cells") for name in models.sources(only_for)}
        sources = [source for source in sources if f"raw.{kinds()[source.kind].table}" in read]
    files = find_files(study_file, sources)
    is_small = sum(file.path.stat().st_size for file in files.found) < _MOST_BYTES_IN_MEMORY
    with (
        tempfile.TemporaryDirectory(prefix="salmon-warehouse-") as folder,
        connect(
            ":memory:" if is_small else Path(folder) / "build.duckdb", temp_directory=folder
        ) as connection,
    ):
        with progress.stage("Loading the inputs"):
            loaded = load_study(connection, study_file, files, Path(folder), progress.detail)
            load_history(connection, None, Path(folder))
            record_refresh(connection, study_file, files)
        yield QuickBuild(connection, models, progress.detail), loaded
