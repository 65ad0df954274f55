"""The work of a refresh: load, build, validate, and write the outputs beside the last ones."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from salmon_warehouse.building.dbt_process import Dbt
from salmon_warehouse.building.direct import DirectBuild, Models
from salmon_warehouse.building.problems import build_error, direct_errors
from salmon_warehouse.common.children import Child
from salmon_warehouse.common.console import Progress
from salmon_warehouse.common.database import connect
from salmon_warehouse.common.errors import InputError
from salmon_warehouse.loading.files import InputFiles
from salmon_warehouse.loading.history import load_history, record_refresh
from salmon_warehouse.loading.loader import load_study
from salmon_warehouse.publishing.exports import write_exports
from salmon_warehouse.publishing.names import EXPORTS, REPORT, WAREHOUSE
from salmon_warehouse.publishing.summary import summarise
from salmon_warehouse.publishing.validation_process import await_verdict
from salmon_warehouse.publishing.warehouse_file import write_warehouse
from salmon_warehouse.study.file import StudyFile


def load_database(
    database: Path, study_file: StudyFile, files: InputFiles, last: Path | None, progress: Progress
) -> None:
    """Make a new database that is ready for dbt, with the history of the `last` warehouse."""
    with progress.stage("Loading the inputs"), connect(database) as connection:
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
) -> dict[str, Any]:
    """Fill `staged` with validated outputs that are ready to publish, and return their summary."""
    dbt, name = workers.dbt, study_file.study.name
    (staged / REPORT).mkdir(parents=True)
    load_database(dbt.database, study_file, files, last, progress)
    with progress.stage("Building and testing the models"):
        tables = [table.name for table in dbt.plan.tables]
        remaining, built = build_before_dbt(dbt, study_file, tables, progress)
        validation, report = workers.validation(), workers.report()
        failures = dbt.build(remaining, built, progress.detail)
    with connect(dbt.database) as connection:
        if failures:
            raise build_error(connection, failures, study_file.path.name)
        with progress.stage("Validating the tables, and writing the exports and the report"):
            if dbt.lineage_page.exists():
                dbt.lineage_page.rename(staged / REPORT / "lineage.html")
            with connection.cursor() as cursor, ThreadPoolExecutor(1) as thread:
                exporting = thread.submit(write_exports, cursor, staged / EXPORTS, name)
                write_warehouse(connection, staged / WAREHOUSE)
                validation.go(study_name=name)
                report.go()
                # First, since a table that is invalid may be why it cannot be exported.
                await_verdict(validation)
                exporting.result()
            list(report.messages())
        return summarise(connection, has_stocks=bool(study_file.study.stocks))


def build_before_dbt(
    dbt: Dbt, study_file: StudyFile, tables: list[str], progress: Progress
) -> tuple[list[str], list[str]]:
    """Build all that comes before the first published table. Returns what remains for dbt, and what is built."""
    models = Models(dbt.plan)
    for_dbt = [table.name for table in dbt.plan.tables]
    ordered = models.in_order(tables)
    for name in ordered:
        if name not in for_dbt and set(models.parents(name)).intersection(for_dbt):
            for_dbt.append(name)
    with connect(dbt.database) as connection:
        build = DirectBuild(connection, models, progress.detail)
        build.build(*(name for name in ordered if name not in for_dbt), *models.empty)
        if direct_errors(build, study_file.path.name):
            build.build(*dbt.plan.input_checks)  # to report every error at once
            raise InputError(*dict.fromkeys(direct_errors(build, study_file.path.name)))
    return [name for name in ordered if name in for_dbt], sorted(build.built - models.empty.keys())
