"""One refresh, from the lock to the log."""

import logging
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from logging.handlers import RotatingFileHandler
from pathlib import Path
from typing import Any

from salmon_tables import SCHEDULER_VARIABLE
from salmon_warehouse import __version__
from salmon_warehouse.common.console import Progress
from salmon_warehouse.common.database import memory_limit, require_usable_folder
from salmon_warehouse.common.errors import InputError, WarehouseError, located
from salmon_warehouse.common.failures import failure_of, full_disk_behind
from salmon_warehouse.common.outputs import EXPORTS, REPORT, WAREHOUSE
from salmon_warehouse.ingest.files import InputFiles, find_files
from salmon_warehouse.ingest.studies import read_study
from salmon_warehouse.pipeline.dbt_process import start_dbt
from salmon_warehouse.pipeline.publishing.folder import OutputFolder
from salmon_warehouse.pipeline.publishing.state import current_summary, fingerprint, write_state
from salmon_warehouse.pipeline.validation.process import start_validation
from salmon_warehouse.report.process import start_report
from salmon_warehouse.study.file import StudyFile

LOG = "refresh.log"
_CORES_FOR_ALL = 4
log = logging.getLogger("salmon_warehouse")


@dataclass(frozen=True)
class Options:
    force: bool = False
    lineage: bool = False
    dask_scheduler: str | None = None
    new_history: bool = False


def refresh(study: Path, output: Path, options: Options, progress: Progress) -> dict[str, Any]:
    """Publish the study's warehouse, exports and report, or leave the last ones as they were."""
    memory_limit()
    require_usable_folder(output)
    folder = OutputFolder(output)
    if not output.is_dir():
        read_study(study)  # a mistyped study must not leave a folder behind
    with folder.locked(), _logged(output / LOG):
        log.info("salmon-warehouse %s refreshes %s", __version__, study)
        for note in folder.notes:
            progress.note(note)
        notes_given = len(folder.notes)
        folder.require_replaceable(starts_anew=options.new_history)
        study_file = read_study(study)
        files = find_files(study_file)
        made_from = fingerprint(study_file, files, lineage=options.lineage)
        summary = None if options.force else current_summary(output, made_from)
        status = "published" if summary is None else "unchanged"
        if summary is None:
            with _watching_disk(output):
                staged, summary = _build(study_file, files, folder, options, progress)
                write_state(staged, made_from, summary)
            with progress.stage("Publishing"):
                folder.publish(staged)
        for note in folder.notes[notes_given:]:
            progress.note(note)
        for caution in summary["cautions"]:
            log.warning(
                "{stock}, {scenario}, brood {brood_year} is {quality}: {message}".format_map(
                    caution
                )
            )
        for warning in summary["warnings"]:
            log.warning(located(warning["message"], warning["source_file"], warning["source_row"]))
        log.info("%s: refresh %d", status, summary["refresh_id"])
    return {
        "status": status,
        "warehouse": str(output / WAREHOUSE),
        "report": str(output / REPORT / "index.html"),
        "exports": str(output / EXPORTS),
        "notes": folder.notes,
        **summary,
    }


def _build(
    study_file: StudyFile,
    files: InputFiles,
    folder: OutputFolder,
    options: Options,
    progress: Progress,
) -> tuple[Path, dict[str, Any]]:
    scratch = folder.scratch()
    staged = scratch / "staged"
    os.environ[SCHEDULER_VARIABLE] = options.dask_scheduler or ""
    with ExitStack() as last, ExitStack() as children:
        dbt = children.enter_context(start_dbt(scratch, folder.cache))
        validation = cache(lambda: children.enter_context(start_validation(staged)))
        report = cache(lambda: children.enter_context(start_report(staged, folder.cache)))
        # With few cores these two start when dbt takes over, and leaves one free. They must not
        # get a low priority instead: on a busy machine they would then hardly run at all.
        if (os.cpu_count() or 1) >= _CORES_FOR_ALL:
            validation()
            report()
        # Imported late: it takes a second, in which the others start, and is not always needed.
        from salmon_warehouse.pipeline import build_cache
        from salmon_warehouse.pipeline.steps import Workers, build_outputs

        def keep_cache(_kind: object, error: BaseException | None, _trace: object) -> None:
            """After bad input too, so that correcting it does not cost a full load."""
            if error is None or isinstance(error, InputError):
                build_cache.keep(scratch, folder.cache)

        build_cache.take(folder.cache, scratch, is_wanted=not options.force)
        last.push(keep_cache)
        workers = Workers(dbt, validation, report)
        return staged, build_outputs(
            study_file,
            files,
            folder.path / WAREHOUSE,
            staged,
            workers,
            progress,
            lineage=options.lineage,
        )


@contextmanager
def _watching_disk(output: Path) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if full_disk := full_disk_behind(error, output):
            raise full_disk from error
        raise


class _Log(RotatingFileHandler):
    def handleError(self, record: logging.LogRecord) -> None:
        """A full disk is reported by the refresh, and need not be for every line of the log too."""


@contextmanager
def _logged(path: Path) -> Iterator[None]:
    try:
        handler = _Log(path, maxBytes=5_000_000, backupCount=3, encoding="utf-8", errors="replace")
    except OSError as error:
        raise WarehouseError(
            f"the log {path} cannot be written to ({error.strerror}). Nothing was changed."
        ) from None
    handler.setFormatter(
        logging.Formatter("%(asctime)s %(levelname)s %(message)s", "%Y-%m-%dT%H:%M:%S%z")
    )
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    log.propagate = False
    try:
        yield
    except (Exception, KeyboardInterrupt) as error:
        failure = failure_of(error)
        if type(failure) is WarehouseError and failure is not error:
            log.exception("The refresh failed")
            advice = f"The last good refresh is unchanged. See {path}."
            raise WarehouseError(f"{failure.problems[0]}\n{advice}") from error
        log.error("%s", failure.in_full())
        raise
    finally:
        log.removeHandler(handler)
        with suppress(OSError):
            handler.close()
