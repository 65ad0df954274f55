"""Run one model on literal rows, at a small part of the cost of building a study.

The tables that it reads have their real columns and types, from a build of a study with no inputs.
"""

import tempfile
from functools import cache
from pathlib import Path

import duckdb

from salmon_warehouse.common.catalog import checks, published_tables
from salmon_warehouse.common.database import records
from salmon_warehouse.common.errors import located
from salmon_warehouse.ingest.files import find_files
from salmon_warehouse.ingest.loader import load_study
from salmon_warehouse.ingest.studies import read_study
from salmon_warehouse.pipeline.history import load_history, record_refresh
from salmon_warehouse.pipeline.plan import Plan
from salmon_warehouse.pipeline.quick_runner import CHECK_CATALOG, Models, QuickBuild, call_macro
from support.check_messages import says
from support.studies import write_yaml

_SECTIONS = set().union(*checks().values(), *(table.tags for table in published_tables()))


@cache
def _empty_build():
    connection = duckdb.connect(config={"threads": 1})
    with tempfile.TemporaryDirectory() as name:
        folder = write_yaml(Path(name), {"format": 2})
        study_file = read_study(folder)
        load_study(connection, study_file, find_files(study_file), folder)
        load_history(connection, None, folder)
        record_refresh(connection, study_file, find_files(study_file))
    plan = Plan(sections=sorted(_SECTIONS), tables=[], empty=[], checks=[])
    return QuickBuild(connection, Models(plan))


def rows_of(model, **parents):
    """What a model selects when its parents hold these rows. A column that a row omits is null.

    A model that selects `check_id` and `details` also gets the catalog's `message`.
    """
    build = _empty_build()
    assert parents.keys() <= set(build.models.parents(model)), f"{model} has no such parent"
    build.build(CHECK_CATALOG, *build.models.parents(model))
    # A temporary table hides the table of its name, from this cursor alone.
    with build.connection.cursor() as cursor:
        for name, rows in parents.items():
            cursor.execute(f"create temporary table {name} as from memory.main.{name} limit 0")
            for row in rows:
                columns = ", ".join(f'"{column}"' for column in row)
                marks = ", ".join("?" * len(row))
                cursor.execute(f"insert into {name} ({columns}) values ({marks})", [*row.values()])
        cursor.execute(f"create temporary table result as {build.models.code(model)}")
        if "details" in cursor.table("result").columns:
            return records(cursor, call_macro("with_wording", "result"))
        return records(cursor, "from result")


def fires_once(rows, check_id, /, at=None, **values):
    """Whether one row, and no other, has this check, and its message has these values.

    So a test can put a row just short of the threshold beside one that reaches it.
    """
    texts = [_text_of(row) for row in rows if _may_hold(row, check_id)]
    found = [text for text in texts if says(text, check_id)]
    return len(found) == 1 and says(found[0], check_id, at, **values)


def _may_hold(row, check_id):
    if "check_id" in row:
        return row["check_id"] == check_id
    if "code" in row:
        return row["code"] == check_id.split(".")[0]
    return row["reason"] is not None


def _text_of(row):
    if "source_file" in row:
        return located(row["message"], row["source_file"], row["source_row"])
    return row["message"] if "message" in row else row["reason"]


def table(columns, *rows, **constants):
    """Rows from their values, in the order of these space-separated columns."""
    return [constants | dict(zip(columns.split(), row, strict=True)) for row in rows]
