"""Run tables as agencies keep them, and closed loops, each against its known result."""

from functools import cache

import pytest

from support.running import ROOT, built

CASES = ROOT / "tests" / "cases" / "run_tables"


@cache
def case(name):
    models = (
        "spawner_recruit_fits",
        "spawner_recruit_years",
        "goal_projections",
        "escapement_counts",
    )
    return built(CASES / name, "warnings", *models)


@pytest.mark.parametrize("name", sorted(path.name for path in CASES.iterdir()))
def test_the_case_holds(name):
    assert case(name).one((CASES / name / "holds.sql").read_text(encoding="utf-8")) is True


@pytest.mark.parametrize(
    ("name", "check_id"),
    [
        ("broods-in-two-units", "brood_units"),
        ("runs-in-thousands-with-closure", "spawners_in_thousands"),
        ("runs-odd-and-even-lines", "run_two_lines"),
    ],
)
def test_a_suspect_table_says_why(name, check_id):
    assert case(name).warns(check_id)


def test_the_loop_starts_after_the_latest_spawners():
    query = "select min(start_year), min(probability_below_msst) from goal_projections where first_year = 1"
    assert case("loop-ignores-recent-spawners").one(query) == (2025, pytest.approx(1, abs=0.01))


def test_means_that_a_few_futures_decide_are_doubtful_and_their_medians_are_not():
    query = """
        select quality, median_quality, harvest_median < harvest_p90 from goal_projections
        where scenario = 'baseline' and first_year = 11 and planned_rate = 0.3
    """
    assert case("loop-mean-from-one-draw").one(query) == ("doubtful", "sound", True)
