"""Find what a study selects, and save it as the files that a refresh reads."""

import csv
import os
import re
from collections import Counter
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

from salmon_warehouse.common.console import Progress
from salmon_warehouse.common.disk import copy
from salmon_warehouse.common.errors import InputError, Problem, UsageError
from salmon_warehouse.ingest.fetching.holdings import Holdings
from salmon_warehouse.ingest.fetching.losses import RowCounts, losses, require_no_losses, tables_in
from salmon_warehouse.ingest.input_specs import kinds
from salmon_warehouse.ingest.reading.layout import ReadError
from salmon_warehouse.ingest.rmis_api.client import Client, Record
from salmon_warehouse.ingest.rmis_api.records import matching
from salmon_warehouse.ingest.rmis_api.releases import CODE, Releases, Scope
from salmon_warehouse.study.base import FetchedFiles
from salmon_warehouse.study.document import Study
from salmon_warehouse.study.file import StudyFile, study_problem

KEY_VARIABLE = "RMIS_API_KEY"
_MOST_CODES_OF_PROGRAMS = 5000
"""Each tag code takes a request of its own."""


def fetch(
    study_file: StudyFile, progress: Progress, *, accepts_loss: bool = False
) -> dict[Path, int]:
    """Download everything, and only then replace the files. Returns the rows of each."""
    study = study_file.study
    key = os.environ.get(KEY_VARIABLE, "").strip()
    if not re.fullmatch(r"[!-~]+", key):
        raise UsageError(
            f"put the key that RMPC issued you in the environment variable {KEY_VARIABLE}, "
            "or set `fetch: {source: bulk}`, which needs none"
        )
    scopes = _scopes(study)
    if not scopes:
        raise _impossible(study_file, "there are no stocks or programs to fetch for")

    if study.programs and (study.programs.site_totals or study.inputs.catch_samples):
        _require_other_tags(study_file, progress)

    with closing(Client(study.fetch.address, key, study.fetch.timeout)) as client:
        finder = Releases(client)
        with progress.stage(f"Fetching releases from {study.fetch.address}"):
            releases = _releases(finder, scopes, study_file, progress)
        tables = {"releases": list(releases.values()), "recoveries": []}
        with progress.stage("Fetching recoveries"):
            # The API is not known to take a list of tag codes, so each is asked for alone.
            codes = sorted(code for code in releases if not code.startswith("!"))
            for number, code in enumerate(codes, 1):
                progress.detail(f"tag code {number:,} of {len(codes):,}")
                tables["recoveries"] += matching(client, "recovery", {"tag_code": code})
        if study.programs:
            with progress.stage("Fetching locations"):
                tables["locations"] = finder.locations()

    paths = {kind: study_file.path.parent / getattr(study.fetch, kind) for kind in tables}
    if not accepts_loss:
        require_no_losses(_losses(tables, paths=paths, finder=finder, scopes=scopes))
    partial = {kind: path.with_name(f".{path.name}.partial") for kind, path in paths.items()}
    try:
        for kind, records in tables.items():
            _write(partial[kind], kind, records)
        for kind, path in paths.items():
            held = Holdings(path.parent)
            if path.is_file() and not held.is_as_fetched(path.name):
                _keep_copy(path, progress)
            held.add(path.name, partial[kind], version=None)
    finally:
        for path in partial.values():
            path.unlink(missing_ok=True)
    return {paths[kind]: len(records) for kind, records in tables.items()}


def _require_other_tags(study_file: StudyFile, progress: Progress) -> None:
    cause = (
        "a hatchery share needs every tag at a site, and the API is asked only for the study's own"
    )
    recoveries = study_file.study.inputs.recoveries
    if recoveries and all(isinstance(file, FetchedFiles) for file in recoveries.files):
        raise _impossible(study_file, f"{cause}. Set `fetch: {{source: bulk}}`.")
    progress.note(f"Warning: {cause}. List the others under `inputs`, or use `source: bulk`.")


def _impossible(study_file: StudyFile, cause: str) -> InputError:
    return InputError(study_problem(cause, code="fetch_impossible", file=study_file.path))


def _keep_copy(path: Path, progress: Progress) -> None:
    kept = path.parent / ".replaced-by-fetch" / f"{datetime.now(UTC):%Y%m%dT%H%M%SZ}-{path.name}"
    copy(path, kept)
    progress.note(
        f"{path} was edited, or not written by a fetch. It is replaced, and a copy is in {kept}."
    )


def _scopes(study: Study) -> dict[str, list[Scope]]:
    """By the name that a message gives them. Programs that select nothing take the stocks' releases."""
    scopes = {
        f"stock {name}": [
            Scope(variant.releases, variant.exclude, variant.brood_years)
            for variant in stock.variants().values()
        ]
        for name, stock in study.stocks.items()
    }
    if (programs := study.programs) and (programs.releases or not scopes):
        selections = [programs.releases] if programs.releases else list(programs.groups.values())
        scopes["programs"] = [
            Scope(selection, programs.exclude, programs.brood_years)
            for selection in selections or [{}]
        ]
    return scopes


def _releases(
    finder: Releases, scopes: dict[str, list[Scope]], study_file: StudyFile, progress: Progress
) -> dict[str, Record]:
    releases: dict[str, Record] = {}
    for name, own in scopes.items():
        progress.detail(name)
        distinct = {repr(scope): scope for scope in own}.values()
        found = {str(record[CODE]): record for scope in distinct for record in finder.of(scope)}
        if not found:
            raise _impossible(study_file, f"RMIS has no releases of {name}")
        codes = sum(not code.startswith("!") for code in found)
        if name == "programs" and codes > _MOST_CODES_OF_PROGRAMS:
            raise _impossible(
                study_file,
                f"`programs` takes {codes:,} tag codes, too many to ask for one "
                "by one. Narrow it with `releases`, or set `fetch: {source: bulk}`.",
            )
        releases |= found
    return releases


def _losses(
    tables: dict[str, list[Record]],
    paths: dict[str, Path],
    finder: Releases,
    scopes: dict[str, list[Scope]],
) -> list[str]:
    """Rows that the study no longer asks for are no loss."""
    saved = {kind: _saved_records(path, kind) for kind, path in paths.items()}
    every_scope = [scope for own in scopes.values() for scope in own]
    saved["releases"] = finder.still_selected(saved["releases"], every_scope)
    asked = {str(record.get(CODE)) for record in (*saved["releases"], *tables["releases"])}
    saved["recoveries"] = [
        record for record in saved["recoveries"] if record.get("tag_code") in asked
    ]
    found = [
        message
        for kind, path in paths.items()
        for message in losses(str(path), _counts(saved[kind]), _counts(tables[kind]))
    ]
    if not found and not tables["recoveries"]:
        found.append("RMIS sent no recovery of any of the tag codes")
    return found


def _counts(records: list[Record]) -> RowCounts:
    parts: Counter[str] = Counter()
    for record in records:
        if "run_year" in record:
            parts[f"{record.get('reporting_agency')} for {record['run_year']}"] += 1
            parts[f"tag code {record.get('tag_code')}"] += 1
    return RowCounts(total=len(records), parts=parts)


def _saved_records(path: Path, kind: str) -> list[Record]:
    records: list[Record] = []
    try:
        for table in tables_in(path, kind) if path.is_file() and path.stat().st_size else ():
            _, columns = table.whole
            rows = zip(*columns, strict=True)
            records += [dict(zip(table.header.cells, row, strict=True)) for row in rows]
    except ReadError as error:
        message = (
            f"{path} is not a file of {kind}, and is left as it is ({error}). "
            f"Move it, or name another in `fetch.{kind}`."
        )
        raise UsageError(Problem(message, code="file_in_the_way", file=str(path))) from None
    return records


def _write(path: Path, kind: str, records: list[Record]) -> None:
    names = list(dict.fromkeys(name for record in records for name in record))
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(
            file, names or [column.name for column in kinds()[kind].layout.columns]
        )
        writer.writeheader()
        # In a fixed order, so that the same data gives the same file and no needless refresh.
        writer.writerows(
            sorted(records, key=lambda record: [str(record.get(name)) for name in names])
        )
