"""The checks and cautions of tagging programs."""

import pytest

from support.check_messages import says
from support.running import built
from support.studies import recovery, release, write_rows, write_study

HATCHERY = {"recovery_location_code": "6FTEST   HAT"}
TOTAL = {"location_code": "6FTEST   HAT", "run_year": 2003, "fish": 500}
SECTION = {"home": "stream", "stream_characters": 6, "data_through": 2010}


def programs(folder, recoveries, releases, *models, totals=(TOTAL,), **keys):
    write_rows(folder / "totals.csv", totals)
    section = SECTION | {"site_totals": "totals.csv", **keys}
    return built(write_study(folder, recoveries, releases, {}, {"programs": section}), *models)


def test_a_group_or_a_site_of_two_species_is_rejected(tmp_path):
    rows = [recovery("a", **HATCHERY), recovery("b", tag_code="060002", species=2, **HATCHERY)]
    releases = [release(), release("060002", species=2)]
    tables = programs(tmp_path, rows, releases, "checks", groups={"all": {"run": 3}})
    assert tables.rejects("mixed_species.group", group="all", species="1, 2")
    assert tables.rejects("site_of_several_species", "totals.csv, row 2")


def test_a_sites_runs_must_be_codes(tmp_path):
    totals = [TOTAL | {"runs": "3 77"}]
    tables = programs(tmp_path, [recovery("a", **HATCHERY)], [release()], "checks", totals=totals)
    assert tables.rejects("unknown_run", "totals.csv, row 2", runs="3 77")


@pytest.mark.parametrize(
    ("check_id", "quality", "recovered", "released", "values"),
    [
        ("program_unexpanded.unsized", "doubtful", {"expansion": ""}, {}, {"share": "100%"}),
        ("program_unclipped", "doubtful", {}, {"cwt_1st_mark": "0000"}, {}),
        ("program_impossible_survival", "unusable", {"expansion": 7000}, {}, {"survival": "70%"}),
        (
            "program_home_unreported.strays",
            "doubtful",
            {"recovery_location_code": "6FOTHER"},
            {"rearing_type": "H"},
            {},
        ),
    ],
)
def test_cautions(tmp_path, check_id, quality, recovered, released, values):
    rows = [recovery("a", **HATCHERY | recovered)]
    tables = programs(tmp_path, rows, [release(**released)], "program_cautions")
    found = tables.record("from program_cautions where code = ?", check_id.split(".")[0])
    assert found["quality"] == quality
    assert says(found["message"], check_id, **values)


def test_a_hatchery_share_says_what_it_lacks(tmp_path):
    released = release()
    del released["non_cwt_1st_mark_count"]
    rows = [recovery("a", expansion="", **HATCHERY)]
    reason = programs(tmp_path, rows, [released], "hatchery_shares").one(
        "select reason from hatchery_shares"
    )
    assert says(reason, "site_unexpanded")
    assert says(reason, "site_untagged_groups.counts")


def test_groups_that_differ_in_more_than_their_treatment_are_doubtful(tmp_path):
    rows = [recovery(code, tag_code=code, **HATCHERY) for code in ("060001", "060002")]
    sides = {"treatment": {"tag_code": "060002"}, "control": {"tag_code": "060001"}}
    releases = [release(), release("060002", run=1)]
    tables = programs(tmp_path, rows, releases, "release_contrasts", comparisons={"diet": sides})
    reasons = tables.column("select reason from release_contrasts")
    assert reasons
    assert all(says(reason, "contrast_confounded") for reason in reasons)


def test_a_program_with_no_catch_has_no_plan_for_its_exploitation_rate(tmp_path):
    tables = programs(tmp_path, [recovery("a", **HATCHERY)], [release()], "tagging_needs")
    fish, reason = tables.one(
        "select distinct fish_to_tag, reason from tagging_needs where measure = 'exploitation_rate'"
    )
    assert fish is None
    assert says(reason, "plan_weak.no_tags")
