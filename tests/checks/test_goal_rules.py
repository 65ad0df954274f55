"""The rules of fits, escapement goals and managed stocks, on literal rows."""

import pytest

from support.rules import fires_once, rows_of, table

SOUND_FIT = {
    "model": "state_space",
    "years": 30,
    "draws": 4000,
    "effective_draws": 2000,
    "r_hat": 1.0,
    "divergences": 0,
    "beta": 1.0,
    "beta_lower": 0.5,
    "beta_prior_share": 0,
}


@pytest.mark.parametrize(
    ("code", "column", "reached", "short", "values"),
    [
        ("fit_not_converged", "r_hat", 1.06, 1.05, {"r_hat": 1.06, "draws": "2,000"}),
        ("fit_not_converged", "effective_draws", 399, 400, {"draws": 399}),
        ("fit_mixed_slowly", "r_hat", 1.03, 1.02, {"r_hat": 1.03}),
        ("fit_mixed_slowly", "effective_draws", 999, 1000, {"draws": 999}),
        ("fit_mixed_slowly", "divergences", 41, 40, {"divergences": 41}),
        ("fit_bound_matters", "share_past_bound", 0.11, 0.1, {"probability": "11%"}),
        ("fit_no_capacity", "beta_lower", 0.09, 0.1, {}),
        ("fit_few_broods", "years", 11, 12, {"broods": 11}),
    ],
)
def test_cautions_of_a_fit(code, column, reached, short, values):
    fits = table(f"series {column}", ("reached", reached), ("short", short), **SOUND_FIT)
    rows = rows_of("int_goals__fit_cautions", int_goals__posteriors=fits)
    assert fires_once(rows, code, **values)
    assert [row["check_id"] for row in rows if row["series"] == "reached"] == [code]


def test_counts_that_disagree_and_a_column_of_notes():
    river = {"source_file": "counts.csv", "component": "river", "component_key": "river"}
    counts = table(
        "row_id source_row year fish",
        (1, 2, 2001, 500),
        (2, 3, 2001, 500),
        (3, 4, 2002, 500),
        (4, 5, 2002, 501),
        **river,
        is_remark=False,
    )
    notes = {"source_file": "counts.csv", "component": "comments", "is_remark": True}
    rows = rows_of("chk_goals__escapement", stg_inputs__escapement=[*counts, notes])
    at = "counts.csv, row 5"
    assert fires_once(rows, "contradicted_escapement", at, components="river", years=2002)
    assert fires_once(rows, "not_a_component", "counts.csv", components="comments")


def test_no_probability_is_given_between_the_failures_and_the_successes():
    rows = rows_of(
        "escapement_outcomes",
        int_goals__years=[{"total": 3000}],
        escapement_goal_fits=[
            {"series": "s", "is_separated": True, "highest_failure": 1000, "lowest_success": 3000}
        ],
    )
    assert fires_once(rows, "goal_in_gap")
    assert [row["probability"] for row in rows] == [0, 0, None, 1, 1]


def test_a_coming_year_with_no_forecast():
    forecasts = table(
        "stock year is_coming_year forecast reason",
        ("a", 2020, True, None, "no jacks"),
        ("a", 2019, False, None, "no jacks"),
        ("b", 2020, True, 1000, None),
    )
    rows = rows_of("chk_management__results", abundance_forecasts=forecasts)
    assert fires_once(rows, "no_forecast", stock="a", year=2020, reason="no jacks")


def test_risks_that_take_the_planned_rate_as_met():
    risks = table("stock has_outcome_error", ("a", False), ("b", True), chance_under_goal=0.2)
    rows = rows_of("chk_management__results", goal_tradeoffs=risks)
    assert fires_once(rows, "no_outcome_error", stock="a")


@pytest.mark.parametrize(("newest_year", "fires"), [(2017, True), (2018, False)])
def test_counts_that_are_older_than_the_study_expects(newest_year, fires):
    rows = rows_of(
        "chk_goals__escapement",
        stg_study__run=[{"max_lag_years": 2}],
        stg_study__refresh=[{"refreshed_at": "2020-06-01"}],
        stg_inputs__escapement=[
            {"year": newest_year, "component": "river", "fish": 500, "is_remark": False}
        ],
    )
    assert fires_once(rows, "stale_source", newest_year=newest_year, expected_year=2018) == fires
