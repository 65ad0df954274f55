"""Find what a study's stocks select, and save it as the files that a refresh reads."""

import csv
import os
import re
from contextlib import closing
from pathlib import Path

from salmon_warehouse.common.console import Progress
from salmon_warehouse.common.errors import InputError, UsageError
from salmon_warehouse.ingest.inputs.cohorts import RECOVERIES
from salmon_warehouse.ingest.rmis_api.client import Client, Record
from salmon_warehouse.ingest.rmis_api.records import matching
from salmon_warehouse.ingest.rmis_api.releases import CODE, Releases
from salmon_warehouse.study.file import StudyFile

KEY_VARIABLE = "RMIS_API_KEY"


def fetch(study_file: StudyFile, progress: Progress) -> dict[Path, int]:
    """Download everything, and only then replace both files. Returns the rows of each."""
    study, key = study_file.study, os.environ.get(KEY_VARIABLE, "").strip()
    if not re.fullmatch(r"[!-~]+", key):
        raise UsageError(
            f"put the key that RMPC issued you in the environment variable {KEY_VARIABLE}"
        )
    if not study.stocks:
        raise InputError(f"{study_file.path}: there are no stocks to fetch for")

    with closing(Client(study.fetch.url, key, study.fetch.timeout)) as client:
        releases: dict[str, Record] = {}
        finder = Releases(client)
        with progress.stage(f"Fetching releases from {study.fetch.url}"):
            for name, stock in study.stocks.items():
                progress.detail(name)
                variants = stock.variants().values()
                distinct = {
                    repr((one.releases, one.exclude, one.brood_years)): one for one in variants
                }
                found = [record for variant in distinct.values() for record in finder.of(variant)]
                if not found:
                    raise InputError(f"{study_file.path}: RMIS has no releases of stock {name}")
                releases.update((str(record[CODE]), record) for record in found)
        recoveries = []
        with progress.stage("Fetching recoveries"):
            # The API is not known to take a list of tag codes, so each is asked for alone.
            codes = sorted(code for code in releases if not code.startswith("!"))
            for number, code in enumerate(codes, 1):
                progress.detail(f"tag code {number:,} of {len(codes):,}")
                recoveries += matching(client, "recovery", {"tag_code": code})

    folder = study_file.path.parent
    tables = {
        folder / study.fetch.releases: list(releases.values()),
        folder / study.fetch.recoveries: recoveries,
    }
    partial = {path: path.with_name(f".{path.name}.partial") for path in tables}
    try:
        for path, records in tables.items():
            _write(partial[path], records)
        for path in tables:
            partial[path].replace(path)
    finally:
        for path in partial.values():
            path.unlink(missing_ok=True)
    return {path: len(records) for path, records in tables.items()}


def _write(path: Path, records: list[Record]) -> None:
    names = list(dict.fromkeys(name for record in records for name in record))
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, names or [column.name for column in RECOVERIES])
        writer.writeheader()
        # In a fixed order, so that the same data gives the same file and no needless refresh.
        writer.writerows(
            sorted(records, key=lambda record: [str(record.get(name)) for name in names])
        )
        file.flush()
        os.fsync(file.fileno())
