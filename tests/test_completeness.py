"""The guard of `make test` must count only what a test has really shown."""

import pytest

from support import completeness
from support.check_messages import CHECKS, says
from support.completeness import CODES, Completeness, all_keys, note_query


@pytest.fixture
def notes(monkeypatch):
    """Notes of their own, so that these tests count for nothing."""
    recognized = set()
    returned = set()
    monkeypatch.setattr(completeness, "_recognized", recognized)
    monkeypatch.setattr(completeness, "_returned", returned)
    return recognized, returned


def test_a_missing_code_or_sub_key_is_a_gap():
    run = Completeness()
    run.codes = set(CODES)
    run.keys = set(all_keys())
    assert not run.gaps()
    run.codes.remove("few_tags")
    run.keys.remove("Priors.tau_sd")
    assert run.gaps() == [
        "No test makes the check few_tags fire.",
        "No tested study sets the key Priors.tau_sd.",
    ]


def test_only_a_message_that_is_found_counts(notes):
    recognized, _ = notes
    assert not says("something else", "goal_in_gap")
    assert not recognized
    assert says(CHECKS["goal_in_gap"]["message"], "goal_in_gap")
    assert recognized == {"goal_in_gap"}


def test_only_a_query_that_finds_its_code_counts(notes):
    _, returned = notes
    query = "select count(*) from cautions where code = 'few_tags'"
    note_query(query, parameters=(), rows=[(0,)])
    note_query("from cautions where code = ?", parameters=("few_tags",), rows=[])
    assert not returned
    note_query(query, parameters=(), rows=[(2,)])
    assert returned == {"few_tags"}
