"""Read a study file together with the stocks of its tag list."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from salmon_warehouse.study.file import StudyFile, parse_study


def read_study(
    location: Path, only: Sequence[str] = (), changes: Mapping[str, Any] | None = None
) -> StudyFile:
    return parse_study(location, listed_stocks=_listed_stocks, only=only, changes=changes)


def _listed_stocks(study_file: StudyFile) -> dict[str, Any]:
    from salmon_warehouse.ingest.tag_lists import listed_stocks  # slow to import

    return listed_stocks(study_file)
