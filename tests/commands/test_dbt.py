"""What only dbt itself can show."""

import json
import subprocess
import sys

import duckdb
import pytest

from salmon_warehouse.common.catalog import published_tables
from salmon_warehouse.pipeline.quick_runner import QuickBuild
from support.running import built, cli, published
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


@pytest.mark.long
def test_the_unit_tests_of_the_models_pass(tmp_path):
    cli("load", write_study(tmp_path / "study"), tmp_path)
    printed = dbt(tmp_path, "build", "--select", "+test_type:unit", "--exclude", "test_type:data")
    assert "unit test" in printed
    assert "ERROR=0 SKIP=0" in printed


def test_the_cache_of_another_study_changes_no_result(awkward_study):
    tables = published(awkward_study / "output")
    assert tables.column("select distinct name from estimate_history") == [AWKWARD]
    assert tables.one("select count(*) from hindcast_rates") == 0


def test_dbt_builds_every_model_of_the_demo(demo_folder, manifest):
    run = json.loads((demo_folder / "output" / "dbt" / "run_results.json").read_bytes())
    assert run["args"]["which"] == "build"
    statuses = {result["unique_id"]: result["status"] for result in run["results"]}
    assert statuses.keys() == manifest["nodes"].keys()
    assert set(statuses.values()) == {"success", "pass"}
    models = [node for node in manifest["nodes"].values() if node["resource_type"] == "model"]
    assert {node["config"]["materialized"] for node in models} == {"table", "view", "incremental"}


@pytest.mark.long
def test_the_quick_runner_gives_every_table_that_dbt_publishes(demo_folder, demo):
    # That one records when it was made.
    names = [table.name for table in published_tables() if table.name != "refresh_runs"]
    quick = built(demo_folder, *names, runner=QuickBuild)
    for name in names:
        # Only dbt builds the demo's extension.
        own = "where subject != 'custom'" if name == "table_catalog" else ""
        query = f"from {name} {own} order by all"
        assert quick.rows(query) == demo.rows(query), name


def test_only_staging_reads_the_inputs_and_a_models_prefix_is_its_folder(manifest):
    models = {key: node for key, node in manifest["nodes"].items() if key.startswith("model.")}
    for node in models.values():
        parents = node["depends_on"]["nodes"]
        # The last warehouse's tables, and the list of tables, need no cleaning.
        if any(".raw." in parent and "published_tables" not in parent for parent in parents):
            assert node["fqn"][1] == "staging", node["name"]
        if node["fqn"][1] == "intermediate":
            assert node["name"].startswith(f"int_{node['fqn'][-2]}__")


@pytest.mark.parametrize(
    ("columns", "dimension"),
    [
        (["stock"], "dim_stocks"),
        (["stock", "scenario"], "dim_scenarios"),
        (["area"], "dim_areas"),
        (["month"], "dim_months"),
        (["fishery_group"], "dim_fishery_groups"),
        (["program"], "programs"),
    ],
)
def test_every_table_is_tested_against_its_dimensions(manifest, columns, dimension):
    tested = {
        node["attached_node"].rsplit(".")[-1]
        for node in manifest["nodes"].values()
        if node.get("test_metadata", {}).get("kwargs", {}).get("to") == f"ref('{dimension}')"
    }
    # A managed stock has no cohorts, and a hindcast has scenarios of its own.
    others = {"dim_stocks": "management", "dim_scenarios": "impacts"}
    assert not [
        table.name
        for table in published_tables()
        if set(columns) <= {column.name for column in table.columns}
        and table.subject != others.get(dimension)
        and table.name not in tested | {dimension}
    ]


def test_every_model_seed_and_source_is_described(manifest):
    nodes = [*manifest["nodes"].values(), *manifest["sources"].values()]
    wanted = [node for node in nodes if node["resource_type"] in ("model", "seed", "source")]
    assert len(wanted) > 300
    assert not [node["name"] for node in wanted if not node["description"]]


def test_the_catalog_counts_every_table_and_sql_lists_those_with_rows(awkward_study):
    tables = published(awkward_study / "output")
    counts = dict(tables.rows("select table_name, row_count from table_catalog"))
    assert counts == {
        table.name: tables.one(f"select count(*) from {table.name}") for table in published_tables()
    }
    listed = json.loads(cli("sql", awkward_study, "--format", "json").stdout)
    assert {row["table_name"] for row in listed} == {name for name, rows in counts.items() if rows}
    assert counts["cohort_rates"] and not counts["hindcast_rates"]


@pytest.mark.slow
def test_plain_dbt_builds_and_documents_a_loaded_study_with_a_model_added(tmp_path):
    cli("load", write_study(tmp_path / "study"), tmp_path)
    (tmp_path / "models" / "mine.sql").write_text("from {{ ref('cohort_rates') }} where age = 3")
    dbt(tmp_path, "build")
    dbt(tmp_path, "docs", "generate", "--static")
    with duckdb.connect(tmp_path / "build.duckdb") as connection:
        assert connection.execute("select count(*) from mine").fetchall() == [(1,)]
    assert (tmp_path / "dbt_project" / "target" / "static_index.html").exists()
