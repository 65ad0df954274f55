import json
import shutil

import duckdb
import pytest

from salmon_warehouse.common.catalog import published_tables
from salmon_warehouse.common.paths import EXPECTATIONS
from salmon_warehouse.pipeline.validation.bounds import bounds_of
from support.check_messages import says
from support.running import cli
from support.studies import brood, stock, write_rows, write_study


def test_the_warehouse_has_the_documented_tables_and_nothing_else(demo):
    names = sorted(table.name for table in published_tables())
    assert set(demo.rows("select table_schema, table_name from information_schema.tables")) == {
        ("custom", "mean_rates"),
        *(("main", name) for name in names),
    }
    for table in published_tables():
        assert (EXPECTATIONS / f"{table.name}.json").exists() or bounds_of(table), table.name
    assert demo.one("select count(*) from duckdb_views() where not internal") == 0


def test_every_table_and_column_has_a_comment(demo):
    for catalog in ("duckdb_tables()", "duckdb_columns()"):
        query = f"select count(*), count(nullif(comment, '')) from {catalog} where not internal"
        everything, commented = demo.one(query)
        assert everything == commented > 0


def test_a_refresh_is_recorded_with_its_hashes(demo):
    run = demo.record("from refresh_runs")
    hashes = dict(demo.rows("select source_file, sha256 from input_files"))
    assert json.loads(run["input_hashes"]) == hashes
    assert (run["seed"], len(run["study_hash"])) == (2004, 64)


def test_a_refresh_ends_with_a_plain_summary(demo_folder):
    printed = (demo_folder / "printed.txt").read_text(encoding="utf-8")
    assert "unknown_tag_code" in printed
    assert "assumed: size_limit" in printed
    assert "\x1b" not in printed


@pytest.mark.parametrize(
    ("style", "expected"),
    [
        ("table", "name  rate\n----  ----\n=1+1   0.5\n"),
        ("csv", "name,rate\n'=1+1,0.5\n"),
        ("json", '[\n  {"name": "=1+1", "rate": 0.5}\n]\n'),
    ],
)
def test_sql_prints_each_format(demo_folder, style, expected):
    query = "select '=1+1' as name, 0.5 as rate from refresh_runs"
    assert cli("sql", demo_folder, query, "--format", style).stdout == expected


@pytest.mark.parametrize(
    "query", ["drop table cohort_rates", "copy cohort_rates to 'a.csv'", "selec"]
)
def test_sql_changes_nothing(demo_folder, tmp_path, query):
    cli("sql", demo_folder / "study.yml", query, expect=2, cwd=tmp_path)
    assert not list(tmp_path.iterdir())


def test_init_writes_a_study_that_passes_check_and_never_overwrites(tmp_path):
    cli("init", tmp_path)
    assert "can be used" in cli("check", tmp_path).stdout
    assert "exists already" in cli("init", tmp_path, expect=2).stderr
    assert "is not the demo's own" in cli("demo", tmp_path, expect=2).stderr


@pytest.mark.parametrize("name", ["build.duckdb", "dbt_project/dbt_project.yml"])
def test_load_leaves_another_projects_files_alone(tmp_path, name):
    path = write_study(tmp_path) / name
    path.parent.mkdir(exist_ok=True)
    path.write_text("mine")
    assert "was not made by `load`" in cli("load", tmp_path, tmp_path, expect=2).stderr
    assert path.read_text() == "mine"


def test_a_second_load_keeps_a_users_selectors_and_tables(tmp_path):
    folder = tmp_path / "workspace"
    cli("load", write_study(tmp_path), folder)
    selectors = folder / "dbt_project" / "selectors.yml"
    with selectors.open("a") as file:
        file.write("- {name: mine, definition: brood_summary}\n")
    with duckdb.connect(folder / "build.duckdb") as connection:
        connection.execute("create table brood_summary as select 1; create table notes as select 7")
        connection.execute("create schema earlier; create table earlier.cautions as select 1")
    (folder / "notes.sql").write_text("select 7")
    write_study(tmp_path, study={"programs": {}})
    assert "your own cautions, notes, and is kept as" in cli("load", tmp_path, folder).stderr
    assert "name: mine" in selectors.read_text()
    assert "value: programs" in selectors.read_text()
    with duckdb.connect(folder / "build-1.duckdb") as connection:
        assert connection.sql("from notes").fetchall() == [(7,)]
    cli("load", tmp_path, folder)
    assert not (folder / "build-2.duckdb").exists()


def test_an_impossible_size_limit_stops_a_study_that_uses_it(tmp_path):
    limit = {"year": 2003, "fishery": 10, "area": "SF", "month": 6, "limit": 660}
    errors = cli("check", write_study(tmp_path, size_limits=[limit]), expect=2).stderr
    assert (
        "column size_limit (`limit` in the file) has `660`, which is not a number from 0 to 60"
        in errors
    )


def test_check_reports_every_problem_at_once(tmp_path):
    write_study(
        tmp_path,
        stocks={"fall": stock(releases={"run": 8}, size_at_age="absent.csv")},
        size_limits=[{"year": 2003, "fishery": 10, "area": "SF", "month": 13, "limit": 26}],
    )
    errors = cli("check", tmp_path, expect=2).stderr
    assert "absent.csv: no such file" in errors
    assert "size_limits.csv, row 2: column month has `13`, which is not a month" in errors
    assert says(errors, "no_releases", stock="stock fall", files="releases.csv")


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("file", "sizes.csv: no such file"),
        ("column", "recoveries.csv: there is no column `fishery`"),
        ("stock", None),
    ],
)
def test_bad_input_leaves_the_last_good_warehouse(demo_folder, tmp_path, fault, message):
    write_study(tmp_path, stocks={"fall": stock(releases={"run": 8 if fault == "stock" else 3})})
    if fault == "file":
        (tmp_path / "sizes.csv").unlink()
    if fault == "column":
        rows = [{key: row[key] for key in row if key != "fishery"} for row in brood()]
        write_rows(tmp_path / "recoveries.csv", rows)
    shutil.copytree(demo_folder / "output", tmp_path / "output", symlinks=True)
    before = (tmp_path / "output" / "warehouse.duckdb").read_bytes()

    errors = cli("refresh", tmp_path, expect=2).stderr
    if fault == "stock":
        assert says(errors, "no_releases", "study.yml", stock="stock fall", files="releases.csv")
    else:
        assert message in errors
    assert (tmp_path / "output" / "warehouse.duckdb").read_bytes() == before
