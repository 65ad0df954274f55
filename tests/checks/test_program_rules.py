"""The rules of tagging programs, on literal rows on both sides of each threshold."""

import pytest

from support.rules import fires_once, rows_of, table

SETTINGS = {"stg_study__programs": [{"study_file": "study.yml", "home": "stream"}]}
SOUND = {
    "program": "fall",
    "tagged": 100_000,
    "tags": 100,
    "escapement_tags": 50,
    "fish": 1000,
    "escapement_fish": 500,
    "site_fish": 500,
    "home_fish": 500,
    "stray_fish": 0,
    "last_age": 5,
    "is_finished": True,
}


@pytest.mark.parametrize(
    ("code", "column", "reached", "short", "values"),
    [
        ("program_few_tags", "tags", 29, 30, {"tags": 29}),
        ("program_few_spawners", "escapement_tags", 29, 30, {"tags": 29}),
        ("program_sites_unplaced", "home_fish", 435, 445, {"share": "13%"}),
        ("program_without_escapement", "escapement_fish", 40, 50, {"share": "4%"}),
        ("program_unfinished", "is_finished", False, True, {"age": 5, "year": 2005}),
    ],
)
def test_cautions_of_a_brood(code, column, reached, short, values):
    broods = table(f"brood_year {column}", (2000, reached), (2001, short), **SOUND)
    rows = rows_of("int_programs__cautions", int_programs__brood_totals=broods)
    assert fires_once(rows, code, **values)
    assert [row["brood_year"] for row in rows] == [2000]


def test_a_site_with_few_tags_or_more_hatchery_fish_than_were_counted():
    rows = rows_of(
        "hatchery_shares",
        int_programs__sites=table(
            "site_id", [1], [2], [3], counted=100, count_source="site_totals"
        ),
        int_programs__site_fish=table(
            "site_id tags hatchery_fish", (1, 9, 50), (2, 20, 101), (3, 10, 100), squares=200
        ),
        **SETTINGS,
    )
    assert fires_once(rows, "site_few_tags", tags=9)
    assert fires_once(rows, "site_share_above_one")
    assert [row["tags"] for row in rows if row["quality"] == "sound"] == [10]


def test_a_trend_of_many_doubtful_broods():
    broods = [
        {"program": program, "brood_year": 2000 + n, "age_sum": 300 + n}
        | {"age_quality": "doubtful" if n < doubtful else "sound"}
        | {"escapement_fish": 100, "escapement_tags": 50, "is_finished": True}
        for program, doubtful in (("fall", 5), ("spring", 4))
        for n in range(16)
    ]
    rows = rows_of("program_trends", int_programs__broods=broods, **SETTINGS)
    assert fires_once(rows, "trend_weak", doubtful_broods=5)
    assert [row["quality"] for row in rows] == ["doubtful", "sound"]


@pytest.mark.parametrize(("last_age_sum", "quality"), [(200, "doubtful"), (290, "sound")])
def test_a_trend_that_one_doubtful_brood_moves(last_age_sum, quality):
    same = {"program": "fall", "escapement_fish": 100, "escapement_tags": 50, "is_finished": True}
    broods = table(
        "brood_year age_sum age_quality",
        *((2000 + n, 300, "sound") for n in range(16)),
        (2016, last_age_sum, "doubtful"),
        **same,
    )
    (row,) = rows_of("program_trends", int_programs__broods=broods, **SETTINGS)
    assert row["quality"] == quality


def test_a_contrast_of_few_broods():
    side = {"kinds": ["fall"], "quality": "sound", "is_finished": True, "tag_codes": 1}
    side |= {"tagged": 10_000, "tags": 50, "fish": 100, "squares": 200}
    sides = [
        side | {"contrast": contrast, "brood_year": 2000 + n, "is_treatment": is_treatment}
        for contrast, broods in (("diet", 2), ("timing", 3))
        for n in range(broods)
        for is_treatment in (True, False)
    ]
    rows = rows_of("release_contrasts", int_programs__contrast_sides=sides)
    assert fires_once(rows, "contrast_weak", broods=2, doubtful_broods=0, empty_broods=0)


def test_a_contrast_whose_marine_catch_has_a_gap():
    side = {
        "kinds": ["fall"],
        "quality": "sound",
        "contrast": "diet",
        "brood_year": 2000,
        "tags": 50,
    }
    sides = table("is_treatment lacks_marine_catch", (True, True), (False, False), **side)
    (row,) = rows_of("release_contrasts", int_programs__contrast_sides=sides)
    assert row["quality"] == "doubtful"
    assert fires_once([row], "contrast_lacks_catch")


def test_a_tag_code_in_two_groups():
    rows = rows_of(
        "chk_programs__inputs",
        int_programs__codes=table("row_id tag_code", (1, "060001"), (2, "060002"), program="a"),
        int_programs__selections=table("row_id label", (1, "a"), (1, "b"), (2, "b"), role="group"),
        **SETTINGS,
    )
    assert fires_once(rows, "code_selected_twice", members="group a, group b", tag_codes="060001")


def test_a_counted_site_with_no_tag():
    site = {"source_file": "totals.csv", "count_source": "site_totals"}
    rows = rows_of(
        "chk_programs__inputs",
        int_programs__sites=table("source_row location_codes", (2, ["A"]), (3, ["B"]), **site),
        int_programs__places=[{"code": "A"}],
    )
    assert fires_once(rows, "site_without_tags", "totals.csv, row 3", location_codes="B")
