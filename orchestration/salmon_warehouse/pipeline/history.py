"""Carry the last warehouse's history into a new build, as the schema `previous`."""

import json
import shutil
from datetime import UTC, datetime
from pathlib import Path

import duckdb

from salmon_warehouse import __version__
from salmon_warehouse.common.catalog import published_tables
from salmon_warehouse.common.database import Connection, literal
from salmon_warehouse.common.disk import patiently
from salmon_warehouse.common.errors import UsageError, WarehouseError
from salmon_warehouse.ingest.files import InputFiles
from salmon_warehouse.ingest.raw_tables import insert_rows
from salmon_warehouse.study.file import StudyFile

WAREHOUSE_FORMAT = 3
"""Raise it when the last release could not carry this one's history over, as with a new column.

History is carried over by the names of its columns, so every earlier format opens as it is.
"""

_CARRIED = ("refresh_runs", "estimate_history", "setting_history", "revisions", "revision_causes")
_COMPARED = ("recovery_ledger", "release_groups")
"""Their rows of stocks and programs are only compared with, to find the input rows that changed."""


def load_history(connection: Connection, warehouse: Path | None, scratch: Path) -> None:
    """Rejects a file whose history it cannot carry, since publishing would destroy that."""
    connection.execute("create schema previous")
    for table in published_tables():
        if table.name in (*_CARRIED, *_COMPARED):
            connection.execute(f"create table previous.{table.name} ({table.definition})")
    connection.execute(
        "create table previous.absent_columns (table_name varchar, column_name varchar);"
        "create table previous.own_tag_codes (tag_code varchar);"
        "create table previous.recovery_counts "
        "(reporting_agency varchar, run_year integer, fishery integer, recoveries bigint, own_recoveries bigint)"
    )
    if warehouse is None or not warehouse.exists():
        return
    # A copy, because a reader that opened the file for writing has it locked.
    copy = scratch / "last.duckdb"
    try:
        patiently(lambda: shutil.copyfile(warehouse, copy))
    except PermissionError:
        raise WarehouseError(
            f"{warehouse} cannot be read, probably because another program has it open for writing, "
            "which is R's default. Close it there, and open it read-only in future. The last outputs are unchanged."
        ) from None
    try:
        connection.execute(f"attach {literal(copy)} as last (read_only)")
        ((found,),) = connection.execute(
            "select format_version from last.warehouse_format"
        ).fetchall()
        if found > WAREHOUSE_FORMAT:
            raise UsageError(
                f"{warehouse} has format {found}, and this version knows format "
                f"{WAREHOUSE_FORMAT}. It is left as it is: upgrade salmon-warehouse, or use --out."
            )
        for name in _CARRIED:
            connection.execute(f"insert into previous.{name} by name from last.{name}")
        for name in _COMPARED:
            _carry_owned_rows(connection, name)
        _count_last_recoveries(connection)
        connection.execute("detach last")
    except (duckdb.Error, ValueError) as error:
        raise UsageError(
            f"{warehouse} is damaged, of a later version or not ours, and is left as it is. "
            f"Replace it with a file from `backups`, or move it and add --new-history. ({str(error).splitlines()[0]})"
        ) from None
    finally:
        copy.unlink(missing_ok=True)


def _carry_owned_rows(connection: Connection, name: str) -> None:
    """A column that an earlier version did not publish is recorded, so that it is not taken to have changed."""
    present = connection.sql(f"from last.{name}").columns
    absent = [
        column
        for column in connection.sql(f"from previous.{name}").columns
        if column not in present
    ]
    connection.execute(
        "insert into previous.absent_columns select ?, unnest(?::varchar[])", [name, absent]
    )
    owner = "coalesce(stock, program)" if "program" in present else "stock"
    connection.execute(
        f"insert into previous.{name} by name from last.{name} where {owner} is not null"
    )


def _count_last_recoveries(connection: Connection) -> None:
    """In all, and of the tag codes that the last refresh used, for the warnings of lost rows."""
    codes = "select tag_code from last.release_groups where stock is not null"
    if connection.execute(
        "from duckdb_tables() where database_name = 'last' and table_name = 'tag_survival'"
    ).fetchall():
        codes += " union select tag_code from last.tag_survival"
    connection.execute(
        f"insert into previous.own_tag_codes select distinct tag_code from ({codes})"
    )
    connection.execute("""
        insert into previous.recovery_counts
        select reporting_agency, run_year, fishery, count(*), count(own.tag_code)
        from last.recovery_ledger left join previous.own_tag_codes as own using (tag_code)
        where disposition not in ('duplicate', 'withdrawn') group by all
    """)


def record_refresh(connection: Connection, study_file: StudyFile, files: InputFiles) -> None:
    ((last,),) = connection.execute("select max(refresh_id) from previous.refresh_runs").fetchall()
    record = {
        "refresh_id": (last or 0) + 1,
        "refreshed_at": datetime.now(UTC).replace(tzinfo=None, microsecond=0),
        "version": __version__,
        "format_version": WAREHOUSE_FORMAT,
        "study_name": study_file.study.name,
        "study_hash": study_file.sha256,
        "input_hashes": json.dumps({file.label: file.sha256 for file in files.found}),
    }
    insert_rows(connection, "refresh", [record])
    _describe_tables(connection)


def _describe_tables(connection: Connection) -> None:
    """For `table_catalog`."""
    rows = [
        {
            "table_name": table.name,
            "subject": table.subject,
            "description": table.description,
            "key_columns": ", ".join(table.key),
        }
        for table in published_tables()
    ]
    insert_rows(connection, "published_tables", rows)
