"""Selecting releases by columns that their file lacks, and noticing releases that a selection misses."""

import pytest

from support.check_messages import says
from support.running import built, refusal
from support.studies import release, stock, write_rows, write_study

OURS = {
    "release_location_code": "6FSITE",
    "stock_location_code": "6FSTOCK",
    "last_release_date": "20010501",
}
THEIRS = {
    "hatchery_location_code": "3FOTHER",
    "release_location_code": "3MBAY",
    "last_release_date": "20020401",
    "cwt_1st_mark": "0000",
}
RELEASES = [release(**OURS), release("060002", **THEIRS)]
LOCATIONS = [
    {"location_code": "6FTEST^^^HAT", "location_type": 3, "name": "ALDER NFH"},
    {"location_code": "6FTEST^^^HAT", "location_type": 1, "name": "ALDER RACK"},
    {"location_code": "6FSTOCK", "location_type": 5, "name": "ALDER STOCK"},
    {
        "location_code": "6FSITE",
        "location_type": 4,
        "name": "ALDER CR",
        "psc_region": "CECA",
        "psc_basin": "SACR",
    },
    {
        "location_code": "6FSITE",
        "location_type": 5,
        "name": "A STOCK",
        "psc_region": "X",
        "psc_basin": "Y",
    },
]


@pytest.mark.parametrize(
    "selection",
    [
        {"hatchery_location_name": "Alder NFH"},
        {"Stock Location Name": "alder stock"},
        {"release_location_name": "Alder Cr"},
        {"release_location_state": "CA"},
        {"release_location_rmis_region": "CECA"},
        {"release_location_rmis_basin": "SACR"},
        {"stage": "subyearling"},
        {"mark": "clipped"},
        {"release_water": "fresh"},
    ],
    ids=str,
)
def test_stocks_and_programs_select_by_derived_columns(tmp_path, selection):
    stocks = {"fall": stock(releases=selection)}
    study = {"programs": {"releases": selection}}
    write_study(tmp_path, None, RELEASES, stocks, study, locations=LOCATIONS)
    tables = built(tmp_path, "checks", "release_groups", "tag_survival")
    assert not tables.problems("error")
    assert not tables.warns("missing_release_column")
    assert tables.column("select tag_code from release_groups where stock = 'fall'") == ["060001"]
    assert tables.column("select tag_code from tag_survival") == ["060001"]


def test_a_name_without_the_location_file_asks_for_that_file(tmp_path):
    stocks = {"fall": stock(releases={"hatchery_location_name": "Alder NFH"})}
    assert says(
        refusal(write_study(tmp_path, stocks=stocks), "checks"), "unknown_release_column.locations"
    )


def test_a_files_own_column_takes_precedence_over_a_derived_one(tmp_path):
    releases = [release(mark="clipped"), release("060002", mark="")]
    write_study(tmp_path, None, releases, {"fall": stock(releases={"mark": "clipped"})})
    tables = built(tmp_path, "release_groups")
    assert tables.column("select tag_code from release_groups where stock = 'fall'") == ["060001"]


@pytest.mark.parametrize(
    ("keys", "other", "is_warned"),
    [
        ({"releases": {"tag_code": "060001"}}, release("060002", 2001), True),
        ({"releases": {"tag_code": "060001"}}, release("060002", submission_date="20200101"), True),
        ({}, release("060002", 2001), True),
        ({"releases": {"tag_code": "060001"}}, release("060002"), False),
        ({"brood_years": [2000, 2100]}, release("060002", 2001), False),
        ({"exclude": {"brood_year": 2001}}, release("060002", 2001), False),
        ({}, release("060002", 2001, hatchery_location_code="3FOTHER"), False),
    ],
)
def test_a_later_release_that_is_like_a_stocks_own_is_warned_of(tmp_path, keys, other, is_warned):
    tables = built(
        write_study(tmp_path, None, [release(), other], {"fall": stock(**keys)}), "checks"
    )
    assert tables.warns("release_not_in_stock", stock="fall", tag_codes="060002") == is_warned
    assert not tables.warns("brood_without_releases")


@pytest.mark.parametrize(("date", "is_warned"), [("20020831", True), ("20020515", False)])
def test_a_release_just_across_the_limit_of_a_stage_is_warned_of(tmp_path, date, is_warned):
    releases = [
        release(last_release_date="20010903"),
        release("060002", 2001, last_release_date=date),
    ]
    stocks = {"fall": stock(releases={"stage": "autumn"}, brood_years=[2000, 2100])}
    tables = built(write_study(tmp_path, None, releases, stocks), "checks")
    assert tables.warns("release_not_in_stock", tag_codes="060002") == is_warned


def test_a_program_of_run_9_is_named_and_keeps_its_identifier(tmp_path):
    write_study(tmp_path, None, [release(run=9)], stocks={}, study={"programs": {}})
    identifier, name = built(tmp_path, "programs").one("select program, program_name from programs")
    assert identifier == "chinook.6FTEST___HAT.9.clipped"
    assert "late winter" in name


def test_programs_are_warned_of_a_release_file_that_lacks_their_column(tmp_path):
    study = {"programs": {"releases": {"hatchery_location_name": "Alder"}}}
    write_study(tmp_path, None, [release(hatchery_location_name="Alder")], stocks={}, study=study)
    write_rows(tmp_path / "releases_bulk.csv", [release("060002")])
    assert built(tmp_path, "checks").warns("missing_release_column", "releases_bulk.csv")
