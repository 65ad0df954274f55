"""The work of a refresh: load, build, validate, and write the outputs beside the last ones."""

import shutil
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from salmon_warehouse.common.catalog import published_tables
from salmon_warehouse.common.console import Progress
from salmon_warehouse.common.database import Connection, connect, has_large_inputs
from salmon_warehouse.common.errors import InputError
from salmon_warehouse.common.outputs import DBT_ARTIFACTS, EXPORTS, REPORT, WAREHOUSE
from salmon_warehouse.common.subprocesses import Child
from salmon_warehouse.ingest.files import InputFiles
from salmon_warehouse.ingest.loader import load_study
from salmon_warehouse.pipeline.dbt_process import Dbt
from salmon_warehouse.pipeline.extensions import Extensions, custom_tables, find_extensions
from salmon_warehouse.pipeline.history import load_history, record_refresh
from salmon_warehouse.pipeline.plan import plan_for
from salmon_warehouse.pipeline.problems import build_error
from salmon_warehouse.pipeline.publishing.exports import write_exports
from salmon_warehouse.pipeline.publishing.summary import summarize
from salmon_warehouse.pipeline.publishing.warehouse_file import complete_tables, write_warehouse
from salmon_warehouse.pipeline.shared_parse import borrow_parse, share_parse
from salmon_warehouse.pipeline.validation.batches import (
    Batch,
    own_batches,
    raw_batches,
    table_batches,
)
from salmon_warehouse.pipeline.validation.process import await_verdict
from salmon_warehouse.pipeline.workspace import DATABASE, SELECTOR, write_project
from salmon_warehouse.study.file import StudyFile


def load_database(
    database: Path,
    study_file: StudyFile,
    files: InputFiles,
    last: Path | None,
    progress: Progress,
    **settings: Any,
) -> None:
    """Make a database that is new or from the cache ready for dbt, with the history of the `last` warehouse."""
    with (
        progress.stage("Loading the inputs"),
        connect(database, **settings) as connection,
    ):
        load_history(connection, last, database.parent)
        loaded = load_study(connection, study_file, files, database.parent, progress.detail)
        if loaded.problems:
            raise InputError(*loaded.problems)
        record_refresh(connection, study_file, files)


@dataclass(frozen=True)
class Workers:
    """The processes that start up while we work. Calling one of the last two starts it, if need be."""

    dbt: Dbt
    validation: Callable[[], Child]
    report: Callable[[], Child]


def build_outputs(
    study_file: StudyFile,
    files: InputFiles,
    last: Path,
    staged: Path,
    workers: Workers,
    progress: Progress,
    *,
    lineage: bool,
) -> dict[str, Any]:
    """Fill `staged` with validated outputs that are ready to publish, and return their summary."""
    dbt = workers.dbt
    name = study_file.study.name
    database = dbt.scratch / DATABASE
    plan = plan_for(study_file.study)
    extensions = find_extensions(study_file)
    project = write_project(dbt.scratch, plan, extensions)
    if not extensions:
        borrow_parse(dbt.target)
    dbt.parse(project)
    (staged / REPORT).mkdir(parents=True)
    load_database(database, study_file, files, last, progress)
    with connect(database) as connection:
        # A large model needs all the memory, and uses every core by itself.
        options = [
            f"--selector={SELECTOR}",
            *(["--threads=1"] if has_large_inputs(connection) else []),
        ]
    with progress.stage("Building and testing the models"):
        validation = workers.validation()
        report = workers.report()
        findings = dbt.build(options, progress.detail, lineage=lineage)
    with connect(database) as connection:
        if failures := [finding for finding in findings if finding.status != "warn"]:
            raise build_error(connection, failures, study_file.path.name, extensions)
        with progress.stage("Validating the tables, and writing the exports and the report"):
            _keep_artifacts(dbt, staged)
            if not extensions:
                share_parse(dbt.target)
            custom = custom_tables(connection, dbt.target / "manifest.json") if extensions else []
            complete_tables(connection, plan, custom, findings)
            tables = [*published_tables(), *custom]
            batches = _batches(connection, dbt.scratch / "batches", extensions)
            validation.go(study_name=name, batches=[asdict(batch) for batch in batches])
            # The report needs this file and uses one core, so the exports wait and then take the others.
            write_warehouse(connection, tables, staged / WAREHOUSE)
            report.go()
            with connection.cursor() as cursor, ThreadPoolExecutor(1) as thread:
                exporting = thread.submit(
                    write_exports, cursor, tables, staged / EXPORTS, study_file.study
                )
                # First, since a table that is invalid may be why it cannot be exported.
                for warning in await_verdict(validation):
                    progress.note(warning)
                exporting.result()
            list(report.messages())
        return summarize(connection, has_stocks=bool(study_file.study.stocks))


def _batches(connection: Connection, folder: Path, extensions: Extensions | None) -> list[Batch]:
    folder.mkdir()
    own = own_batches(connection, extensions.suites, folder) if extensions else []
    return [*raw_batches(connection, folder), *table_batches(connection, folder), *own]


def _keep_artifacts(dbt: Dbt, staged: Path) -> None:
    (staged / DBT_ARTIFACTS).mkdir()
    for name in ("manifest.json", "run_results.json"):
        shutil.copyfile(dbt.target / name, staged / DBT_ARTIFACTS / name)
    if dbt.lineage_page.exists():
        dbt.lineage_page.rename(staged / REPORT / "lineage.html")
