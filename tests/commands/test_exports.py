import json
import os
import subprocess
import sys

import duckdb
import pytest

from salmon_warehouse.common.catalog import published_tables
from salmon_warehouse.ingest.studies import read_study
from salmon_warehouse.pipeline.publishing.exports import write_exports
from salmon_warehouse.study.document import Study
from support.running import ROOT, built
from support.studies import write_study

OLD_DUCKDB = ROOT / ".venv" / "old-duckdb"
READ_ALL = """
import duckdb, json, sys
connection = duckdb.connect(sys.argv[1], read_only=True)
names = [name for (name,) in connection.sql("show tables").fetchall()]
print(json.dumps([duckdb.__version__, {name: len(connection.table(name).fetchall()) for name in names}]))
"""


@pytest.mark.skipif(not OLD_DUCKDB.is_dir(), reason="needs DuckDB 1.2, which `make test` installs")
def test_duckdb_1_2_reads_every_table(demo_folder, demo):
    command = [sys.executable, "-c", READ_ALL, demo_folder / "output" / "warehouse.duckdb"]
    printed = subprocess.check_output(command, env=os.environ | {"PYTHONPATH": str(OLD_DUCKDB)})
    version, counts = json.loads(printed)
    assert version.startswith("1.2.")
    assert counts == {
        table.name: demo.one(f"select count(*) from {table.name}") for table in published_tables()
    }


def test_the_data_package_describes_a_csv_and_a_parquet_file_of_every_table(demo_folder, demo):
    folder = demo_folder / "output" / "exports"
    resources = {
        one["path"]: one
        for one in json.loads((folder / "datapackage.json").read_text())["resources"]
    }
    names = [*(table.name for table in published_tables()), "custom.mean_rates"]
    assert resources.keys() == {f"{name}.{kind}" for name in names for kind in ("csv", "parquet")}
    for path, resource in resources.items():
        exported = duckdb.sql(f"from '{folder / path}'")
        assert exported.columns == [field["name"] for field in resource["schema"]["fields"]]
        assert len(exported) == demo.one(f"select count(*) from {path.rpartition('.')[0]}")
    fields = {field["name"]: field for field in resources["cohort_rates.csv"]["schema"]["fields"]}
    assert (fields["ocean_abundance"]["type"], fields["ocean_abundance"]["unit"]) == (
        "number",
        "fish",
    )


def test_the_dimensions_cover_the_facts(demo):
    joined = demo.one(
        "select count(*) from fishery_rates join dim_stocks using (stock) "
        "join dim_scenarios using (stock, scenario) join dim_areas using (area) join dim_months using (month)"
    )
    assert joined == demo.one("select count(*) from fishery_rates") > 0
    changes = demo.one(
        "select changes from dim_scenarios where stock = 'butte_spring' and not is_baseline"
    )
    assert changes == "nonlanded_mortality: false"


def test_only_the_chosen_formats_are_written(demo, tmp_path):
    tables = [table for table in published_tables() if table.name == "dim_stocks"]
    write_exports(demo.connection, tables, tmp_path / "exports", Study(exports=["parquet"]))
    assert {path.name for path in (tmp_path / "exports").iterdir()} == {
        "dim_stocks.parquet",
        "datapackage.json",
    }
    package = json.loads((tmp_path / "exports" / "datapackage.json").read_text())
    assert [one["path"] for one in package["resources"]] == ["dim_stocks.parquet"]


def test_empty_tables_and_the_ledgers_csv_can_be_omitted(tmp_path):
    names = ("recovery_ledger", "release_groups", "dim_names")
    study = write_study(tmp_path, study={"export_empty_tables": False, "export_ledger_csv": False})
    connection = built(study, *names).connection
    tables = [table for table in published_tables() if table.name in names]
    settings = read_study(study).study.model_copy(update={"exports": ["csv", "parquet"]})
    write_exports(connection, tables, tmp_path / "exports", settings)
    files = {"recovery_ledger.parquet", "release_groups.csv", "release_groups.parquet"}
    assert {path.name for path in (tmp_path / "exports").iterdir()} == {*files, "datapackage.json"}
    package = json.loads((tmp_path / "exports" / "datapackage.json").read_text())
    assert {one["path"] for one in package["resources"]} == files
