"""Turn the paths and globs of a study into files."""

import glob
import hashlib
import os
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from salmon_warehouse.common.errors import Problem, problem_at, ranges
from salmon_warehouse.ingest.fetching.holdings import Holdings
from salmon_warehouse.ingest.reading.containers import MAX_FILE_BYTES
from salmon_warehouse.study.base import FetchedFiles, FileOptions, Source
from salmon_warehouse.study.file import StudyFile
from salmon_warehouse.study.yaml_text import PATH_ADVICE

_FETCH_ADVICE = "Run `salmon-warehouse fetch`."


@dataclass(frozen=True)
class InputFile:
    source: Source
    options: FileOptions
    path: Path
    label: str
    """The path as the study gives it: relative to the study file, or absolute."""
    stamp: tuple[int, int]
    """Its size and time of change when it was found."""

    @cached_property
    def sha256(self) -> str:
        if self.stamp[0] > MAX_FILE_BYTES:
            return ""  # the reader rejects it, and need not wait for a hash to do so
        with self.path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()

    @property
    def has_changed(self) -> bool:
        return _stamp(self.path) != self.stamp


@dataclass(frozen=True)
class InputFiles:
    found: list[InputFile]
    missing: list[tuple[Source, Problem]]
    """Sources with a path that leads to no readable file, each with its error."""


def find_files(study_file: StudyFile, sources: list[Source] | None = None) -> InputFiles:
    """The files of these of the study's sources, or of all."""
    folder = study_file.path.parent
    files = InputFiles([], [])
    for source in study_file.sources() if sources is None else sources:
        seen = set()
        listed_paths: set[Path] = set()
        if years := _years_to_fetch(study_file, source):
            message = (
                f"the {source.kind} of {ranges(years)} have not been downloaded. {_FETCH_ADVICE}"
            )
            files.missing.append((source, Problem(message, code="file_not_fetched")))
        for options in source.files:
            paths = {label: folder / label for label in _matches(options.path, folder)}
            paths = paths or _built_in(source.kind, options.path)
            if not paths and isinstance(options, FetchedFiles):
                if source.kind in ("releases", "recoveries"):
                    message = f"no {source.kind} have been downloaded yet. {_FETCH_ADVICE}"
                    files.missing.append((source, Problem(message, code="file_not_fetched")))
            elif not paths:
                message = f"no such file (looked from {folder})"
                if re.search(r"[\x00-\x1f]", options.path):
                    message = f"{message}. Between double quotes, \\t and \\n are not a path's. {PATH_ADVICE}"
                problem = problem_at(message, code="file_missing", file=options.path)
                files.missing.append((source, problem))
            part = options.model_dump_json(
                include={"sheet", "where", "constants", "query", "component"}
            )
            for label, path in paths.items():
                # Two globs may match one file, of which each part still counts once.
                # A fetched file that the study lists is read only with the keys given there.
                is_listed = isinstance(options, FetchedFiles) and path.resolve() in listed_paths
                listed_paths.add(path.resolve())
                if not is_listed and (identity := (path.resolve(), part)) not in seen:
                    seen.add(identity)
                    try:
                        files.found.append(
                            InputFile(
                                source=source,
                                options=options,
                                path=path,
                                label=label,
                                stamp=_stamp(path),
                            )
                        )
                    except OSError as error:
                        cause = str(error.strerror)
                        problem = problem_at(cause, code="file_unreadable", file=label)
                        files.missing.append((source, problem))
    return files


def _years_to_fetch(study_file: StudyFile, source: Source) -> list[int]:
    """Those that the study needs, and that the last fetch skipped because it did not need them then."""
    study = study_file.study
    if study.fetch.source != "bulk" or source.kind != "recoveries":
        return []
    held = Holdings(study_file.path.parent / study.fetch.bulk_folder)
    return [year for year in held.skipped_years if year in study.run_years()]


def _built_in(kind: str, name: str) -> dict[str, Path]:
    from salmon_warehouse.ingest.input_specs import kinds  # slow to import, and seldom needed here

    tables = kinds()[kind].built_in
    return {name: tables[name]} if name in tables else {}


def _matches(pattern: str, folder: Path) -> list[str]:
    """The same on every platform: either slash parts folders, and case is ignored."""
    if "\0" in pattern:
        return []
    if pattern.startswith(("~/", "~\\")):
        pattern = str(Path.home() / pattern[2:])
    # A name may hold brackets or other glob characters, so try it as it stands first.
    for literal in (pattern, pattern := pattern.replace("\\", "/")):
        with suppress(OSError):
            if (folder / literal).is_file():
                return [Path(literal).as_posix()]
    paths = map(Path, glob.glob(_caseless(pattern, folder), root_dir=folder, recursive=True))  # noqa: PTH207
    # Excel leaves a lock file, named ~$..., beside a workbook that is open.
    return sorted(
        path.as_posix()
        for path in paths
        if (folder / path).is_file() and not path.name.startswith("~$")
    )


def _caseless(pattern: str, folder: Path) -> str:
    """A glob for any case of what follows the folders that exist as they are written."""
    path = Path(pattern)
    # Unlike Path.is_dir, this does not raise for a name that is too long.
    existing = (parent for parent in path.parents if os.path.isdir(folder / parent))  # noqa: PTH112
    start = next(existing, Path(path.anchor))

    def either_case(found: re.Match[str]) -> str:
        text = found[0]
        if text.startswith("["):
            return f"{text[:-1]}{text[1:-1].lstrip('!').swapcase()}]"
        return f"[{text}{text.swapcase()}]" if len(text.swapcase()) == 1 else text

    rest = re.sub(r"\[[^]]+\]|[^\W\d_]", either_case, path.relative_to(start).as_posix())
    return (Path(glob.escape(str(start))) / rest).as_posix()


def _stamp(path: Path) -> tuple[int, int]:
    """It opens the file, to find out whether that can be done."""
    with path.open("rb") as file:
        status = os.fstat(file.fileno())
    return status.st_size, status.st_mtime_ns
