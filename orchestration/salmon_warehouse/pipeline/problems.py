"""Word what the models found wrong."""

import re
from collections.abc import Set

import duckdb

from salmon_warehouse.common.catalog import CUSTOM, checks
from salmon_warehouse.common.database import Connection, records, sample_row
from salmon_warehouse.common.errors import (
    InputError,
    Problem,
    ValidationError,
    WarehouseError,
    located,
    problem_at,
    ranges,
)
from salmon_warehouse.pipeline.dbt_process import Failure
from salmon_warehouse.pipeline.extensions import Extensions
from salmon_warehouse.pipeline.quick_runner import CHECK_CATALOG, QuickBuild, call_macro

_DATA_ERROR = re.compile(r"salmon_methods\.numerics\.DataError: (.*)", re.DOTALL)
_METHOD_FAILED = "method_failed"
_SAMPLE_ROWS = 3
_NO_FINDINGS = (
    "select '' as check_id, '' as source_file, 0 as source_row, '{}'::json as details where false"
)


def _findings(connection: Connection, among: Set[str] | None = None) -> str:
    """SQL for the rows of those checks that have been built, or of those `among` these models."""
    names = [name for name in checks() if among is None or name in among]
    tables = connection.execute(
        "select table_name from duckdb_tables() where list_contains(?::varchar[], table_name) order by 1",
        [names],
    ).fetchall()
    selects = [_NO_FINDINGS, *(f"from {name}" for (name,) in tables)]
    return f"({' union all '.join(selects)})"


def all_problems(connection: Connection, among: Set[str] | None = None) -> str:
    """SQL for the same rows with their code, severity and message."""
    return f"({call_macro('with_wording', _findings(connection, among))})"


def problems(connection: Connection, severity: str, among: Set[str] | None = None) -> list[Problem]:
    """The errors or the warnings. A message that several rows of a file share is given once."""
    if not connection.execute(
        "from duckdb_tables() where table_name = ?", [CHECK_CATALOG]
    ).fetchall():
        return []  # the build failed before any check
    query = f"""
        select message, source_file, code, list_sort(list_distinct(list(source_row))) as source_rows
        from {all_problems(connection, among)} where severity = ?
        group by all order by source_file, source_rows, message
    """
    return [
        problem_at(
            f"{message} (rows {ranges(rows)})" if len(rows) > 1 else message,
            code=code,
            file=file,
            row=rows[0] if rows else None,
        )
        for message, file, code, rows in connection.execute(query, [severity]).fetchall()
    ]


def quick_errors(build: QuickBuild, study: str) -> list[Problem]:
    unfitted = [problem_at(line, code=_METHOD_FAILED, file=study) for line in build.method_errors]
    return problems(build.connection, "error", build.built) + unfitted


def gathered_warnings(build: QuickBuild) -> list[str]:
    """The warnings so far, one per cause and file."""
    build.build(
        CHECK_CATALOG, "stg_study__settings", "stg_inputs__notes", "stg_inputs__invalid_values"
    )
    findings = _findings(build.connection, build.built)
    rows = build.connection.sql(call_macro("gathered_warnings", findings))
    return [located(*row) for row in rows.select("message, source_file, source_row").fetchall()]


def build_error(
    connection: Connection, failures: list[Failure], study: str, extensions: Extensions | None
) -> WarehouseError:
    """The error that a failed build amounts to. Bad input comes first, as it can cause the rest."""
    bad_input = problems(connection, "error") or [
        problem_at(line, code=_METHOD_FAILED, file=study)
        for failure in failures
        if (found := _DATA_ERROR.search(failure.message))
        for line in found[1].strip().splitlines()
    ]
    if bad_input:
        return InputError(*dict.fromkeys(bad_input))
    # A refresh without extensions shows that the rest of the project can be parsed.
    if extensions and (
        broken := [
            failure
            for failure in failures
            if failure.status == "error" and (failure.package == CUSTOM or failure.kind == "dbt")
        ]
    ):
        return InputError(
            *(
                f"{extensions.folder / failure.file}: {failure.message.strip()}"
                for failure in broken
            )
        )
    if errors := [failure for failure in failures if failure.status == "error"]:
        return WarehouseError(*(f"{error.failed}: {error.message}" for error in errors))
    return ValidationError(*(_failed_test(connection, failure) for failure in failures))


def _failed_test(connection: Connection, failure: Failure) -> str:
    heading = f"{', '.join(failure.tables)}: the dbt test {failure.failed} failed"
    if failure.kind != "test" or failure.query is None:
        return f"{heading}\n{failure.message}"
    try:
        rows = records(connection, f"select * from ({failure.query}) limit {_SAMPLE_ROWS}")
    except duckdb.Error:
        return f"{heading}: {failure.message}"
    return "\n    ".join([f"{heading}. Sample rows:", *map(sample_row, rows)])
