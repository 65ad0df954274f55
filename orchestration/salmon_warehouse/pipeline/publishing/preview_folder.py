"""Replace the folder of the last preview, and nothing in it that a preview did not make."""

import json
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from salmon_warehouse.common.disk import checksum, move, remove
from salmon_warehouse.common.errors import UsageError, some
from salmon_warehouse.common.outputs import PREVIEW
from salmon_warehouse.pipeline.publishing.ownership import files_in

_RECORD = ".preview.json"
"""The checksum of each file that the preview made."""


def require_replaceable(output: Path) -> None:
    folder = output / PREVIEW
    if folder.is_symlink() or folder.is_file():
        foreign = [PREVIEW]
    else:
        recorded = _read_record(folder)
        found = _checksums(output, PREVIEW)
        foreign = [name for name in found if recorded.get(name) != found[name]]
    if foreign:
        raise UsageError(
            f"a preview would delete {some(foreign)} in {folder}, which no preview made or which "
            "was edited since. Move those files, or choose another output folder with --out."
        )


@contextmanager
def new_preview(output: Path) -> Iterator[Path]:
    """An empty folder, which takes the place of the last preview once it has been filled."""
    staged = output / f".{PREVIEW}-{secrets.token_hex(4)}"
    replaced = staged.with_name(f"{staged.name}-old")
    try:
        staged.mkdir(parents=True)
    except OSError as error:
        raise UsageError(
            f"{output} cannot be written to ({error.strerror}). Choose another with --out."
        ) from None
    try:
        yield staged
        (staged / _RECORD).write_text(json.dumps(_checksums(output, staged.name)), encoding="utf-8")
        require_replaceable(output)
        if (output / PREVIEW).exists():
            move(output / PREVIEW, replaced)
        move(staged, output / PREVIEW)
    finally:
        remove(staged)
        remove(replaced)


def _checksums(output: Path, folder: str) -> dict[str, int]:
    """Of a folder's files, by their paths within it."""
    names = (name.removeprefix(f"{folder}/") for name in files_in(output, folder))
    return {name: checksum(output / folder / name) for name in names if name != _RECORD}


def _read_record(folder: Path) -> dict[str, int]:
    try:
        return dict(json.loads((folder / _RECORD).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}
