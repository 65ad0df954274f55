"""Checks of releases, recoveries, effort and surveys, on literal rows."""

import pytest

from support.rules import fires_once, rows_of, table

FALL = {"stock": "fall", "scenario": "baseline"}
HINDCAST = {"analysis": "hindcast", "scenario": "baseline"}


def test_a_selector_or_a_brood_with_no_release():
    rows = rows_of(
        "chk_stocks__selection",
        stg_study__stocks=[FALL | {"first_brood": 2000, "last_brood": 2002}],
        int_stocks__selectors=table(
            "value row_ids", ("3", [1, 2]), ("7", None), **FALL, name="run"
        ),
        int_stocks__releases=table(
            "row_id brood_year",
            (1, 2000),
            (2, 2002),
            **FALL,
            is_selected=True,
            is_in_broods=True,
            released=1000,
        ),
    )
    assert fires_once(rows, "unmatched_selector", label="stock fall", name="run", value=7)
    assert fires_once(rows, "brood_without_releases", label="stock fall", brood_years=2001)


def test_recoveries_of_one_agency_and_year_that_share_an_id():
    rows = rows_of(
        "chk_recoveries__files",
        stg_inputs__files=[{"file_id": 1, "source_file": "recoveries.csv"}],
        int_recoveries__overlapping=table(
            "row_id source_row run_year",
            (1, 2, 2002),
            (2, 3, 2003),
            (3, 4, 2003),
            file_id=1,
            recovery_id="1E+11",
        ),
    )
    assert fires_once(rows, "shared_recovery_id", "recoveries.csv, row 3", count=2)


def test_the_readers_notes_and_unreadable_values_are_warnings():
    place = {"source_file": "counts.csv", "source_row": 2}
    rows = rows_of(
        "warnings",
        stg_inputs__notes=[place | {"message": "a title was skipped", "cause": "title"}],
        stg_inputs__invalid_values=[place | {"message": "`many` is no number."}],
    )
    assert fires_once(rows, "reader_note", note="a title was skipped")
    assert fires_once(rows, "unused_unreadable_value", problem="`many` is no number.")


def test_an_unreadable_value_is_an_error_only_in_a_row_that_is_used():
    rows = rows_of(
        "chk_surveys__scale_reads",
        int_surveys__scale_settings=[{"series": "s", "escapement_id": "counts.csv"}],
        int_surveys__scale_counts=[{"series": "s", "run_year": 2003, "is_sample": True}],
        stg_inputs__spawner_counts=table(
            "row_id year", (1, 2003), (2, 2004), input_id="counts.csv"
        ),
        stg_inputs__invalid_values=table(
            "row_id source_row", (1, 2), (2, 3), source_file="counts.csv", message="no number"
        ),
    )
    assert fires_once(rows, "unreadable_value", "counts.csv, row 2", problem="no number")


def test_an_area_that_the_effort_lacks_in_one_year():
    july = {"month": 7, "sector": "recreational"}
    rows = rows_of(
        "chk_impacts__effort",
        int_impacts__settings=[HINDCAST | {"label": "hindcast", "effort_input_id": "effort.csv"}],
        int_impacts__strata=table(
            "calendar_year area", (2003, "SF"), (2004, "SF"), (2004, "MO"), **HINDCAST, **july
        ),
        stg_inputs__effort=table(
            "year area",
            (2003, "SF"),
            (2003, "MO"),
            (2004, "SF"),
            **july,
            input_id="effort.csv",
            effort=100,
        ),
    )
    assert fires_once(rows, "area_without_effort", sector="recreational", area="MO", years=2004)


@pytest.mark.parametrize(
    ("column", "reached", "short", "values"),
    [
        ("mean_upper", 0.33, 0.31, {"mean_upper": 0.33, "mean_upper_without": "0.20"}),
        (
            "fished_out_share",
            0.21,
            0.19,
            {"depleted_share": "21%", "depleted_share_without": "10%"},
        ),
    ],
)
def test_a_contact_year_that_sways_the_hindcast(column, reached, short, values):
    usual = {"mean_upper": 0.2, "mean_upper_without": 0.2, "tags": 4}
    usual |= {"fished_out_share": 0.1, "fished_out_share_without": 0.1}
    years = table(f"contact_year {column}", (2003, reached), (2004, short), **usual)
    rows = rows_of("chk_impacts__results", contact_year_influence=years)
    assert fires_once(rows, "influential_contact_year", contact_year=2003, tags=4, **values)


def test_natural_carcasses_of_a_year_with_no_length_cutoffs():
    carcasses = table(
        "run_year origin has_cutoffs",
        (2003, "natural", False),
        (2004, "natural", True),
        (2005, "hatchery", False),
        series="s",
    )
    rows = rows_of("chk_surveys__carcass_records", int_surveys__carcass_records=carcasses)
    assert fires_once(rows, "no_length_cutoffs", series="s", run_years=2003)


def test_carcasses_with_no_sex_in_a_file_that_gives_it():
    carcasses = table(
        "source_file source_row sex", ("a.csv", 2, "F"), ("a.csv", 3, None), ("b.csv", 2, None)
    )
    rows = rows_of("chk_surveys__histories", int_surveys__carcasses=carcasses)
    assert fires_once(rows, "unknown_sex", "a.csv, row 3", count=1)


def test_scales_that_a_series_leaves_out():
    counts = table("scales is_left_out", (3, True), (4, True), (90, False), series="s")
    rows = rows_of("chk_surveys__scale_reads", int_surveys__scale_counts=counts)
    assert fires_once(rows, "scales_of_other_ages", series="s", scales=7)


def test_a_share_that_the_adjustment_sets_to_zero():
    rows = rows_of(
        "chk_surveys__scale_results",
        scale_compositions=table(
            "age reason", (2, "adjusted"), (5, None), series="s", run_year=2003, share=0
        ),
        int_surveys__scale_counts=[
            {"series": "s", "known_age": 2, "scales": 6, "is_validation": True}
        ],
    )
    assert fires_once(rows, "share_at_bound", series="s", age=2, years=2003, known_scales=6)


@pytest.mark.parametrize(
    ("used", "other", "expected"),
    [
        (0, -0.1, ["forecast_without_skill"]),
        (0, 0.1, ["forecast_without_skill.other_model"]),
        (0.01, 0, []),
    ],
)
def test_a_forecast_that_is_no_better_than_its_baseline(used, other, expected):
    models = table(
        "contact_model is_used skill",
        ("proportional", True, used),
        ("power", False, other),
        rmse=0.1,
        baseline_rmse=0.1,
    )
    rows = rows_of("chk_impacts__results", forecast_skill=models)
    assert [row["check_id"] for row in rows] == expected
    assert all(fires_once(rows, check_id, error="0.100") for check_id in expected)
