"""The output folder, in which a whole refresh replaces the last one. It holds plain files on every platform.

A refresh is built in `.work`. Renaming it to `finished-build` commits it. The old outputs are then renamed
out of the way, the warehouse into `backups`, and the new ones are renamed in. If a rename fails, those before
it are undone. After a kill, the next run finishes the renames before anything else. Nothing is deleted under
its published name.
"""

import os
import sys
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

import filelock

from salmon_warehouse.common.disk import flush, move, patiently, remove
from salmon_warehouse.common.errors import BusyError, UsageError, WarehouseError
from salmon_warehouse.common.outputs import (
    BACKUPS,
    EXPORTS,
    FINISHED,
    PUBLISHED,
    REPORT,
    STATE,
    WAREHOUSE,
)
from salmon_warehouse.pipeline.publishing import backups, linked_folders


class OutputFolder:
    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self.cache = self.path / ".cache"
        self.notes: list[str] = []
        """What was repaired when the folder was locked."""
        self._work = self.path / ".work"
        self._trash = self.path / ".replaced"
        self._finished = self.path / FINISHED

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keep other refreshes out, and finish or clear up after one that was cut short."""
        lock = filelock.FileLock(self.path / ".lock")
        try:
            self.path.mkdir(parents=True, exist_ok=True)
            lock.acquire(timeout=0)
        except filelock.Timeout:
            raise BusyError(f"{self.path} is in use. Try again when that one has ended.") from None
        except OSError as error:
            raise UsageError(
                f"{self.path} cannot be written to ({error.strerror}). Choose another with --out."
            ) from None
        try:
            self._remove_leftovers()
            self.notes = linked_folders.convert(self.path, self._new_trash())
            if self._finished.exists():
                self._move_in()
                self.notes.append(f"The refresh that was waiting in {FINISHED} is now published.")
            yield
        finally:
            self._remove_leftovers()
            lock.release()

    def require_history(self, *, starts_anew: bool) -> None:
        """Stop where a refresh would start a new history in silence, or replace somebody's own folder."""
        if (self.path / WAREHOUSE).exists():
            return
        kept = backups.backups(self.path)
        if not kept and not (self.path / STATE).exists():
            for folder in (self.path / REPORT, self.path / EXPORTS):
                if os.path.lexists(folder):
                    raise UsageError(
                        f"{folder} is there without a warehouse. If a refresh made it, put "
                        f"{WAREHOUSE} back beside it. Otherwise move it, or use --out."
                    )
        elif not starts_anew:
            source = f", or copy the backup {kept[-1]} there" if kept else ""
            raise UsageError(
                f"{self.path / WAREHOUSE} is missing, and this folder has had refreshes. To continue "
                f"their history, put that file back{source}. To start a new history, add --new-history."
            )

    def scratch(self) -> Path:
        """An empty folder that lasts as long as the lock."""
        remove(self._work)
        self._work.mkdir()
        return self._work

    def publish(self, staged: Path) -> None:
        """Put a finished folder of the published files in place of the last."""
        for path in (*staged.rglob("*"), staged):
            flush(path)
        move(staged, self._finished)
        flush(self.path)
        self._move_in()

    def _move_in(self) -> None:
        names = [name for name in PUBLISHED if (self._finished / name).exists()]
        trash, backup = self._new_trash(), backups.new_backup(self.path)
        aside = {name: trash / name for name in reversed(names)}
        if WAREHOUSE in names:
            # What a writer left in its log belongs to the old file, and must not be replayed on the new.
            aside |= {WAREHOUSE: backup, f"{WAREHOUSE}.wal": backup.with_suffix(".duckdb.wal")}
        steps = [
            (self.path / name, place)
            for name, place in aside.items()
            if os.path.lexists(self.path / name)
        ]
        steps += [(self._finished / name, self.path / name) for name in names]
        done: list[tuple[Path, Path]] = []
        try:
            for source, _ in steps[: -len(names)]:
                _require_closed(source)
            for source, target in steps:
                move(source, target)
                done.append((source, target))
        except BaseException as error:
            with suppress(OSError):  # then the next run goes forward from here
                for source, target in reversed(done):
                    move(target, source)
            if isinstance(error, OSError):
                raise WarehouseError(self._blocked(error)) from None
            raise
        flush(self.path)
        move(self._finished, trash / FINISHED)
        backups.prune(self.path)

    def _blocked(self, error: OSError) -> str:
        cause = f"{error.filename} cannot be replaced ({error.strerror})."
        if isinstance(error, PermissionError):
            cause = (
                f"{error.filename} cannot be replaced, probably because another program such as "
                "Excel or R has it open. Close that program."
            )
        return (
            f"{cause} The last outputs are unchanged. The finished build is kept in {self._finished}, "
            "and the next refresh publishes it first."
        )

    def _new_trash(self) -> Path:
        self._trash.mkdir(exist_ok=True)
        return self._trash / uuid.uuid4().hex[:8]

    def _remove_leftovers(self) -> None:
        for path in (self._work, self._trash):
            with suppress(OSError):
                remove(path)
        with suppress(OSError):
            (self.path / BACKUPS).rmdir()  # only if it is empty


def _require_closed(path: Path) -> None:
    """Windows cannot move a folder that has an open file, and does not say which file that is."""
    if sys.platform == "win32":
        for file in path.rglob("*") if path.is_dir() else [path]:
            if file.is_file():
                patiently(partial(file.rename, file))
