"""Write a study that runs unedited on a user's RMIS downloads."""

import os
import re
import tempfile
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from salmon_warehouse.commands.selections import selection_for
from salmon_warehouse.commands.starter import SCHEMA, schema_bytes, study_text, write_new
from salmon_warehouse.common.console import Progress, printable, table_text
from salmon_warehouse.common.database import records
from salmon_warehouse.common.errors import InputError, UsageError, ranges
from salmon_warehouse.ingest.recognition import RecognizedTable, files_in, recognize
from salmon_warehouse.pipeline.plan import plan_for
from salmon_warehouse.pipeline.problems import quick_errors
from salmon_warehouse.pipeline.quick_runner import Models
from salmon_warehouse.pipeline.scratch import loaded_study
from salmon_warehouse.study.document import Study
from salmon_warehouse.study.file import StudyFile

_HOW_TO_GET = {
    "releases": "At https://www.rmpc.org, open RMIS Standard Reporting, query Releases for your hatchery, "
    "species and brood years, and download the result as CSV with all fields.",
    "recoveries": "At https://www.rmpc.org, open RMIS Standard Reporting, query Recoveries by the tag codes "
    "of your releases, and download the result as CSV with all fields.",
}
_MOST_STOCKS = 5
_MOST_CSV_ROWS = 1_048_575
"""Those that Excel opens below a header."""
_NEWER_FILES = "replace_tag_codes"
# A cohort needs escapement, which a sound brood has.
_BEST_TAGGED = """
    with young as (
        select program, sum(if(age <= 2, fish, 0)) / sum(fish) as share from int_programs__years group by program
    ),
    early as (
        select program, sum(if(is_of_release_year, fish, 0)) / sum(fish) as release_year_share
        from int_programs__recovery_sums join int_programs__codes using (tag_code) group by program
    ),
    codes as (
        select program, list(tag_code order by brood_year, tag_code) as tag_codes
        from tag_survival group by program
    )
    select program, program_name, species = '2' as is_coho, first_brood, last_brood, tags, codes.tag_codes,
        if(is_coho or young.share < 0.002, 3, 2) as first_age, release_year_share
    from programs join young using (program) join early using (program) join codes using (program)
    where species in ('1', '2') and mark = 'clipped' and sound_broods >= 2
    order by tags desc, program limit ?
"""
_TOTALS = """
    select count(*) as programs, min(first_brood) as first_brood, max(last_brood) as last_brood,
        coalesce((select bool_and(reporting_agency = 'SIMULATED') from int_programs__years), false) as is_simulated,
        (select bool_or(lists_untagged) from int_programs__codes) as lists_untagged
    from programs
"""


def write_study_for(folder: Path, paths: Sequence[Path], progress: Progress) -> str:
    """Returns what was found, and the next command."""
    if (folder / "study.yml").exists():
        raise UsageError(f"{folder / 'study.yml'} exists already. Choose another folder.")
    inputs, skipped = _recognized(paths, progress)
    if missing := [name for name in _HOW_TO_GET if name not in inputs]:
        raise InputError(
            *(f"none of the files holds {name}. {_HOW_TO_GET[name]}" for name in missing), *skipped
        )
    absolute = {
        kind: [{"path": str(table.path), "sheet": table.sheet} for table in tables]
        for kind, tables in inputs.items()
    }
    study = Study.model_validate(
        {"format": 2, "inputs": {**absolute, "newer_files": _NEWER_FILES}, "programs": {}}
    )
    study_file = StudyFile(Path("study.yml").absolute(), "", study)
    with loaded_study(study_file, Models(plan_for(study)), progress) as (build, loaded):
        if loaded.problems:
            raise InputError(*loaded.problems)
        with progress.stage("Finding the programs"):
            build.build("chk_programs__inputs", "programs", "tag_survival")
        if errors := quick_errors(build, "study.yml"):
            raise InputError(*errors)
        stocks = _with_identifiers(records(build.connection, _BEST_TAGGED, _MOST_STOCKS))
        for stock in stocks:
            stock["selection"] = selection_for(build.connection, stock["tag_codes"])
        (totals,) = records(build.connection, _TOTALS)
        counts = build.connection.execute(
            "select input_kind, count(*), sum(data_rows) from raw.files group by 1 order by min(file_number)"
        ).fetchall()

    text = study_text(
        "downloads.yml.j2",
        name=folder.resolve().name or "My study",
        inputs={
            kind: [
                {"path": _path_from(folder, table.path), "sheet": table.sheet} for table in tables
            ]
            for kind, tables in inputs.items()
        },
        newer_files=_NEWER_FILES,
        is_very_large=any(rows > _MOST_CSV_ROWS for _, _, rows in counts),
        stocks=stocks,
        **totals,
    )
    write_new(folder, {"study.yml": text.encode(), SCHEMA: schema_bytes()})
    return _account(folder, counts, totals, stocks, skipped, has_locations="locations" in inputs)


def _recognized(
    paths: Sequence[Path], progress: Progress
) -> tuple[dict[str, list[RecognizedTable]], list[str]]:
    inputs = defaultdict(list)
    skipped: list[str] = []
    with progress.stage("Reading the files' headers"), tempfile.TemporaryDirectory() as scratch:
        for path in dict.fromkeys(found.resolve() for found in files_in(paths, skipped)):
            found = recognize(path, Path(scratch))
            for table in found.tables:
                inputs[table.kind].append(table)
            skipped += found.skipped
    return dict(inputs), skipped


def _with_identifiers(stocks: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Short names, which say more than the hatchery and run only where those are shared."""
    parts = [stock["program_name"].replace("Chinook", "").split(", ") for stock in stocks]
    for number, (stock, own) in enumerate(zip(stocks, parts, strict=True), 1):
        length = next(
            (n for n in (1, 2, 3) if [other[:n] for other in parts].count(own[:n]) == 1), None
        )
        words = " ".join(own[:length] if length else [*own, str(number)])
        stock["stock"] = re.sub(r"[^a-z0-9]+", "_", words.lower()).strip("_") or f"stock_{number}"
    return stocks


def _path_from(folder: Path, path: Path) -> str:
    """Relative if the file is near the study, so that both can be moved together."""
    if path.is_relative_to(folder.resolve().parent):
        return Path(os.path.relpath(path, folder.resolve())).as_posix()
    return path.as_posix()


def _account(
    folder: Path,
    counts: list[tuple[Any, ...]],
    totals: dict[str, Any],
    stocks: list[dict[str, Any]],
    skipped: list[str],
    *,
    has_locations: bool,
) -> str:
    parts = [table_text(("found", "files", "rows"), counts)]
    if skipped:
        parts.append(printable("\n".join(skipped)))
    parts.append(
        "Tagging programs: {programs:,}, of broods {first_brood} to {last_brood}.".format_map(
            totals
        )
        + (
            ""
            if has_locations
            else " Stray shares need RMIS's location file too, which was not found."
        )
    )
    if not totals["lists_untagged"]:
        parts.append(
            "The files have no release without tags. A hatchery's contribution to fisheries and its share of "
            "the spawners need those too: query all of its releases, and not only the tagged ones."
        )
    if stocks:
        rows = (
            (
                stock["stock"],
                ranges(range(stock["first_brood"], stock["last_brood"] + 1)),
                stock["tags"],
                stock["first_age"],
            )
            for stock in stocks
        )
        # A cohort is graded by more rules than its program's brood, so no count of sound ones is known yet.
        parts.append(
            "These best-tagged programs also get cohort reconstructions:\n"
            + table_text(("stock", "broods", "tags", "first age"), rows)
            + "\nThe refresh grades each brood, and names any recoveries that are missing."
        )
    else:
        parts.append(
            "No clipped Chinook or coho program has two sound broods, so none gets a cohort reconstruction."
        )
    name = f'"{folder}"' if re.search(r"[^\w./\\:-]", str(folder)) else folder
    parts.append(f"Wrote {folder / 'study.yml'}. Next, run:\n  salmon-warehouse refresh {name}")
    return "\n\n".join(parts)
