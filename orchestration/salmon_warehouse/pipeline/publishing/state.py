"""Tell, without opening the warehouse, whether a refresh would change anything."""

import hashlib
import json
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import Any

import salmon_methods
import salmon_tables
from salmon_warehouse import __version__
from salmon_warehouse.common import paths
from salmon_warehouse.common.outputs import STATE
from salmon_warehouse.ingest.files import InputFiles
from salmon_warehouse.pipeline.extensions import find_extensions
from salmon_warehouse.pipeline.publishing.ownership import record_of, stamps
from salmon_warehouse.study.file import StudyFile


@cache
@cache
def code_hash() -> str:
    """Of the product. In a checkout, the code can change while its version does not."""
    folders = [paths.MODELS, paths.PYTHON_MODELS, paths.SEEDS, paths.EXPECTATIONS, paths.PACKAGE]
    folders += [
        paths.DBT_PROJECT / "macros",
        paths.DBT_PROJECT / "tests",
        paths.SQL_FUNCTIONS,
        *map(Path, (*salmon_methods.__path__, *salmon_tables.__path__)),
    ]
    code = {path for folder in folders for path in folder.rglob("*.*") if path.suffix != ".pyc"}
    digest = hashlib.sha256(__version__.encode())
    for path in sorted(code | {paths.DBT_PROJECT / "raw_schema.sql"}):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def fingerprint(study_file: StudyFile, files: InputFiles, *, lineage: bool) -> str:
    """A hash of all that the outputs depend on."""
    inputs = [(file.source.kind, file.label, file.sha256) for file in files.found]
    # The year, because inputs that were fresh last year may be overdue now.
    facts = (study_file.sha256, inputs, len(files.missing), datetime.now(UTC).year, lineage)
    digest = hashlib.sha256(repr((code_hash(), facts)).encode())
    if extensions := find_extensions(study_file):
        for path in extensions.files:
            name = path.relative_to(extensions.folder).as_posix()
            digest.update(repr((name, hashlib.sha256(path.read_bytes()).digest())).encode())
    return digest.hexdigest()


def write_state(staged: Path, made_from: str, summary: dict[str, Any]) -> None:
    state = {"fingerprint": made_from, "summary": summary, **record_of(staged)}
    (staged / STATE).write_text(json.dumps(state), encoding="utf-8")


def current_summary(output: Path, made_from: str) -> dict[str, Any] | None:
    """The last refresh's summary, if it had this fingerprint and its files are as it left them."""
    try:
        state = json.loads((output / STATE).read_text(encoding="utf-8"))
        is_current = state["fingerprint"] == made_from and state["files"] == stamps(output)
        return dict(state["summary"]) if is_current else None
    except (OSError, ValueError, KeyError, TypeError):
        return None
