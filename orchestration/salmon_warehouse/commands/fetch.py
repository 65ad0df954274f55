"""Download a study's data from RMIS, and say what changed."""

from salmon_warehouse.common.console import Progress, printable
from salmon_warehouse.common.errors import some
from salmon_warehouse.ingest.files import find_files
from salmon_warehouse.ingest.rmis_api import fetch as api
from salmon_warehouse.ingest.rmis_bulk import fetch as bulk
from salmon_warehouse.study.file import StudyFile


def fetch(study_file: StudyFile, progress: Progress, *, accepts_loss: bool) -> str:
    if study_file.study.fetch.source == "bulk":
        changes = bulk.fetch(study_file, progress, accepts_loss=accepts_loss)
        lines = [
            f"{changes.folder} has {len(changes.written):,} new or revised files, "
            f"and {changes.unchanged:,} unchanged."
        ]
        for verb, names in (("Wrote", changes.written), ("Removed", changes.removed)):
            if names:
                lines.append(f"{verb} {some(names)}.")
        return printable("\n".join(lines))
    written = api.fetch(study_file, progress, accepts_loss=accepts_loss)
    inputs = {file.path.resolve() for file in find_files(study_file).found}
    lines = []
    for path, rows in written.items():
        hint = "" if path.resolve() in inputs else " Add it to the study's `inputs` to use it."
        lines.append(f"Wrote {rows:,} rows to {path}.{hint}")
    return printable("\n".join(lines))
