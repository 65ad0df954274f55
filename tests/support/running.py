"""Run the product as a user does, or its models directly where dbt would only add time."""

import csv
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

import duckdb
import pytest

from salmon_warehouse.commands import check as checking
from salmon_warehouse.common.catalog import published_tables, read_yaml
from salmon_warehouse.common.console import Progress
from salmon_warehouse.common.database import records
from salmon_warehouse.common.errors import InputError, located
from salmon_warehouse.ingest.files import find_files
from salmon_warehouse.ingest.loader import load_study
from salmon_warehouse.ingest.studies import read_study
from salmon_warehouse.pipeline.history import load_history, record_refresh
from salmon_warehouse.pipeline.plan import plan_for
from salmon_warehouse.pipeline.problems import all_problems, problems
from salmon_warehouse.pipeline.quick_runner import Models
from salmon_warehouse.pipeline.validation.bounds import bounds_of
from support.check_messages import says
from support.completeness import NO_SHARED_DATA, note_query
from support.shared_builds import SharedBuild

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
COMMAND = [sys.executable, "-m", "salmon_warehouse"]

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason=NO_SHARED_DATA)


def cli(*arguments, expect=0, **options):
    result = subprocess.run(
        [*COMMAND, *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        **{"input": ""} | options,
    )
    assert result.returncode == expect, result.stdout + result.stderr
    assert "Traceback" not in result.stderr
    return result


class Tables:
    """Queries of a database."""

    def __init__(self, connection):
        self.connection = connection

    def rows(self, query, *parameters):
        rows = self.connection.execute(query, list(parameters)).fetchall()
        note_query(query, parameters, rows)
        return rows

    def records(self, query, *parameters):
        found = records(self.connection, query, *parameters)
        note_query(query, parameters, [list(record.values()) for record in found])
        return found

    def column(self, query, *parameters):
        return [row[0] for row in self.rows(query, *parameters)]

    def one(self, query, *parameters):
        (row,) = self.rows(query, *parameters)
        return row if len(row) > 1 else row[0]

    def record(self, query, *parameters):
        (record,) = self.records(query, *parameters)
        return record

    def problems(self, severity):
        return "\n".join(problem.message for problem in problems(self.connection, severity))

    def warns(self, check_id, at=None, **values):
        return self._reports("warning", check_id, at, values)

    def rejects(self, check_id, at=None, **values):
        return self._reports("error", check_id, at, values)

    def _reports(self, severity, check_id, at, values):
        found = self.connection.execute(
            f"select message, source_file, source_row from {all_problems(self.connection)} "
            "where severity = ? and code = ?",
            [severity, check_id.split(".")[0]],
        ).fetchall()
        return any(says(located(*row), check_id, at, **values) for row in found)


def published(output):
    return Tables(duckdb.connect(str(output / "warehouse.duckdb"), read_only=True))


def refresh_number(output):
    """The refresh that the outputs are of, having checked that they are plain files and all agree."""
    assert not any(path.is_symlink() for path in output.iterdir())
    copy = shutil.copy(output / "warehouse.duckdb", output.parent / "copy.duckdb")
    with duckdb.connect(copy) as connection:
        ((number,),) = connection.sql("select max(refresh_id) from refresh_runs").fetchall()
    with (output / "exports" / "refresh_runs.csv").open(encoding="utf-8") as file:
        assert len(list(csv.DictReader(file))) == number
    assert f"Refresh {number} of" in (output / "report" / "index.html").read_text(encoding="utf-8")
    return number


def built(study, *models, last=None, runner=SharedBuild):
    """Load a study and build these models, or its `checks`, in memory. Bad input raises `InputError`."""
    study_file = read_study(study)
    connection = duckdb.connect(config={"threads": 1})
    loaded = load_study(connection, study_file, find_files(study_file), study_file.path.parent)
    if loaded.problems:
        raise InputError(*loaded.problems)
    load_history(connection, last, study_file.path.parent)
    record_refresh(connection, study_file, find_files(study_file))
    plan = plan_for(study_file.study)
    build = runner(connection, Models(plan))
    build.build(
        *(
            name
            for model in models
            for name in (plan.input_checks if model == "checks" else [model])
        )
    )
    if build.method_errors:
        raise InputError(*build.method_errors)
    if problems(connection, "error"):
        # A key that failed on the way to a check would keep a refresh from giving that check's message.
        failed = [name for name in build.built if build.has_errors(name, connection)]
        _require_keys(connection, build.models.in_order(failed))
    else:
        _require_keys(connection, build.built)
        _require_bounds(connection, build.built)
    return Tables(connection)


@cache
def _keys():
    """Those of the published tables, and any other whose failure would stop a refresh."""
    keys = {table.name: table.key for table in published_tables()}
    for layer in ("staging", "intermediate"):
        for path in (ROOT / "models" / layer).rglob("*.yml"):
            for model in read_yaml(path).get("models", ()):
                for test in model.get("data_tests", ()):
                    if "unique_key" in test and "config" not in test["unique_key"]:
                        keys[model["name"]] = test["unique_key"]["arguments"]["columns"]
    return keys


def _require_keys(connection, names):
    """A refresh tests these keys, so no study of any test may break one."""
    for name in _keys().keys() & set(names):
        query = f"select 1 from {name} group by {', '.join(_keys()[name])} having count(*) > 1"
        assert not connection.execute(query).fetchall(), f"{name} repeats a key"


def _require_bounds(connection, names):
    for table in published_tables():
        beyond = [
            f"{name} not between {bound['kwargs'].get('min_value', -1e300)} "
            f"and {bound['kwargs'].get('max_value', 1e300)}"
            for name, bound in bounds_of(table).items()
            if bound["severity"] == "critical"
        ]
        if beyond and table.name in names:
            rows = records(connection, f"from {table.name} where {' or '.join(beyond)} limit 1")
            assert not rows, f"{table.name} has a value beyond its bounds: {rows}"


def refusal(study, *models):
    """The message with which a study is refused."""
    with pytest.raises(InputError) as caught:
        if errors := built(study, *models).problems("error"):
            raise InputError(errors)
    return str(caught.value)


def check(study):
    return checking.check(read_study(study), Progress())
