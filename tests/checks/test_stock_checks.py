"""Each check of a stock's inputs fires on the least that should make it, and gives its values."""

import pytest

from support.check_messages import says
from support.five_broods import USUAL, five_broods, message, results, tags
from support.running import built
from support.studies import brood, recovery, release, stock, write_rows, write_study

LIMIT = {"year": 2003, "month": 6, "area": "SF", "fishery": 10, "limit": 26}
OUTSIDE = {"stock": "fall", "brood_year": 2000, "tag_code": "060001", "age": 3, "spawners": 50}
OVERRIDE = {"file": "recoveries.csv", "row": 2}
GROUP = {"location_pattern": "1M", "gear": "troll", "region": "n", "timing": "ocean"}


def fall(**keys):
    return {"stocks": {"fall": stock(**keys)}}


def without(columns, rows):
    return [{name: value for name, value in row.items() if name not in columns} for row in rows]


def test_the_plain_study_has_no_error_or_warning(tmp_path):
    tables = built(
        write_study(tmp_path, study={"max_lag_years": None}, **fall(data_through=2004, max_age=4)),
        "warnings",
    )
    assert not tables.problems("error") + tables.problems("warning")


@pytest.fixture(scope="module")
def bad_rows(tmp_path_factory):
    """One study with a fault in each of several inputs."""
    study = write_study(
        tmp_path_factory.mktemp("bad_rows"),
        size_limits=[
            LIMIT | {"fishery": "troll"},
            LIMIT | {"fishery": "commercial", "limit": 27},
            LIMIT | {"fishery": 7},
        ],
        overrides=[OVERRIDE | {"action": one} for one in ("exclude", "include")],
        fishery_groups=[GROUP | {"fishery_group": "escapement"}],
        outside_escapement=[
            OUTSIDE,
            OUTSIDE | {"tag_code": ""},
            OUTSIDE | {"brood_year": 2001, "age": 4},
        ],
    )
    return built(study, "checks")


@pytest.mark.parametrize(
    ("check_id", "values"),
    [
        ("contradicted_rule", {"at": "size_limits.csv, row 3"}),
        ("unknown_sector", {"applies_to": 7}),
        ("contradicted_override", {"at": "overrides.csv, row 3"}),
        ("contradicted_group.reserved", {"fishery_group": "escapement"}),
        ("outside_row_unplaced.mixed", {"at": "outside_escapement.csv, row 3"}),
        ("outside_row_unplaced.brood", {"tag_code": "060001", "brood_year": 2000}),
    ],
)
def test_errors(bad_rows, check_id, values):
    assert bad_rows.rejects(check_id, **values)


def test_an_outside_row_with_no_stock_or_tag_code_is_rejected(tmp_path):
    study = write_study(tmp_path, outside_escapement=[{"tag_code": "", "age": 3, "spawners": 50}])
    tables = built(study, "chk_annual__outside_codes")
    assert tables.rejects("outside_row_unplaced", "outside_escapement.csv, row 2")


def test_broods_with_no_release_are_rejected(tmp_path):
    tables = built(write_study(tmp_path, **fall(brood_years=[2005, 2006])), "chk_stocks__selection")
    assert tables.rejects("no_releases.broods", wanted="2005-2006", found="2000-2000")


def test_catch_under_a_limit_that_no_fish_reaches_is_rejected(tmp_path):
    tables = built(write_study(tmp_path, size_limits=[LIMIT | {"limit": 50}]), "checks")
    assert tables.rejects("low_proportion_legal.none", "recoveries.csv, row 3", stock="fall")


def test_a_size_table_with_no_row_is_rejected(tmp_path):
    study = write_study(tmp_path)
    (study / "sizes.csv").write_text("age,month,mean,sd\n")
    assert built(study, "checks").rejects("empty_size_table")


def test_an_unreadable_cell_comes_with_the_key_that_reads_it(tmp_path):
    study = write_study(tmp_path, [*brood(), recovery("a", expansion="lost")])
    errors = built(study, "checks").problems("error")
    assert says(errors, "unreadable_recovery", cell='"lost"')


def test_each_missing_column_is_a_warning(tmp_path):
    columns = ("recovery_id", "run_year", "sample_type", "tag_status")
    releases = without(["non_cwt_1st_mark_count"], [release()])
    tables = built(write_study(tmp_path, without(columns, brood()), releases), "warnings")
    for column in columns:
        assert tables.warns(f"missing_column.{column}", "recoveries.csv"), column
    assert tables.warns("missing_column.releases")


@pytest.fixture(scope="module")
def odd_rows(tmp_path_factory):
    """One study with a cause for a warning in each of several inputs."""
    study = write_study(
        tmp_path_factory.mktemp("odd_rows"),
        recoveries=[*brood(), recovery("a", tag_status="")],
        releases=[release(study_integrity="W")] * 2,
        site_areas=[{"agency": "TEST", "site": "A", "area": one} for one in ("SF", "MO")],
        **fall(closed_years=[2003]),
    )
    return built(study, "warnings")


@pytest.mark.parametrize(
    ("check_id", "values"),
    [
        ("repeated_release", {"tag_code": "060001"}),
        ("troubled_release", {"tag_codes": "060001"}),
        ("unknown_code", {"count": 1}),
        ("unusable_site", {"sampling_site": "A", "areas": "MO and SF"}),
        ("catch_in_closed_year", {"years": 2003, "tags": 2}),
    ],
)
def test_warnings(odd_rows, check_id, values):
    assert odd_rows.warns(check_id, **values)


def test_a_replacement_file_that_lacks_a_run_year_is_a_warning(tmp_path):
    write_rows(tmp_path / "revised.csv", [recovery("a", "20031020", 54, 70)])
    replaced = {"path": "revised.csv", "fisheries": [54], "run_years": [2003, 2004]}
    tables = built(write_study(tmp_path, **fall(replace_recoveries=replaced)), "chk_cohorts__runs")
    assert tables.warns("year_not_replaced", replaced=3, run_year=2004)
    assert not tables.warns("year_not_replaced", run_year=2003)


def test_ocean_fish_past_the_oldest_age_are_counted_in_the_caution(tmp_path):
    rows = tags([*USUAL, (6, "0715", 10, 4, 5)])
    tables = results(tmp_path, rows, brood_years=[2000, 2000], max_age=4, older_fish="leave_out")
    assert says(message(tables, "catch_left_out"), "tags_excluded.ocean_age", tags=5, ages=6)


def test_an_unsampled_year_is_named_with_its_side(tmp_path):
    tables = results(tmp_path, five_broods(), unsampled_years={"river": 2003, "ocean": 2004})
    assert says(message(tables, "unsampled_year"), "unsampled_year.river", year=2003)
    assert says(message(tables, "unsampled_year"), "unsampled_year.ocean", year=2004)
