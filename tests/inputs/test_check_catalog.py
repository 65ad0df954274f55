"""A check that named a missing row, value or threshold of the catalog would fail only on bad input, or never fire."""

import json
import re

import duckdb
import pytest

from salmon_warehouse.common.paths import SEEDS
from salmon_warehouse.pipeline.publishing.check_list import check_list
from support.check_messages import CHECKS
from support.running import ROOT

LOOKUP = re.compile(
    r"\(select ((?:(?!\(select ).)*?) from \S+ as listed_checks where listed_checks.check_id = '([\w.]+)'\)"
)


@pytest.fixture(scope="module")
def lookups(manifest):
    """What the compiled models take from the catalog, and from which row."""
    return {
        found
        for node in manifest["nodes"].values()
        for found in LOOKUP.findall(node.get("compiled_code") or "")
    }


def test_every_message_is_used_and_gets_all_its_values(lookups):
    messages = {(sql, name) for sql, name in lookups if "listed_checks.message" in sql}
    assert {name for _, name in messages} == CHECKS.keys()
    with duckdb.connect() as connection:
        connection.execute(
            "create table listed_checks as from read_csv(?)", [str(SEEDS / "check_catalog.csv")]
        )
        for sql, name in messages:
            ((text,),) = connection.execute(
                f"select {sql} from listed_checks where check_id = ?", [name]
            ).fetchall()
            assert not re.search(r"(?<!\{)\{[a-z_]", text), text


def test_the_models_use_exactly_the_catalogs_thresholds(lookups):
    used = {(name, key) for sql, name in lookups for key in re.findall(r"thresholds, '(\w+)'", sql)}
    assert used == {
        (name, key)
        for name, check in CHECKS.items()
        for key in json.loads(check["thresholds"] or "{}")
    }


def test_a_severity_that_a_model_takes_is_a_single_one(lookups):
    taken = {CHECKS[name]["severity"] for sql, name in lookups if sql == "listed_checks.severity"}
    assert taken == {"error", "warning", "doubtful", "unusable"}


def test_no_two_checks_have_the_same_message():
    assert len({(one["message"], one["remedy"]) for one in CHECKS.values()}) == len(CHECKS)


def test_no_model_that_checks_has_a_sentence_or_a_fraction_of_its_own(manifest):
    found = set()
    for node in manifest["nodes"].values():
        sql = re.sub(r"--.*", "", node.get("compiled_code") or "")
        if node["name"].startswith(("chk_", "int_quality__")) or "listed_checks.message" in sql:
            texts = re.findall(r"'([^']*)'", sql)
            found |= {
                (node["name"], one) for one in texts if re.search(r"(\b[a-z]+ ){2}[a-z]+", one)
            }
            found |= {(node["name"], one) for one in re.findall(r"[<>]=? *\d+\.\d+", sql)}
    # This is a published value of the column `affects`.
    assert found == {("int_programs__cautions", "straying and age")}


def test_the_manuals_list_is_current():
    assert (ROOT / "docs" / "checks.md").read_text(encoding="utf-8") == check_list()
