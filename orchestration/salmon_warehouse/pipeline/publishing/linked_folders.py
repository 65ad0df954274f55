"""Turn an output folder of version 0.1.0 or 0.2.0 into plain files.

There the outputs were links into `.published/current`, itself a link to the last refresh's folder. A user
may since have renamed a link, or copied the folder with a tool that drops links, follows them or saves them
as text. Every step here can be repeated after a kill.
"""

import os
import re
import shutil
from pathlib import Path

from salmon_warehouse.common.disk import flush, move, remove
from salmon_warehouse.common.outputs import PUBLISHED, WAREHOUSE
from salmon_warehouse.pipeline.publishing.backups import new_backup

_VERSIONS = ".published"
_VERSION = re.compile(r"current|[0-9a-f]{12}|\.DS_Store")
"""A folder of that name that holds anything else is not ours."""


def convert(output: Path, trash: Path) -> list[str]:
    """Returns what the user should be told."""
    versions = output / _VERSIONS
    if not versions.is_dir() or not all(
        _VERSION.fullmatch(path.name) for path in versions.iterdir()
    ):
        return []
    last = _last_refresh(versions)
    notes = []
    for path in sorted(output.iterdir()) if last else ():
        name = _linked_name(path)
        if last and name and name != path.name and (last / name).exists():
            _replace_with_copy(path, last / name, trash)
            notes.append(f"{path} was a link to the last refresh, and is now a copy of it.")
    # The warehouse goes last, since it marks the folder to take the others from.
    for name in reversed(PUBLISHED):
        path = output / name
        if _linked_name(path):
            remove(path)
        elif last and name == WAREHOUSE and not path.exists():
            notes.append(f"{path} was missing, and was restored from {_VERSIONS} with its history.")
        if last and (last / name).exists() and not os.path.lexists(path):
            move(last / name, path)
    for path in versions.glob(f"*/{WAREHOUSE}"):
        if path.exists():
            move(path, new_backup(output))
    move(versions, trash / _VERSIONS)
    return notes


def _last_refresh(versions: Path) -> Path | None:
    current = versions / "current"
    if (current / WAREHOUSE).is_file():
        return current.resolve()
    found = versions.glob(f"*/{WAREHOUSE}")
    newest = max(found, key=lambda path: path.stat().st_mtime_ns, default=None)
    return newest.parent if newest else None


def _linked_name(path: Path) -> str | None:
    """The output that a link of those versions, or a text file made from one, leads to."""
    targets = {f"{_VERSIONS}/current/{name}": name for name in PUBLISHED}
    if path.is_symlink():
        return targets.get(path.readlink().as_posix())
    if path.is_file() and 0 < path.stat().st_size < 100:
        return targets.get(path.read_bytes().decode(errors="replace").strip())
    return None


def _replace_with_copy(link: Path, source: Path, trash: Path) -> None:
    copy = trash / link.name
    trash.mkdir(exist_ok=True)
    if source.is_dir():
        shutil.copytree(source, copy)
        remove(link)
    else:
        flush(Path(shutil.copyfile(source, copy)))
    move(copy, link)
