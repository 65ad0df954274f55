"""Keep a study's database between estimates."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from salmon_warehouse.common.console import Silence
from salmon_warehouse.common.database import Connection
from salmon_warehouse.common.errors import InputError
from salmon_warehouse.ingest.files import find_files
from salmon_warehouse.ingest.loader import insert_settings
from salmon_warehouse.ingest.studies import read_study
from salmon_warehouse.pipeline.incremental_build import IncrementalBuild, Memory
from salmon_warehouse.pipeline.plan import plan_for
from salmon_warehouse.pipeline.quick_runner import Models, QuickBuild, seeds
from salmon_warehouse.pipeline.scratch import loaded_study
from salmon_warehouse.study.file import StudyFile


class StudyDatabase:
    """It loads the files again whenever they, or the keys by which they are read, have changed."""

    def __init__(self) -> None:
        self._open = ExitStack()
        self._loaded: tuple[object, Connection, Memory] | None = None

    def close(self) -> None:
        self._loaded = None
        self._open.close()

    def load(self, study: Path) -> None:
        study_file = read_study(study)
        with self.build(study_file, Models(plan_for(study_file.study)), []):
            pass

    @contextmanager
    def build(
        self, study_file: StudyFile, models: Models, wanted: list[str]
    ) -> Iterator[QuickBuild]:
        study = study_file.study
        files = find_files(study_file)
        # A file can change and keep its size and time, so its content is compared.
        contents = [(file.source, file.label, file.sha256) for file in files.found]
        inputs = contents, files.missing, study.release_columns(), list(study.areas)
        if self._loaded is None or self._loaded[0] != inputs:
            self.close()
            first, loaded = self._open.enter_context(loaded_study(study_file, models, Silence()))
            if loaded.problems:
                self.close()
                raise InputError(*loaded.problems)
            self._loaded = inputs, first.connection, Memory()
        _, connection, memory = self._loaded
        if memory.settings != (settings := repr(list(study.settings()))):
            memory.settings = None
            connection.execute("delete from raw.settings")
            insert_settings(connection, study_file)
            memory.settings = settings
        build = IncrementalBuild(connection, models, memory)
        build.build(*seeds())  # no file can be read once a user's query has run
        yield build
