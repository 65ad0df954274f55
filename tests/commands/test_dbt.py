"""What only dbt itself can show."""

import subprocess
import sys

import duckdb
import pytest

from salmon_warehouse.building import parse_cache
from support.running import cli, published
from support.studies import AWKWARD, write_study

# The `dbt` command, less the quarter of its time that goes to collecting garbage.
DBT = "import gc; gc.disable(); from dbt.cli.main import cli; cli()"


def dbt(workspace, *command):
    return subprocess.run(
        [sys.executable, "-c", DBT, *command],
        cwd=workspace / "dbt_project",
        check=True,
        stdout=subprocess.PIPE,
        text=True,
    ).stdout


def test_the_unit_tests_of_the_models_pass(tmp_path):
    cli("load", write_study(tmp_path / "study"), tmp_path)
    printed = dbt(tmp_path, "build", "--select", "+test_type:unit", "--exclude", "test_type:data")
    assert "unit test" in printed
    assert "ERROR=0 SKIP=0" in printed


def test_the_cache_of_another_study_changes_no_result(awkward_study):
    tables = published(awkward_study / "output")
    assert tables.column("select distinct name from estimate_history") == [AWKWARD]
    assert tables.one("select count(*) from hindcast_rates") == 0


def test_a_damaged_cache_is_not_used(tmp_path):
    parsed = tmp_path / "a" / "partial_parse.msgpack"
    parsed.parent.mkdir()
    parsed.write_bytes(b"parsed")
    parse_cache.keep(tmp_path / "cache", parsed.parent)
    parse_cache.restore(tmp_path / "cache", tmp_path / "b")
    assert (tmp_path / "b" / parsed.name).read_bytes() == b"parsed"

    next((tmp_path / "cache").iterdir()).write_bytes(b"parsec")
    parse_cache.restore(tmp_path / "cache", tmp_path / "c")
    assert not (tmp_path / "c").exists()


@pytest.mark.slow
def test_plain_dbt_builds_and_documents_a_loaded_study_with_a_model_added(tmp_path):
    cli("load", write_study(tmp_path / "study"), tmp_path)
    (tmp_path / "models" / "mine.sql").write_text("from {{ ref('cohort_rates') }} where age = 3")
    dbt(tmp_path, "build")
    dbt(tmp_path, "docs", "generate", "--static")
    with duckdb.connect(tmp_path / "build.duckdb") as connection:
        assert connection.execute("select count(*) from mine").fetchall() == [(1,)]
    assert (tmp_path / "dbt_project" / "target" / "static_index.html").exists()
