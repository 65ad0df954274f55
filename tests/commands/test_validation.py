"""Each suite must be able to fail: spoil a good warehouse, and see."""

import json
import re
from pathlib import Path

import duckdb
import pytest

from salmon_warehouse.common.catalog import published_tables, read_yaml
from salmon_warehouse.common.database import literal
from salmon_warehouse.common.errors import ValidationError
from salmon_warehouse.common.paths import EXPECTATIONS
from salmon_warehouse.pipeline.validation.batches import table_batches
from salmon_warehouse.pipeline.validation.bounds import bounds_of
from salmon_warehouse.pipeline.validation.checkpoint import Validator

WRONG_VALUES = {
    table: change
    for path in Path(__file__).with_name("wrong_values").glob("*.yml")
    for table, change in read_yaml(path).items()
}
SPOILED_BY_AN_EMPTY_ROW = (
    "dim_months",
    "revision_causes",
    "revisions",
    "warehouse_format",
    "warnings",
)


@pytest.fixture
def copy(demo_folder):
    with duckdb.connect() as connection:
        path = literal(demo_folder / "output" / "warehouse.duckdb")
        connection.execute(f"attach {path} as good (read_only); copy from database good to memory")
        yield connection


def failures(connection, folder):
    with pytest.raises(ValidationError) as caught:
        Validator().validate(table_batches(connection, folder), folder / "docs")
    assert caught.value.exit_status == 3
    return caught.value.problems


def test_each_suite_catches_a_wrong_value_and_shows_sample_rows(copy, tmp_path):
    for table in ("sampling_strata", "natural_cautions"):  # the demo has no such rows
        copy.execute(f"insert into {table} default values")
    for table, change in WRONG_VALUES.items():
        copy.execute(f"update {table} set {change}")
    for table in SPOILED_BY_AN_EMPTY_ROW:
        copy.execute(f"insert into {table} default values")
    found = failures(copy, tmp_path)
    failed = {problem.split(":")[0].removesuffix("_extremes") for problem in found}
    assert failed == {one.name for one in published_tables()}
    (balance,) = (problem for problem in found if "'fish_imbalance'" in problem)
    assert balance.startswith("cohort_abundance: expect_column_values_to_be_between")
    assert re.search(r"Sample rows:\s+stock=\w+, scenario=\w+, brood_year=\d{4}", balance)


def test_nan_a_reversed_interval_or_a_changed_column_fails_any_table(copy, tmp_path):
    copy.execute("update brood_summary set spawners = 'nan'")
    copy.execute("update cohort_rates set impact_rate_lower = impact_rate_upper + 1")
    copy.execute("alter table landings alter tags type double")
    found = "\n".join(failures(copy, tmp_path))
    assert "spawners is not finite" in found
    assert "impact_rate_lower is above impact_rate_upper" in found
    assert "columns differ from the documented: tags double, tags integer" in found


def test_every_fraction_has_bounds_that_catch_a_value_beyond_them(copy, tmp_path):
    fractions = [
        (table, column.name)
        for table in published_tables()
        for column in table.columns
        if column.unit in ("fraction", "probability")
    ]
    assert all(name in bounds_of(table) for table, name in fractions)
    copy.execute("update stock_status set exploitation_rate = 1.01")
    copy.execute("update recovery_ledger set release_mortality = -0.01 where source_row = 5")
    # This column repeats an input, which may be wrong.
    copy.execute("update scale_maturation set impact_rate = 1.04")
    wanted = ("stock_status", "recovery_ledger_extremes")
    batches = [
        batch
        for batch in table_batches(copy, tmp_path)
        if batch.suite["name"] in (*wanted, "scale_maturation")
    ]
    with pytest.raises(ValidationError) as caught:
        Validator().validate(batches, tmp_path / "docs")
    assert sorted(problem.split(":")[0] for problem in caught.value.problems) == sorted(wanted)


def test_great_expectations_reads_every_suite_as_it_is():
    import great_expectations as gx

    gx.get_context(mode="ephemeral")
    for path in EXPECTATIONS.glob("*.json"):
        suite = gx.ExpectationSuite(**json.loads(path.read_bytes()))
        assert suite.name == path.stem
        assert suite.expectations


def test_data_docs_have_every_result_and_load_nothing_from_the_web(demo_folder, demo):
    docs = demo_folder / "output" / "report" / "data_docs"
    # The demo's extension has no suite.
    filled = demo.column(
        "select table_name from table_catalog where row_count > 0 and subject != 'custom'"
    )
    for part in ("results", "validations"):
        suites = {
            path.name.removesuffix("_extremes") for path in (docs / part).iterdir() if path.is_dir()
        }
        assert suites == {*filled, "raw_recoveries", "raw_releases"}
    assert "cohort_rates" in (docs / "index.html").read_text(encoding="utf-8")
    for page in docs.rglob("*.html"):
        text = page.read_text(encoding="utf-8")
        assert not re.search(r"""(src=|<link[^>]*href=|url\()["']?https?:""", text), page
