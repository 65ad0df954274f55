"""Tell a file's format from its bytes, and unpack gzip and zip within stated limits."""

import gzip
import io
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO, Literal

from salmon_warehouse.ingest.reading.layout import ReadError

MAX_FILE_BYTES = 20 * 10**9
MAX_UNPACKED_BYTES = 20 * 10**9
MAX_WORKBOOK_BYTES = 2 * 10**9
"""Unpacked. A workbook is the one format that is read whole into memory."""
MAX_PACKING_RATIO = 200
"""Unpacked over packed size. RMIS text packs about 20 to 1; this stops a runaway file early."""
_ALWAYS_ALLOWED_BYTES = 100 * 10**6

Format = Literal["text", "xlsx", "xls", "parquet"]


@dataclass(frozen=True)
class Member:
    """One unpacked file."""

    name: str
    """Its name inside a zip archive; empty otherwise."""
    path: Path
    format: Format


def members(path: Path, scratch: Path) -> Iterator[Member]:
    """The file itself, or what it holds. Each unpacked copy lasts until the next is asked for."""
    size = path.stat().st_size
    _check_size(size, MAX_FILE_BYTES, "the file")
    allowed = min(MAX_UNPACKED_BYTES, max(size * MAX_PACKING_RATIO, _ALWAYS_ALLOWED_BYTES))
    try:
        if _magic(path).startswith(b"\x1f\x8b"):
            with gzip.open(path) as stream:
                yield from _unpacked("", stream, allowed=allowed, scratch=scratch)
        elif _magic(path).startswith(b"PK\x03\x04") and not _is_workbook(path):
            with zipfile.ZipFile(path) as archive:
                _check_size(_unpacked_size(archive), allowed, "unpacked, the archive")
                for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
                    parts = PurePosixPath(entry.filename).parts
                    if not entry.is_dir() and not any(
                        p.startswith((".", "__MACOSX")) for p in parts
                    ):
                        with archive.open(entry) as packed:
                            yield from _unpacked(
                                entry.filename, packed, allowed=allowed, scratch=scratch
                            )
        else:
            yield Member("", path, _format(path))
    except (EOFError, gzip.BadGzipFile, zipfile.BadZipFile, zlib.error, RuntimeError) as error:
        raise ReadError(
            f"the archive is damaged, cut short or locked ({error})", code="file_damaged"
        ) from None


def _unpacked(
    name: str, stream: IO[bytes] | io.BufferedIOBase, allowed: int, scratch: Path
) -> Iterator[Member]:
    with tempfile.TemporaryDirectory(dir=scratch) as folder:
        path = Path(folder) / "unpacked"
        with path.open("wb") as copy:
            while block := stream.read(1 << 22):
                _check_size(copy.tell() + len(block), allowed, "unpacked, the file")
                copy.write(block)
        yield Member(name, path, _format(path))


def _format(path: Path) -> Format:
    magic = _magic(path)
    if magic.startswith(b"PAR1"):
        return "parquet"
    if magic.startswith(b"\xd0\xcf\x11\xe0"):
        _check_size(path.stat().st_size, MAX_WORKBOOK_BYTES, "the workbook")
        return "xls"
    if magic.startswith(b"PK\x03\x04") and _is_workbook(path):
        with zipfile.ZipFile(path) as archive:
            _check_size(_unpacked_size(archive), MAX_WORKBOOK_BYTES, "unpacked, the workbook")
        return "xlsx"
    if magic.startswith((b"PK\x03\x04", b"\x1f\x8b")):
        raise ReadError(
            "this is an archive inside an archive. Unpack the outer one.", code="archive_nested"
        )
    return "text"


def _magic(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(4)


def _is_workbook(path: Path) -> bool:
    with zipfile.ZipFile(path) as archive:
        return "xl/workbook.xml" in archive.namelist()


def _unpacked_size(archive: zipfile.ZipFile) -> int:
    return sum(entry.file_size for entry in archive.infolist())


def _check_size(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise ReadError(
            f"{what} is larger than the limit of {limit / 1e6:,.0f} MB", code="file_too_large"
        )
