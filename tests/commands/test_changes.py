"""What a refresh finds changed since the last, and the summary of it."""

import shutil

import duckdb
import pytest

from salmon_warehouse.common.changes.summary import change_summary
from salmon_warehouse.ingest.inputs.cohorts import RECOVERIES, RELEASES
from support.five_broods import USUAL, tags
from support.history import TABLES, saved_warehouse
from support.running import built
from support.studies import recovery, release, stock, write_study

BROODS = range(2000, 2008)
NO_ESTIMATE_READS = {
    "submission_date": "it only decides which copy of a row counts",
    "recovery_id": "it only identifies a row",
    "reporting_agency": "likewise",
    "recovery_location_name": "it is a label",
    "hatchery_location_name": "likewise",
    "stock_location_name": "likewise",
    "release_location_name": "likewise",
}
OF_RECOVERIES = {
    "fishery": 40,
    "tag_code": "062001",
    "recovery_date": "20030716",
    "estimated_number": 5,
    "run_year": 2004,
    "tag_status": 3,
    "sample_type": 2,
    "sampling_agency": "OTHER",
    "sampling_site": "NORTH",
    "recovery_location_code": "6MO      FBPA",
    "adclip_selective_fishery": "S",
    "detection_method": "V",
    "catch_sample_id": "7",
    "species": 2,
    "length": 700,
    "length_code": 3,
    "sex": "F",
    "recorded_mark": "0000",
}
OF_RELEASES = {
    "tag_code": {"tag_code_or_release_id": "079999"},
    "brood_year": {"brood_year": 2001},
    "cwt_1st_mark": {"cwt_1st_mark": "5001"},
    "cwt_1st_mark_count": {"cwt_1st_mark_count": 9000},
    "cwt_2nd_mark": {"cwt_2nd_mark": "0001"},
    "cwt_2nd_mark_count": {"cwt_2nd_mark_count": 20},
    "non_cwt_1st_mark": {"non_cwt_1st_mark": "0000"},
    "non_cwt_1st_mark_count": {"non_cwt_1st_mark_count": 5},
    "non_cwt_2nd_mark": {"non_cwt_2nd_mark": "0000"},
    "non_cwt_2nd_mark_count": {"non_cwt_2nd_mark_count": 5},
    "first_release_date": {"first_release_date": "20010401"},
    "last_release_date": {"last_release_date": "20010502"},
    "species": {"species": 2},
    "run": {"run": 1},
    "hatchery_location_code": {"hatchery_location_code": "6FOTHER"},
    "stock_location_code": {"stock_location_code": "6FOTHER"},
    "release_location_code": {"release_location_code": "6FOTHER"},
    "release_location_rmis_basin": {"release_location_rmis_basin": "B"},
    "release_location_rmis_region": {"release_location_rmis_region": "R"},
    "related_group_type": {"related_group_type": "D"},
    "related_group_id": {"related_group_id": "1"},
    "release_stage": {"release_stage": "S"},
    "avg_weight": {"avg_weight": 6},
    "study_integrity": {"study_integrity": "W"},
    "tag_reused": {"tag_reused": "Y"},
    "rearing_type": {"rearing_type": "W"},
    **{
        name: {name: 77}
        for name in (
            "tagged_adclipped",
            "tagged_unclipped",
            "untagged_adclipped",
            "untagged_unclipped",
            "untagged_unknown",
        )
    },
}


def study(folder, rows=None, releases=None, programs=False, **keys):
    keys = {
        "brood_years": [2000, 2100],
        "nonlanded_mortality": False,
        "data_through": "stock",
        "max_age": 4,
    } | keys
    sections = {"format": 2, "replicates": 0, "max_lag_years": None} | (
        {"programs": {"data_through": 2020}} if programs else {}
    )
    rows = rows or [row for year in BROODS for row in tags(year=year)]
    releases = releases or [release(f"06{year}", year) for year in BROODS]
    sites = [
        {"agency": "TEST", "sampling_site": site, "area": area}
        for site, area in (("NORTH", "FB"), ("SOUTH", "MO"))
    ]
    return write_study(folder, rows, releases, {"fall": stock(**keys)}, sections, site_areas=sites)


def test_every_field_that_is_read_is_compared(tmp_path):
    """Each row has one of its fields changed. A new field must be added above, and so to the comparison."""
    assert {column.name for column in RECOVERIES} - NO_ESTIMATE_READS.keys() == OF_RECOVERIES.keys()
    assert {column.name for column in RELEASES} - NO_ESTIMATE_READS.keys() == OF_RELEASES.keys()

    def written(name, is_changed):
        rows = [
            recovery(field, "20030715", 10, 4 + number / 100, "062000", sampling_site="SOUTH")
            | ({field: value} if is_changed else {})
            for number, (field, value) in enumerate(OF_RECOVERIES.items())
        ]
        marks = {
            "cwt_2nd_mark": "0000",
            "cwt_2nd_mark_count": 10,
            "non_cwt_1st_mark": "5000",
            "non_cwt_2nd_mark": "5000",
        }
        by_clip = {
            "cwt_1st_mark": "",
            "cwt_1st_mark_count": "",
            "cwt_2nd_mark_count": "",
            "tagged_adclipped": 9000,
        }
        releases = [
            release(
                f"07{number:04}", non_cwt_2nd_mark_count=9, last_release_date="20010501", **marks
            )
            | (by_clip if "tagged_" in field else {})
            | (changes if is_changed else {})
            for number, (field, changes) in enumerate(OF_RELEASES.items())
        ]
        releases += [release("062000", 2000), release("062001", 2001)]
        return study(tmp_path / name, rows + tags(), releases)

    last = saved_warehouse(written("before", is_changed=False), tmp_path / "last.duckdb")
    tables = built(written("after", is_changed=True), "revision_causes", last=last)
    for kind, fields in (("recovery", OF_RECOVERIES), ("release", OF_RELEASES)):
        query = "select distinct source_row from revision_causes where starts_with(kind, ?)"
        found = tables.column(query, kind)
        assert [field for row, field in enumerate(fields, 2) if row not in found] == []


@pytest.fixture(scope="module")
def last(tmp_path_factory):
    folder = tmp_path_factory.mktemp("last")
    return saved_warehouse(study(folder, programs=True), folder / "last.duckdb")


def summary(folder, last, change=lambda row: row, more=(), **keys):
    rows = [changed for year in BROODS for row in tags(year=year) if (changed := change(row))]
    models = (*TABLES, "dim_rmis_codes", "dim_stocks", "programs")
    tables = built(study(folder, [*rows, *more], programs=True, **keys), *models, last=last)
    return change_summary(tables.connection, since=1)


def where(year, fishery, **changes):
    return lambda row: (
        row | changes if (int(row["run_year"]), row["fishery"]) == (year, fishery) else row
    )


def test_nothing_changed(tmp_path, last):
    assert summary(tmp_path, last) == [
        "No change to the inputs or settings was found.",
        "Headline estimates: 0 moved, 0 new and 0 no longer given.",
    ]


def test_a_lone_cause_is_said_to_have_moved_its_years_rate(tmp_path, last):
    line, _ = summary(tmp_path, last, where(2006, 40, estimated_number=5.2))
    assert line.startswith(
        "TEST raised the expansions of 12 sport recoveries of 2006 by 30%. "
        "The exploitation rate of fall in 2006 rose from"
    )


def test_a_new_selective_flag_is_the_cause_of_the_unclipped_rate(tmp_path, last):
    line, _ = summary(tmp_path, last, where(2006, 40, adclip_selective_fishery="S"))
    assert line.startswith(
        "TEST changed the selective flag of 12 sport recoveries of 2006. The unclipped exploitation rate"
    )


def test_causes_that_touch_one_estimate_share_it_and_the_largest_comes_first(tmp_path, last):
    def change(row):
        for one in (where(2007, 10, estimated_number=4.2), where(2006, 40, estimated_number=8)):
            row = one(row)
        return None if (row["run_year"], row["fishery"]) == ("2011", 10) else row

    sport, withdrawn, troll, _ = summary(tmp_path, last, change)
    assert "sport recoveries of 2006 by 100%. It is one of several changes that touch" in sport
    assert withdrawn.startswith("6 troll recoveries of 2011 from TEST were withdrawn")
    assert "several" not in withdrawn
    assert "troll recoveries of 2007 by 5%. It is one of several" in troll


def test_a_new_run_year_a_new_release_and_a_setting(tmp_path, last):
    more = tags([(5, "1015", 50, 1, 3)], 2007, code="062007") + tags(USUAL[:1], 2008)
    more = [row | {"recovery_id": f"new{number}"} for number, row in enumerate(more)]
    releases = [release(f"06{year}", year) for year in (*BROODS, 2008)]
    text = "\n".join(summary(tmp_path, last, more=more, releases=releases, birth_month=8))
    assert "Run year 2012 is new, with 3 recoveries." in text
    assert "1 release group was added to the stocks or programs." in text
    assert "A setting of stocks.fall changed: birth_month: 9 to 8." in text
    assert "data_through" not in text


def test_a_brood_that_left_the_inputs_comes_first_and_shares_its_years(tmp_path, last):
    def change(row):
        if row["tag_code"] == "062003":
            return None
        return row | {"estimated_number": 4.1} if row["fishery"] == 40 else row

    releases = [release(f"06{year}", year) for year in BROODS if year != 2003]
    first, *others = summary(tmp_path, last, change, releases=releases)
    assert first.startswith("1 release group was removed.")
    (of_2007,) = (line for line in others if "recoveries of 2007" in line)
    assert "It is one of several changes" in of_2007


def test_a_setting_comes_before_many_small_revisions(tmp_path, last):
    def change(row):
        return row | {"estimated_number": row["estimated_number"] * 1.01}

    first, *others = summary(tmp_path, last, change, escapement_multiplier=2)
    assert first.startswith("A setting of stocks.fall changed: escapement_multiplier")
    assert others[7].startswith("Other changes: ")


def test_a_program_that_is_new_is_a_change_of_the_inputs(tmp_path, last):
    releases = [release(f"06{year}", year) for year in BROODS]
    releases.append(release("072003", 2003, hatchery_location_code="6FOTHER"))
    lines = summary(tmp_path, last, more=tags(year=2003, code="072003"), releases=releases)
    assert lines[0].startswith("1 release group was added to the stocks or programs.")


def test_a_section_that_is_new_is_named(tmp_path):
    earlier = tmp_path / "earlier"
    earlier.mkdir()
    saved = saved_warehouse(study(earlier), earlier / "last.duckdb")
    assert summary(tmp_path, saved)[0] == "New in the study: programs."


def test_a_last_run_year_that_the_data_moved_is_no_setting(tmp_path, last):
    lines = summary(tmp_path, last, lambda row: None if row["run_year"] == "2011" else row)
    assert "The last run year of stocks.fall changed from 2011 to 2010." in " ".join(lines)


def test_a_program_has_the_causes_of_its_own_brood(tmp_path, last):
    rows = [where(2006, 40, estimated_number=8)(row) for year in BROODS for row in tags(year=year)]
    tables = built(study(tmp_path, rows, programs=True), "revisions", last=last)
    assert tables.rows(
        "select year, cause from revisions where source_table = 'program_broods'"
    ) == [(2003, "recovery changed (12)")]


def test_a_column_that_the_last_version_lacked_has_not_changed(tmp_path, last):
    older = shutil.copy(last, tmp_path / "older.duckdb")
    with duckdb.connect(older) as connection:
        for column in ("program", "recovery_date", "tag_status"):
            connection.execute(f"alter table recovery_ledger drop column {column}")
        connection.execute("alter table release_groups drop column program")
    assert summary(tmp_path, older)[0] == "No change to the inputs or settings was found."


def test_expansions_past_the_annual_methods_bound_are_compared_as_reported(tmp_path):
    def rows(expansion):
        change = where(2006, 40, estimated_number=expansion)
        return [change(row) for year in BROODS for row in tags(year=year)]

    keys = {"method": "annual", "programs": True}
    last = saved_warehouse(study(tmp_path / "a", rows(60), **keys), tmp_path / "last.duckdb")
    line, *_ = summary(tmp_path / "b", last, where(2006, 40, estimated_number=120), method="annual")
    assert line.startswith("TEST raised the expansions of 12 sport recoveries of 2006 by 100%.")


def test_a_row_of_a_stock_and_a_program_is_one_change(tmp_path, last):
    def change(row):
        return row | {"fishery": 10} if (row["run_year"], row["fishery"]) == ("2006", 40) else row

    line, _ = summary(tmp_path, last, change)
    assert line.startswith("TEST changed the fishery of 12 recoveries of 2006.")


def test_a_tag_that_is_read_again_is_not_withdrawn(tmp_path, last):
    def change(row):
        return row | {"tag_code": "062002"} if row["recovery_id"] == "None2003-0-0" else row

    line, _ = summary(tmp_path, last, change)
    assert line.startswith("TEST changed the tag code of 1 sport recovery of 2006.")


def test_a_release_that_goes_to_another_program_is_not_removed(tmp_path, last):
    releases = [
        release(f"06{year}", year, release_location_rmis_basin="NEW" if year == 2003 else "")
        for year in BROODS
    ]
    text = "\n".join(summary(tmp_path, last, releases=releases))
    assert "1 release group moved" in text
    assert "removed" not in text


def test_expansions_that_moved_both_ways(tmp_path, last):
    def change(row):
        return where(2006, 40, estimated_number=40 if row["recovery_id"].endswith("-0") else 3)(row)

    line, _ = summary(tmp_path, last, change)
    assert line.startswith(
        "TEST changed the expansions of 12 sport recoveries of 2006, whose total rose by 52%."
    )


def test_a_setting_that_classifies_rows_anew_is_the_one_change(tmp_path, last):
    line, _ = summary(tmp_path, last, fisheries=[40, 50, 54])
    assert line.startswith("A setting of stocks.fall changed: fisheries")
    assert "several" not in line
