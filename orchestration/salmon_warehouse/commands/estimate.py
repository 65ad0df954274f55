"""Answer a query from a study's files, building only what it needs and writing nothing."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from salmon_warehouse.commands.comparison import side_by_side
from salmon_warehouse.common.catalog import CUSTOM, checks, published_tables
from salmon_warehouse.common.console import Progress
from salmon_warehouse.common.database import records
from salmon_warehouse.common.errors import InputError, UsageError, suggestion
from salmon_warehouse.common.gaps import Gap, program_gaps
from salmon_warehouse.ingest.studies import read_study
from salmon_warehouse.pipeline.extensions import Extensions, find_extensions
from salmon_warehouse.pipeline.plan import plan_for
from salmon_warehouse.pipeline.problems import gathered_warnings, quick_errors
from salmon_warehouse.pipeline.quick_runner import Models, QuickBuild
from salmon_warehouse.pipeline.scratch import loaded_study
from salmon_warehouse.study.file import StudyFile

NOT_VALIDATED = "This is an estimate, not a validated refresh. Nothing was written."
_NOT_CODE = re.compile(r"'[^']*'|--[^\n]*|/\*.*?\*/", re.DOTALL)
_CAUTIONS = "cautions"
_BROODS = """
    select stock, scenario, brood_year, status, quality, tags, early_life_survival,
        spawner_reduction_rate, spawner_reduction_rate_lower, spawner_reduction_rate_upper
    from brood_summary
"""
_HEADLINES = """
    select source_table, name, scenario, year, age, detail, measure, value, value_lower, value_upper
    from history__estimates order by all
"""


@dataclass(frozen=True)
class Answer:
    table: pa.Table
    cautions: list[dict[str, Any]]
    warnings: list[str]
    program_gaps: list[Gap]


Builder = Callable[[StudyFile, Models, list[str]], AbstractContextManager[QuickBuild]]
"""Gives a build in which these models of a study can be made."""


def estimate(
    study: Path,
    query: str | None,
    changes: Mapping[str, Any],
    compare: bool,
    progress: Progress,
    builder: Builder | None = None,
) -> Answer:
    """The query's rows for the changed study, and with `compare` those for the unchanged beside them."""
    if compare and not changes:
        raise UsageError("there is nothing to compare without a changed setting")
    builder = builder or partial(_new_build, progress)
    changed = _answer(read_study(study, changes=changes), query, progress, builder)
    if not compare:
        return changed
    unchanged = _answer(read_study(study), query, progress, builder)
    return replace(changed, table=side_by_side(unchanged.table, changed.table))


@contextmanager
def _new_build(
    progress: Progress, study_file: StudyFile, models: Models, wanted: list[str]
) -> Iterator[QuickBuild]:
    with loaded_study(study_file, models, progress, wanted) as (build, loaded):
        if loaded.problems:
            raise InputError(*loaded.problems)
        yield build


def _answer(
    study_file: StudyFile, query: str | None, progress: Progress, builder: Builder
) -> Answer:
    models = Models(plan_for(study_file.study))
    if query is None and not study_file.study.stocks:
        query = _HEADLINES
        tables = ["history__estimates"]
    else:
        query = f"from {query}" if query and query.strip().isidentifier() else query or _BROODS
        tables = _tables_in(query, models, find_extensions(study_file))
    wanted = [*_checks_of(models.in_order(tables), models), *tables]
    with builder(study_file, models, wanted) as build:
        with progress.stage("Estimating"):
            build.build(*wanted)
        if errors := quick_errors(build, study_file.path.name):
            raise InputError(*errors)
        cautions = (
            records(build.connection, f"from {_CAUTIONS}") if _CAUTIONS in build.built else []
        )
        gaps = program_gaps(build.connection) if "program_cautions" in build.built else []
        warnings = gathered_warnings(build)
        build.connection.execute("set enable_external_access = false")
        try:
            if [statement.type.name for statement in duckdb.extract_statements(query)] != [
                "SELECT"
            ]:
                raise UsageError("give one query that selects rows")
            return Answer(build.connection.sql(query).to_arrow_table(), cautions, warnings, gaps)
        except duckdb.Error as error:
            raise UsageError(str(error)) from None


def _tables_in(query: str, models: Models, extensions: Extensions | None) -> list[str]:
    """The published tables whose names stand in the query, outside its strings and comments."""
    words = set(re.findall(r"\w+", _NOT_CODE.sub(" ", query).lower()))
    tables = [table.name for table in published_tables() if table.name in words]
    if extensions and (own := words & extensions.model_names) and (CUSTOM in words or not tables):
        raise UsageError(
            f"`{min(own)}` is one of the study's extensions, which only dbt can build. Run `refresh`, and then `sql`."
        )
    if not tables:
        hints = (
            suggestion(word, (table.name for table in published_tables()))
            for word in sorted(words)
            if "_" in word
        )
        raise UsageError(f"the query names no published table.{next(filter(None, hints), '')}")
    for table in tables:
        # The warnings only compare with the last refresh's counts, and need none.
        read = models.sources([table]) - {"previous.recovery_counts", "previous.own_tag_codes"}
        if any(source.startswith("previous.") for source in read):
            raise UsageError(f"only a refresh has the history in `{table}`. Use `sql`.")
    return tables


def _checks_of(needed: list[str], models: Models) -> list[str]:
    """The checks of every section that fills a table among the needed models."""
    sections = {tag for table in published_tables() if table.name in needed for tag in table.tags}
    if sections & {"stocks", "programs"}:
        sections.add("inputs")
    return [name for name in models.plan.input_checks if checks()[name] & sections]
