"""Write the file that analysts and BI tools read: the published tables and nothing else."""

from collections.abc import Sequence
from pathlib import Path

from salmon_warehouse.common.catalog import PublishedTable, identifier
from salmon_warehouse.common.database import STORAGE_VERSION, Connection, literal
from salmon_warehouse.pipeline.dbt_process import Failure
from salmon_warehouse.pipeline.plan import Plan


def complete_tables(
    build: Connection, plan: Plan, custom: Sequence[PublishedTable], warned: Sequence[Failure]
) -> None:
    """Add what no model can know: the tables that dbt was not asked for, and what the extensions made."""
    for table in plan.empty:
        build.execute(f"create table if not exists {table.relation} ({table.definition})")
    for table in custom:
        build.execute(
            f"insert into main.table_catalog select ?, ?, ?, ?, count(*) from {table.relation}",
            [table.label, table.subject, table.description, ", ".join(table.key)],
        )
    for test in warned:
        build.execute(
            "insert into main.warnings values ('dbt_test_warning', $1, null, $2, 1, $2, null)",
            [Path(test.file).as_posix(), f"{test.failed}: {test.message}"],
        )


def write_warehouse(build: Connection, tables: Sequence[PublishedTable], path: Path) -> None:
    build.execute(f"attach {literal(path)} as published (storage_version '{STORAGE_VERSION}')")
    statements = ["begin"]
    for schema in sorted({table.schema for table in tables} - {"main"}):
        statements.append(f"create schema published.{schema}")
    for table in tables:
        name = f"published.{table.relation}"
        statements += [
            f"create table {name} as from {table.relation}",
            f"comment on table {name} is {literal(table.description)}",
            *(
                f"comment on column {name}.{identifier(column.name)} is {literal(column.description)}"
                for column in table.columns
            ),
        ]
    build.execute(";\n".join([*statements, "commit", "detach published"]))
