"""Move, remove and flush files in ways that work on every platform."""

import errno
import os
import shutil
import stat
import sys
import time
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

_WAITS = (0.02, 0.05, 0.1, 0.3, 0.5, 1.0)
"""Seconds. A virus scanner or a sync client holds a new file for a moment."""


def patiently(action: Callable[[], object]) -> None:
    """Repeat an action for two seconds while another program is in its way."""
    for wait in _WAITS:
        try:
            action()
            return
        except PermissionError:
            time.sleep(wait)
    action()


def move(source: Path, target: Path) -> None:
    """Rename a file or folder. It replaces a file or link that has the new name.

    A file can also be moved to another disk. It has its new name only once it is whole there.
    """
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        patiently(lambda: source.replace(target))
    except OSError as error:
        if error.errno != errno.EXDEV or not source.is_file():
            raise
        copy(source, target)
        remove(source)


def copy(source: Path, target: Path) -> None:
    """Copy a file, with its time of change. The copy has its name only once it is whole."""
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f"{target.name}.partial")
    try:
        patiently(lambda: shutil.copyfile(source, partial))
        flush(partial)
        with suppress(OSError):  # some network drives keep their own times
            status = source.stat()
            os.utime(partial, ns=(status.st_atime_ns, status.st_mtime_ns))
        patiently(lambda: partial.replace(target))
    finally:
        partial.unlink(missing_ok=True)


def checksum(path: Path) -> int:
    """A CRC-32, which is quick and detects accidental changes."""
    total = 0
    with path.open("rb") as file:
        while block := file.read(1 << 22):
            total = zlib.crc32(block, total)
    return total


def remove(path: Path) -> None:
    """A file, link or folder, if it is there. A link's target stays."""
    if path.is_dir() and not path.is_symlink():
        patiently(lambda: _remove_folder(path))
    else:
        patiently(lambda: path.unlink(missing_ok=True))


def _remove_folder(path: Path) -> None:
    try:
        shutil.rmtree(path)
    except PermissionError:
        # Windows does not delete what is marked read-only.
        for inner in path.rglob("*"):
            with suppress(OSError):
                if not inner.is_symlink():
                    inner.chmod(stat.S_IRWXU)
        raise


def flush(path: Path) -> None:
    """Have the disk hold a file or a folder's list, so that a power cut cannot publish half."""
    if path.is_dir() and sys.platform == "win32":
        return

    def sync() -> None:
        descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)

    patiently(sync)
