"""Tell the files that a refresh made from anyone else's, by the record that it left in the state file."""

import json
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from salmon_warehouse.common.disk import checksum
from salmon_warehouse.common.errors import UsageError, some
from salmon_warehouse.common.outputs import DBT_ARTIFACTS, EXPORTS, REPORT, STATE, WAREHOUSE

FOLDERS = (REPORT, EXPORTS, DBT_ARTIFACTS)
_LITTER = re.compile(r"\.DS_Store|\._.*|Thumbs\.db|desktop\.ini|~\$.*|\.~lock\..*#", re.IGNORECASE)
"""What file managers and office programs leave beside a file that someone has looked at."""
_SIGNS = {REPORT: ("index.html",), EXPORTS: ("datapackage.json", "headlines.xlsx")}
"""Without a record, a folder beside the warehouse is taken for a refresh's if it has one of these."""
_ARTIFACTS = (f"{DBT_ARTIFACTS}/manifest.json", f"{DBT_ARTIFACTS}/run_results.json")


@dataclass
class Survey:
    """Paths within the output folder."""

    foreign: list[str] = field(default_factory=list)
    """No refresh made them."""
    edited: list[str] = field(default_factory=list)
    """A refresh made them, but they may have been changed since."""


def stamps(folder: Path) -> dict[str, list[int]]:
    """The size and time of change of each published file."""
    names = [WAREHOUSE, *(name for part in FOLDERS for name in files_in(folder, part))]
    found = {name: (folder / name).stat() for name in names}
    return {name: [status.st_size, status.st_mtime_ns] for name, status in found.items()}


def record_of(staged: Path) -> dict[str, Any]:
    """The part of the state that says which files a refresh made."""
    files = stamps(staged)
    checksums = {name: checksum(staged / name) for name in files}
    return {"files": files, "checksums": checksums}


def require_replaceable(output: Path, folders: Sequence[str] = FOLDERS) -> list[str]:
    """Reject files in these folders that no refresh made. Returns those that have been edited."""
    survey = Survey()
    record = _read_record(output)
    if record is None and (output / STATE).is_file():
        survey.edited.append(STATE)
    for folder in folders:
        path = output / folder
        if path.is_symlink() or path.is_file():
            survey.foreign.append(folder)
        elif record is None:
            _survey_without_record(output, folder, survey)
        else:
            for name in files_in(output, folder):
                if name not in record["files"]:
                    survey.foreign.append(name)
                elif _is_edited(output, name, record):
                    survey.edited.append(name)
    if survey.foreign:
        raise not_ours(output, survey.foreign)
    return survey.edited


def is_warehouse_edited(output: Path) -> bool:
    """True too where no record shows that it was not."""
    record = _read_record(output)
    if not (output / WAREHOUSE).exists():
        return False
    if not record or WAREHOUSE not in record["files"]:
        return True
    try:
        return (output / f"{WAREHOUSE}.wal").exists() or _is_edited(output, WAREHOUSE, record)
    except PermissionError:  # a program on Windows has it open, which stops its replacement too
        return False


def not_ours(output: Path, names: Sequence[str]) -> UsageError:
    return UsageError(
        f"a refresh would delete {some(names)} in {output}, which no refresh is known to have made. "
        "Nothing was changed. Move those files, or choose another output folder with --out."
    )


def _survey_without_record(output: Path, folder: str, survey: Survey) -> None:
    has_warehouse = (output / WAREHOUSE).exists()
    has_sign = any((output / folder / name).exists() for name in _SIGNS.get(folder, ()))
    for name in files_in(output, folder):
        if has_warehouse and (has_sign or name in _ARTIFACTS):
            survey.edited.append(name)
        else:
            survey.foreign.append(name)


def _read_record(output: Path) -> dict[str, Any] | None:
    try:
        state = json.loads((output / STATE).read_bytes())
        # Versions up to 0.3.0 recorded no checksums.
        return {"files": dict(state["files"]), "checksums": dict(state.get("checksums", {}))}
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _is_edited(output: Path, name: str, record: dict[str, Any]) -> bool:
    status = (output / name).stat()
    if record["files"][name] == [status.st_size, status.st_mtime_ns]:
        return False
    # Copying a folder changes its files' times, and not their content.
    return bool(checksum(output / name) != record["checksums"].get(name))


def files_in(output: Path, folder: str) -> Iterator[str]:
    """Its files and links, at any depth."""
    for parent, folders, files in os.walk(output / folder):
        links = [name for name in folders if Path(parent, name).is_symlink()]
        for name in sorted([*files, *links]):
            if not _LITTER.fullmatch(name):
                yield Path(parent, name).relative_to(output).as_posix()
