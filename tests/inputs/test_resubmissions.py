"""A later download of an agency's run year, beside an earlier one."""

from collections import Counter

import pytest

from support.running import built
from support.studies import brood, recovery, release, write_rows, write_study

LATER = {"submission_date": "20200101"}
RELEASES = [
    release(),
    release("060002"),
    release("060003", 2001),
    release("070001", hatchery_location_code="3FOTHER"),
]
OLD = [
    *brood(),
    recovery("sport", "20030701", 40),
    recovery("sibling", tag_code="060002"),
    recovery("younger", tag_code="060003"),
    recovery("elsewhere", tag_code="070001"),
    recovery("after new year", "20040105", 54, run_year=2003),
]
OF_2003 = [row for row in OLD if int(row["run_year"]) == 2003]
TROLL = {"060001N1", "060001N2"}


def without(rows, *ids):
    return [row for row in rows if row["recovery_id"] not in ids]


def withdrawn(folder, newer, mode="replace_tag_codes", older=OLD):
    write_study(folder, older, RELEASES, study={"programs": {}})
    text = (folder / "study.yml").read_text().replace("inputs:", f"inputs:\n  newer_files: {mode}")
    (folder / "study.yml").write_text(text)
    write_rows(folder / "recoveries_new.csv", [row | LATER for row in newer])
    tables = built(folder, "checks", "recovery_ledger", "tag_survival", "release_groups")
    ids = tables.column("select recovery_id from recovery_ledger where disposition = 'withdrawn'")
    counted = tables.one(
        "select count(*) from recovery_ledger where disposition not in ('withdrawn', 'duplicate')"
    )
    assert tables.one("select sum(tags) from tag_survival") == counted
    assert tables.one("select sum(recoveries) from release_groups") == counted
    return set(ids), tables


@pytest.mark.parametrize("ids", [{"060001N1"}, TROLL], ids=["a row", "a fishery"])
def test_what_a_resubmission_lacks_is_withdrawn(tmp_path, ids):
    found, tables = withdrawn(tmp_path, without(OF_2003, *ids))
    assert found == ids
    assert tables.warns("recoveries_replaced", count=len(ids))


def test_a_resubmission_with_new_ids_does_not_count_twice(tmp_path):
    found, _ = withdrawn(
        tmp_path, [row | {"recovery_id": f"x{row['recovery_id']}"} for row in OF_2003]
    )
    assert found == {row["recovery_id"] for row in OF_2003}


@pytest.mark.parametrize(
    "newer",
    [
        without(OF_2003, "elsewhere"),
        without(OF_2003, "sibling"),
        [row for row in OLD if row["tag_code"] == "060003"],
        [row for row in OLD if row["fishery"] != 10],
        [row for row in OF_2003 if row["fishery"] == 54],
        [row for row in OF_2003 if row["fishery"] != 46],
        without(OF_2003, "after new year"),
    ],
    ids=[
        "one hatchery",
        "some codes of a brood",
        "a new brood",
        "some fisheries",
        "one fishery",
        "no river harvest",
        "a calendar year",
    ],
)
def test_a_narrower_query_withdraws_nothing_unless_the_study_says_so(tmp_path, newer):
    found, tables = withdrawn(tmp_path / "a", newer)
    assert not found
    assert tables.warns("withdrawn_recovery.kept")
    assert withdrawn(tmp_path / "b", newer, "replace_years")[0]


def test_a_file_with_no_submission_dates_replaces_nothing_and_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(LATER, "submission_date", "")
    found, tables = withdrawn(tmp_path, without(OF_2003, *TROLL))
    assert not found
    assert tables.warns("undated_file", "recoveries_new.csv")


def test_a_resubmission_replaces_the_strata_that_it_describes_again(tmp_path):
    def stratum(number, fishery, submitted):
        keys = {"reporting_agency": "TEST", "catch_year": 2003, "catch_location_code": "6MO"}
        counts = {"number_caught": 100, "number_sampled": 0, "submission_date": submitted}
        return keys | counts | {"catch_sample_id": number, "fishery": fishery}

    write_rows(
        tmp_path / "a.csv",
        [stratum(1, 10, 20040101), stratum(2, 10, 20040101) | {"catch_location_code": "5M"}],
    )
    write_rows(tmp_path / "b.csv", [stratum(3, 10, 20050101) | {"period_type": 7, "period": 30}])
    inputs = {"catch_samples": ["a.csv", "b.csv"], "newer_files": "replace_tag_codes"}
    tables = built(
        write_study(tmp_path, stocks={}, study={"inputs": inputs}), "stg_rmis__catch_samples"
    )
    assert tables.column("select catch_sample_id from stg_rmis__catch_samples order by 1") == [
        "2",
        "3",
    ]
    write_study(tmp_path, stocks={}, study={"inputs": inputs | {"newer_files": "add"}})
    assert built(tmp_path, "checks").warns("withdrawn_catch_sample", "a.csv, row 2", count=1)


def test_a_piece_of_a_later_submission_in_a_pasted_file_replaces_no_more_than_itself(tmp_path):
    january = [
        row | {"submission_date": "20250101"}
        for row in OLD
        if row["recovery_id"] == "after new year"
    ]
    found, tables = withdrawn(tmp_path, OF_2003, older=[*without(OLD, "after new year"), *january])
    assert not found
    assert tables.one("select sum(tags) from tag_survival") == len(OLD)


def test_a_resubmission_that_was_appended_to_the_same_file_is_warned_of(tmp_path):
    appended = [row | LATER for row in without(OF_2003, "060001N1")]
    found, tables = withdrawn(
        tmp_path, [recovery("later year", "20051001")], older=[*OLD, *appended]
    )
    assert not found
    assert tables.warns("withdrawn_recovery.same_file", count=1)


def test_an_agencys_year_that_has_gone_from_a_newer_download_is_warned_of(tmp_path):
    far = [
        recovery(f"far{year}", f"{year}0701", 10, reporting_agency="FAR") for year in (2003, 2004)
    ]
    _, tables = withdrawn(tmp_path, [*OLD, far[1]], older=[*OLD, *far])
    assert tables.warns("withdrawn_recovery.kept", count=1)


@pytest.mark.parametrize(
    ("date", "rows", "added"), [("20031101", 1, 1), ("20031020", 3, 3), ("20031020", 1, 0)]
)
def test_an_id_that_was_given_to_another_hatcherys_fish_is_no_duplicate(
    tmp_path, date, rows, added
):
    newer = [
        recovery(f"060001N{6 + number}", date, 54, tag_code="070001") for number in range(rows)
    ]
    _, tables = withdrawn(tmp_path, newer, "add")
    assert tables.one("select sum(tags) from tag_survival") == len(OLD) + added


@pytest.mark.parametrize(
    "new_row", [{"recovery_id": "renumbered"}, {"tag_code": "060002"}], ids=str
)
def test_an_override_whose_fish_has_lost_its_id_is_warned_of(tmp_path, new_row):
    named = {
        "reporting_agency": "TEST",
        "run_year": 2003,
        "recovery_id": "060001N1",
        "tag_code": "060001",
    }
    inputs = {
        "releases": "releases*",
        "recoveries": "recoveries*",
        "newer_files": "replace_tag_codes",
    }
    study = {"inputs": inputs | {"overrides": "overrides.csv"}}
    write_study(tmp_path, OLD, RELEASES, study=study, overrides=[named | {"action": "exclude"}])
    newer = [row | LATER | (new_row if row["recovery_id"] == "060001N1" else {}) for row in OF_2003]
    write_rows(tmp_path / "recoveries_new.csv", newer)
    assert built(tmp_path, "checks").warns("unmatched_override")


@pytest.mark.parametrize("mode", ["replace_tag_codes", "replace_years"])
@pytest.mark.parametrize("status", [1, 7])
def test_a_file_of_another_species_withdraws_nothing(tmp_path, mode, status):
    coho = [
        recovery(f"coho{fishery}", fishery=fishery, species=2, tag_status=status)
        for fishery in (10, 40, 46, 50, 54)
    ]
    write_study(tmp_path, OLD, RELEASES)
    assert not dispositions_with(tmp_path, coho, mode)["withdrawn"]


def test_an_unresolved_tag_does_not_show_that_its_code_was_asked_for(tmp_path):
    newer = [
        recovery(f"new{fishery}", fishery=fishery, tag_code="070001")
        for fishery in (10, 46, 50, 54)
    ]
    write_study(tmp_path, without(OLD, "elsewhere"), RELEASES)
    found = dispositions_with(tmp_path, [*newer, recovery("7", tag_status=7)], "replace_tag_codes")
    assert not found["withdrawn"]


@pytest.mark.parametrize("mode", ["replace_tag_codes", "replace_years"])
def test_a_copy_of_a_file_with_two_dates_in_a_run_year_withdraws_nothing(tmp_path, mode):
    rows = [row | LATER if row["recovery_id"] == "after new year" else row for row in OLD]
    write_study(tmp_path, rows, RELEASES)
    found = dispositions_with(tmp_path, rows, mode, submitted={})
    assert (found["withdrawn"], found["duplicate"]) == (0, len(OLD))
    assert not built(tmp_path, "checks").warns("withdrawn_recovery.kept")


def test_a_fishery_that_the_newer_file_also_lacks_in_unchanged_years_is_kept(tmp_path):
    newer = [
        row | (LATER if int(row["run_year"]) == 2003 else {}) for row in OLD if row["fishery"] != 10
    ]
    write_study(tmp_path, OLD, RELEASES)
    assert not dispositions_with(tmp_path, newer, "replace_tag_codes", submitted={})["withdrawn"]


def dispositions_with(folder, newer, mode, submitted=LATER):
    text = (folder / "study.yml").read_text().replace("inputs:", f"inputs:\n  newer_files: {mode}")
    (folder / "study.yml").write_text(text)
    write_rows(folder / "recoveries_new.csv", [row | submitted for row in newer])
    tables = built(folder, "recovery_ledger")
    return Counter(tables.column("select disposition from recovery_ledger"))


@pytest.mark.parametrize(
    "is_asked",
    [
        lambda row: row["recovery_location_code"] == "6FRIVER0",
        lambda row: row["recovery_date"] >= "20031020",
    ],
    ids=["by site", "by date"],
)
def test_a_query_by_site_or_by_date_withdraws_nothing(tmp_path, is_asked):
    rows = [
        recovery(f"{day}-{site}", f"200310{day}", 54, recovery_location_code=f"6FRIVER{site}")
        for day in range(10, 30)
        for site in range(3)
    ]
    write_study(tmp_path, rows, RELEASES)
    found = dispositions_with(tmp_path, list(filter(is_asked, rows)), "replace_tag_codes")
    assert (found["withdrawn"], found["used"]) == (0, 60)


def test_a_query_of_marine_recoveries_leaves_a_net_fisherys_river_catch(tmp_path):
    rows = [
        recovery(f"{water}{site}", fishery=23, recovery_location_code=f"3{water}{site}")
        for water, sites in (("M", 5), ("F", 2))
        for site in range(sites)
    ]
    write_study(tmp_path, rows, RELEASES)
    assert not dispositions_with(tmp_path, rows[:5], "replace_tag_codes")["withdrawn"]


@pytest.mark.parametrize(("former", "duplicates"), [("FWS", 22), ("OTHER", 0)])
def test_an_agencys_records_under_its_former_code(tmp_path, former, duplicates):
    write_study(tmp_path, [row | {"reporting_agency": former} for row in brood()])
    newer = [row | {"reporting_agency": "USFWS"} for row in brood()]
    assert dispositions_with(tmp_path, newer, "add")["duplicate"] == duplicates
    assert built(tmp_path, "checks").warns("agencies_share_records", count=22) == (not duplicates)
