"""An analyst's own models, tests and suites, run by the built wheel from outside the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from support.extensions import suite, write_extensions
from support.manual import blocks
from support.running import ROOT, cli, published, refresh_number
from support.studies import write_study

pytestmark = pytest.mark.long


@pytest.fixture(scope="module")
def installed(once):
    """The environment in which the wheel's code comes before the checkout's."""

    def fill(folder):
        pip = [
            sys.executable,
            "-m",
            "pip",
            "install",
            "--quiet",
            "--no-deps",
            "--no-build-isolation",
        ]
        subprocess.run([*pip, "--target", folder, ROOT], check=True)

    folder = once("wheel", fill)
    environment = os.environ | {"PYTHONPATH": str(folder)}
    where = [
        sys.executable,
        "-P",
        "-c",
        "from salmon_warehouse.common.paths import MODELS; print(MODELS)",
    ]
    assert subprocess.check_output(where, env=environment, text=True).startswith(str(folder))
    return environment


@pytest.fixture(scope="module")
def extended(once, installed):
    def fill(folder):
        write_extensions(write_study(folder, study={"extensions": "ours"}) / "ours")
        cli("refresh", folder, "--lineage", env=installed, cwd=folder)

    return once("extended", fill)


@pytest.fixture
def study(extended, tmp_path):
    return shutil.copytree(extended, tmp_path / "study")


def test_extensions_are_published_exported_cataloged_and_in_the_lineage(extended):
    output = extended / "output"
    tables = published(output)
    rate = tables.one("select impact_rate from cohort_rates where age = 3")
    assert rate > 0
    assert tables.one("from custom.doubled") == pytest.approx(2000 * rate)
    assert tables.rows(
        "select table_name, row_count from table_catalog where subject = 'custom' order by 1"
    ) == [
        ("custom.age_3_rates", 1),
        ("custom.doubled", 1),
        ("custom.limits", 1),
        ("custom.seasons", 0),
    ]
    assert (
        tables.one("select comment from duckdb_tables() where table_name = 'age_3_rates'")
        == "Age-3 impact rates."
    )
    assert ",'=1+1" in (output / "exports" / "custom.age_3_rates.csv").read_text(encoding="utf-8")
    package = json.loads((output / "exports" / "datapackage.json").read_bytes())
    assert "custom.doubled.parquet" in {one["path"] for one in package["resources"]}
    assert "model.custom.doubled" in (output / "report" / "lineage.html").read_text(
        encoding="utf-8"
    )
    assert list((output / "report" / "data_docs" / "validations" / "custom").rglob("*.html"))
    assert (
        tables.one("select source_file from warnings where code = 'dbt_test_warning'")
        == "tests/only_a_warning.sql"
    )


def test_the_manuals_example_runs_as_written(study, installed):
    shutil.rmtree(study / "ours")
    names = ("models/age_3_rates.sql", "models/_models.yml", "expectations/age_3_rates.json")
    for name, (_, text) in zip(names, blocks("extending.md", "jinja|yaml|json"), strict=True):
        (study / "ours" / name).parent.mkdir(parents=True, exist_ok=True)
        (study / "ours" / name).write_text(text, encoding="utf-8")
    cli("refresh", study, env=installed)
    tables = published(study / "output")
    assert tables.rows("from custom.age_3_rates") == tables.rows(
        "select stock, brood_year, impact_rate, quality from cohort_rates where age = 3"
    )
    assert tables.column("select table_name from table_catalog where subject = 'custom'") == [
        "custom.age_3_rates"
    ]


def test_unchanged_extensions_are_not_built_again(extended, installed):
    result = cli("refresh", extended, "--lineage", "--json", env=installed)
    assert json.loads(result.stdout)["status"] == "unchanged"


@pytest.mark.parametrize(
    ("name", "text", "status", "named"),
    [
        ("seeds/limits.csv", "highest\n1\n", 3, "under_the_limit"),
        (
            "expectations/age_3_rates.json",
            suite(1),
            3,
            "custom.age_3_rates: expect_column_values_to_be_between",
        ),
        ("models/broken.sql", "select nothing from {{ ref('dim_months') }}", 2, "broken.sql"),
        ("models/unparsed.sql", "from {{ ref('no_such_table') }}", 2, "unparsed.sql"),
    ],
    ids=["test", "expectation", "model", "ref"],
)
def test_a_failure_stops_publication(study, installed, name, text, status, named):
    (study / "ours" / name).write_text(text, encoding="utf-8")
    assert named in cli("refresh", study, "--lineage", env=installed, expect=status).stderr
    assert refresh_number(study / "output") == 1


def test_estimate_says_that_it_cannot_build_an_extension(extended):
    assert "only dbt can build" in cli("estimate", extended, "from custom.doubled", expect=2).stderr


def test_a_missing_folder_is_an_error(tmp_path):
    write_study(tmp_path, study={"extensions": "nowhere"})
    assert "nowhere" in cli("check", tmp_path, expect=2).stderr
