"""Bring a folder into line with RMIS's public directory.

New files wait in `.incoming` until all have come and have been read, and so an interrupted fetch changes nothing
that a refresh reads. The next one continues from there.
"""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

import filelock

from salmon_warehouse.common.console import Progress
from salmon_warehouse.common.disk import checksum, remove
from salmon_warehouse.common.errors import (
    BusyError,
    Problem,
    UsageError,
    WarehouseError,
    located,
    some,
)
from salmon_warehouse.ingest.fetching.holdings import Entry, Holdings
from salmon_warehouse.ingest.fetching.losses import RowCounts, count_rows, losses, require_no_losses
from salmon_warehouse.ingest.reading.layout import ReadError
from salmon_warehouse.ingest.rmis_bulk.directory import (
    BulkFile,
    Directory,
    bulk_file,
    current_files,
)
from salmon_warehouse.study.document import Study
from salmon_warehouse.study.fetching import BULK_PREFIXES
from salmon_warehouse.study.file import StudyFile

_PARTS = ("reporting_agency", "species", "fishery")
"""A file should not lose most of the rows that share a value of one of these."""


@dataclass(frozen=True)
class Changes:
    folder: Path
    written: list[str]
    removed: list[str]
    unchanged: int


def fetch(study_file: StudyFile, progress: Progress, *, accepts_loss: bool = False) -> Changes:
    settings = study_file.study.fetch
    folder = study_file.path.parent / settings.bulk_folder
    with _locked(folder), closing(Directory(settings.address, settings.timeout)) as directory:
        held = Holdings(folder)
        incoming = Holdings(folder / ".incoming")
        present = [file for path in sorted(folder.iterdir()) if (file := bulk_file(path.name))]
        with progress.stage(f"Listing {settings.address}"):
            names = directory.names()
            wanted = _wanted(names, study_file.study, present=present, progress=progress)
        with progress.stage("Downloading the files that have changed"):
            new = _download(
                directory, wanted=wanted, held=held, incoming=incoming, progress=progress
            )
        outdated = [file for file in present if file in new or file not in wanted]
        _require_as_fetched(outdated, held)
        with progress.stage("Reading the new files"):
            found = _losses(new, outdated=outdated, held=held, incoming=incoming)
        if not accepts_loss:
            require_no_losses(found)

        for file in new:
            held.add(file.name, incoming.folder / file.name, incoming.entries[file.name].version)
        removed = [file.name for file in outdated if file not in wanted]
        for name in removed:
            remove(folder / name)
            held.note(name, None)
        skipped = [file for file in current_files(names) if file not in wanted]
        held.note_skipped(
            [file.year for file in skipped if file.year and file.kind == "recoveries"]
        )
        remove(incoming.folder)
    written = [file.name for file in new]
    return Changes(folder, written, removed, unchanged=len(wanted) - len(new))


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    (folder / ".incoming").mkdir(parents=True, exist_ok=True)
    try:
        with filelock.FileLock(folder / "fetch.lock", timeout=0):
            yield
    except filelock.Timeout:
        raise BusyError(f"another fetch is writing to {folder}.") from None


def _wanted(
    names: list[str], study: Study, present: list[BulkFile], progress: Progress
) -> list[BulkFile]:
    """The files of the study's years, and those that were fetched before and would otherwise go stale."""
    listed = current_files(names)
    for kind in ("releases", "recoveries"):
        if not any(file.kind == kind for file in listed):
            raise WarehouseError(
                f"{study.fetch.address} lists no files of {kind}. Is the address right?"
            )
    prefixes = tuple(f"{BULK_PREFIXES[kind]}0" for kind in ("recoveries", "catch_samples"))
    if odd := [name for name in names if name.upper().startswith(prefixes) and not bulk_file(name)]:
        progress.note(f"These files are not named by agency and year, and are skipped: {some(odd)}")
    years = study.run_years()
    known = {file.content for file in present}
    wanted = [
        file for file in listed if file.year is None or file.year in years or file.content in known
    ]
    if not any(file.kind == "recoveries" for file in wanted):
        raise WarehouseError(f"{study.fetch.address} has no recoveries of the study's broods")
    return wanted


def _download(
    directory: Directory,
    wanted: list[BulkFile],
    held: Holdings,
    incoming: Holdings,
    progress: Progress,
) -> list[BulkFile]:
    """Returns the files that are now in `incoming` and differ from those held."""
    new = []
    for number, file in enumerate(wanted, 1):
        progress.detail(f"file {number:,} of {len(wanted):,}, {file.name}")
        version = directory.version_of(file.name)
        if held.has_version(file.name, version):
            continue
        if not incoming.has_version(file.name, version):
            partial = incoming.folder / "partial"
            directory.download(file.name, partial)
            incoming.add(file.name, partial, version)
        path = held.folder / file.name
        downloaded = incoming.entries[file.name].checksum
        if path.is_file() and checksum(path) == downloaded:
            held.note(file.name, Entry(version=version, checksum=downloaded))
        else:
            new.append(file)
    return new


def _require_as_fetched(outdated: list[BulkFile], held: Holdings) -> None:
    if own := [file.name for file in outdated if not held.is_as_fetched(file.name)]:
        message = (
            f"a fetch would replace {some(own)} in {held.folder}, which it did not write or which "
            "were edited since. Move those files. To correct recoveries, use `inputs.overrides`."
        )
        raise UsageError(Problem(message, code="file_in_the_way", file=str(held.folder / own[0])))


def _losses(
    new: list[BulkFile], outdated: list[BulkFile], held: Holdings, incoming: Holdings
) -> list[str]:
    """Every new file is read, so that a damaged one replaces nothing."""
    now: dict[str, RowCounts] = {}
    for file in new:
        try:
            _add_rows(now, file, incoming.folder)
        except ReadError as error:
            incoming.note(file.name, None)
            raise WarehouseError(
                located(
                    f"RMIS's file cannot be read, so nothing was replaced: {error}",
                    file.name,
                    error.row,
                )
            ) from None
    before: dict[str, RowCounts] = {}
    for file in outdated:
        _add_rows(before, file, held.folder)
    found = [
        message
        for label, counts in before.items()
        for message in losses(label, counts, now.get(label, RowCounts()))
    ]
    is_first = not held.entries
    if is_first and not any(rows.total for label, rows in now.items() if "recoveries" in label):
        found.append("RMIS's files have no recoveries")
    return found


def _add_rows(counts: dict[str, RowCounts], file: BulkFile, folder: Path) -> None:
    """The full sets of a kind are counted together, since one of all agencies can replace their own."""
    label = f"the {file.kind.replace('_', ' ')}"
    if file.year is not None:
        label += f" of {file.agency} for {file.year}"
    found = count_rows(folder / file.name, file.kind, by=_PARTS)
    together = counts.setdefault(label, RowCounts())
    together.total += found.total
    together.parts += found.parts
