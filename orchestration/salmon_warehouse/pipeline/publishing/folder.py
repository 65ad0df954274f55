"""The output folder, in which a whole refresh replaces the last one. It holds plain files on every platform.

A refresh is built in `.work`. Renaming it to `finished-build` commits it. The old outputs are then renamed
out of the way, the warehouse into `backups`, and the new ones are renamed in. If a rename fails, those before
it are undone. After a kill, the next run finishes the renames before anything else. Nothing is deleted under
its published name, and nothing at all that a refresh did not make.
"""

import os
import re
import sys
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

import filelock

from salmon_warehouse.common.disk import copy, flush, move, patiently, remove
from salmon_warehouse.common.errors import BusyError, UsageError, WarehouseError, some
from salmon_warehouse.common.outputs import FINISHED, PUBLISHED, STATE, WAREHOUSE
from salmon_warehouse.pipeline.publishing import backups, linked_folders, ownership

_LOCK = "refresh.lock"
_FORMER_LOCK = ".lock"
"""That of versions up to 0.3.0. OneDrive does not allow the name."""
_WORK_MARK = "salmon-warehouse.txt"
_WORK_SIGNS = (_WORK_MARK, "build.duckdb")
"""Versions up to 0.3.0 left no mark."""
_TRASH_NAME = re.compile(r"[0-9a-f]{8}")


class OutputFolder:
    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self.cache = self.path / ".cache"
        self.notes: list[str] = []
        """What the user should be told of repairs and backups."""
        self._work = self.path / ".work"
        self._trash = self.path / ".replaced"
        self._finished = self.path / FINISHED

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keep other refreshes out, and finish or clear up after one that was cut short."""
        lock = filelock.FileLock(self.path / _LOCK)
        try:
            self.path.mkdir(parents=True, exist_ok=True)
            self._remove_former_lock()
            lock.acquire(timeout=0)
        except filelock.Timeout:
            raise BusyError(f"{self.path} is in use. Try again when that one has ended.") from None
        except OSError as error:
            raise UsageError(
                f"{self.path} cannot be written to ({error.strerror}). Choose another with --out."
            ) from None
        try:
            self._require_own_working_folders()
            self._remove_leftovers()
            self.notes = linked_folders.convert(self.path, self._new_trash())
            if self._finished.exists():
                self._move_in()
                self.notes.append(f"The refresh that was waiting in {FINISHED} is now published.")
            yield
        finally:
            self._remove_leftovers()
            lock.release()

    def require_replaceable(self, *, starts_anew: bool) -> None:
        """Stop where a refresh would start a new history in silence, or delete somebody's own files."""
        kept = backups.backups(self.path)
        has_had_refreshes = bool(kept) or (self.path / STATE).exists()
        if has_had_refreshes and not starts_anew and not (self.path / WAREHOUSE).exists():
            source = f", or copy the backup {kept[-1]} there" if kept else ""
            raise UsageError(
                f"{self.path / WAREHOUSE} is missing, and this folder has had refreshes. To continue "
                f"their history, put that file back{source}. To start a new history, add --new-history."
            )
        ownership.require_replaceable(self.path)

    def scratch(self) -> Path:
        """An empty folder that lasts as long as the lock."""
        self._remove_work()
        self._work.mkdir()
        (self._work / _WORK_MARK).touch()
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
        trash = self._new_trash()
        backup = backups.new_backup(self.path)
        # Files may have been added or edited while the refresh ran.
        edited = ownership.require_replaceable(
            self.path, [name for name in names if name in ownership.FOLDERS]
        )
        # The old state goes last, since it is the record of which files may be replaced.
        aside = {name: trash / name for name in names}
        if WAREHOUSE in names:
            # What a writer left in its log belongs to the old file, and must not be replayed on the new.
            aside |= {WAREHOUSE: backup, f"{WAREHOUSE}.wal": backup.with_suffix(".duckdb.wal")}
        steps = [
            (self.path / name, place)
            for name, place in aside.items()
            if os.path.lexists(self.path / name)
        ]
        steps += [(self._finished / name, self.path / name) for name in names]
        is_edited = WAREHOUSE in names and ownership.is_warehouse_edited(self.path)
        done: list[tuple[Path, Path]] = []
        try:
            for source, _ in steps[: -len(names)]:
                _require_closed(source)
            self._keep_edited(edited, backup.with_name(backup.stem.replace("warehouse", "edited")))
            if is_edited:
                backups.protect(backup)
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
        backups.seal(backup)
        if own := backups.own_objects(backup):
            self.notes.append(
                f"The last warehouse held {some(own)}, which no refresh made and the new one lacks. "
                f"The backup {backup} has all of that, and will not be deleted. "
                "To keep tables of your own in every refresh, use `extensions`."
            )
        elif is_edited:
            self.notes.append(
                "The last warehouse may have been changed after its refresh, and the new one lacks any such changes. "
                f"The backup {backup} has them, and will not be deleted."
            )
        backups.prune(self.path)

    def _keep_edited(self, names: list[str], folder: Path) -> None:
        for name in names:
            copy(self.path / name, folder / name)
        if names:
            self.notes.append(
                f"{some(names, most=3)} may have been edited since the last refresh. "
                f"Copies are in {folder}."
            )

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

    def _remove_former_lock(self) -> None:
        path = self.path / _FORMER_LOCK
        if path.is_file() and path.stat().st_size == 0:
            with filelock.FileLock(path, timeout=0):
                pass
            path.unlink(missing_ok=True)

    def _require_own_working_folders(self) -> None:
        if not _is_absent_or_has(self._work, *_WORK_SIGNS):
            raise ownership.not_ours(self.path, [self._work.name])
        if not _is_absent_or_has(self._finished, STATE):
            raise ownership.not_ours(self.path, [FINISHED])

    def _remove_work(self) -> None:
        """Its mark goes last, so that the next run knows whatever is left for a refresh's."""
        if not _is_absent_or_has(self._work, *_WORK_SIGNS):
            return
        for path in list(self._work.glob("*")):
            if path.name != _WORK_MARK:
                remove(path)
        remove(self._work)

    def _remove_leftovers(self) -> None:
        with suppress(OSError):
            self._remove_work()
        with suppress(OSError):
            for path in list(self._trash.iterdir()):
                if _TRASH_NAME.fullmatch(path.name):
                    remove(path)
            self._trash.rmdir()


def _is_absent_or_has(folder: Path, *names: str) -> bool:
    """An empty folder counts as absent."""
    if not folder.is_dir():
        return not os.path.lexists(folder)
    held = {path.name for path in folder.iterdir()}
    return not held or not held.isdisjoint(names)


def _require_closed(path: Path) -> None:
    """Windows cannot move a folder that has an open file, and does not say which file that is."""
    if sys.platform == "win32":
        for file in path.rglob("*") if path.is_dir() else [path]:
            if file.is_file():
                patiently(partial(file.rename, file))
