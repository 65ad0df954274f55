"""The defaults of format 2, and the corrections of both formats, that keep real fish in the count."""

import pytest

from support.check_messages import says
from support.five_broods import USUAL, causes, five_broods, message, of_brood, results, tags
from support.running import built
from support.studies import recovery, release, stock, write_rows, write_study


def test_each_stock_has_its_own_last_run_in_format_2(tmp_path):
    rows = [
        *five_broods(lambda row: row["run_year"] < "2008"),
        recovery("other", "20081015", tag_code="070001"),
    ]
    for format, expected in ((1, ("complete", "doubtful")), (2, ("projected", "sound"))):
        tables = results(tmp_path, rows, format=format, data_through=None, max_age=4)
        assert of_brood(tables, "status, quality", year=2004) == expected


def test_a_fishery_takes_its_role_from_its_code_and_water(tmp_path):
    roles = {
        (23, "3M10101"): "commercial",
        (23, "3F10101"): "river_harvest",
        (45, "3M10101"): "recreational",
        (45, "5F33201"): "river_harvest",
        (23, ""): "commercial",
        (52, "5F33201"): "hatchery",
        (800, "5M2"): "commercial",
        (74, "1M1"): None,
    }
    rows = [
        recovery(f"R{n}", "20030715", code, 2, "062000", recovery_location_code=place)
        for n, (code, place) in enumerate(roles)
    ]
    tables = results(tmp_path, rows, models=["recovery_ledger"])
    ledger = tables.rows(
        "select fishery_role, assumptions from recovery_ledger order by source_row"
    )
    assert [role for role, _ in ledger] == list(roles.values())
    assert [assumed for _, assumed in ledger if assumed] == ["size_limit", "fishery_role"]


def test_a_net_has_no_size_limit_or_hook_mortality_in_format_2(tmp_path):
    rows = tags([(2, "0615", 25, 1, 10), *USUAL[2:]])
    keys = {"brood_years": [2000, 2000], "nonlanded_mortality": True, "fisheries": [25, 50, 54]}
    old, new = (results(tmp_path, rows, format=format, **keys) for format in (1, 2))
    assert of_brood(new, "ocean_impacts, quality") == (pytest.approx(10.5), "sound")
    assert new.one("select sector from fishery_rates") == "net"
    assert of_brood(old, "ocean_impacts") == pytest.approx(
        10 + 53.03 * 0.26 + 63.03 * 0.05, abs=0.01
    )
    assert "`nets_as_troll: false`" in message(old, "nets_as_troll")


def test_fish_past_a_stated_oldest_age_join_it(tmp_path):
    rows = tags([*USUAL, (6, "0715", 10, 4, 3), (6, "1020", 54, 3, 6)])
    tables = results(tmp_path, rows, brood_years=[2000, 2000], max_age=4)
    assert tables.one("select impacts, spawners from cohort_rates where age = 4") == (36, 54)
    assert says(message(tables, "older_fish"), "older_fish", oldest=6)


def test_survival_of_yearlings_counts_from_their_release(tmp_path):
    yearlings = [release("062000", last_release_date="20020415", non_cwt_1st_mark_count=0)]
    keys = {"brood_years": [2000, 2000], "birth_month": 4}
    old, new = (results(tmp_path, tags(), yearlings, format=format, **keys) for format in (1, 2))
    at_release = new.one("select ocean_abundance from cohort_rates where age = 3") / 10_000
    assert of_brood(new, "early_life_survival") == pytest.approx(at_release)
    assert of_brood(old, "early_life_survival") == pytest.approx(at_release / 0.9439**12)
    assert says(message(old, "mortality_before_release"), "mortality_before_release", factor=2.0)


@pytest.mark.parametrize(
    ("species", "keys"), [(2, {}), (1, {"birthday_after_run_year": True})], ids=["coho", "stated"]
)
def test_a_run_that_leaves_in_december_keeps_its_catch(tmp_path, species, keys):
    rows = tags(
        [(3, "0815", 10, 3, 10), (3, "1015", 40, 3, 15), (3, "1215", 50, 1, 25)], species=species
    )
    releases = [release("062000", species=species, non_cwt_1st_mark_count=0)]
    keys = {"brood_years": [2000, 2000], "birth_month": 1, "max_age": 3, **keys}
    tables = results(tmp_path, rows, releases, format=1, models=["cohort_abundance"], **keys)
    survival = 1 - 0.0184
    january = ((25 / survival**3 + 45) / survival**2 + 30) / survival**7
    assert tables.one("select impact_rate from cohort_rates where age = 3") == pytest.approx(
        75 / january
    )
    assert tables.one("select year, month from cohort_abundance where river_run > 0") == (2003, 12)


def test_unclipped_fish_of_a_partly_clipped_group_do_not_get_the_weight(tmp_path):
    releases = [
        release(
            f"06{year}",
            year,
            cwt_2nd_mark="0000",
            cwt_2nd_mark_count=count,
            non_cwt_1st_mark_count=0,
        )
        for year, count in ((2000, 90_000), (2001, 500), (2002, 90_000))
    ]
    rows = [*tags(year=2002)]
    for year in (2000, 2001):
        rows += tags(year=year, recorded_mark=5000)
        rows += [
            row | {"recovery_id": f"U{row['recovery_id']}"}
            for row in tags(USUAL[2:], year, recorded_mark=0)
        ]
    tables = results(
        tmp_path, rows, releases, format=1, models=["recovery_ledger"], brood_years=[2000, 2002]
    )
    assert of_brood(tables, "spawners") == pytest.approx(1160)
    assert of_brood(tables, "spawners", year=2001) == pytest.approx(2 * 116 * 1.05)
    assert (
        tables.one("select count(*) from recovery_ledger where disposition = 'unclipped_fish'")
        == 52
    )
    assert causes(tables) == {
        (2001, "clip_contradicted", "doubtful"),
        (2002, "clip_unknown", "doubtful"),
    }


def test_destroyed_groups_are_not_releases_and_unknown_codes_are_reported(tmp_path):
    releases = [release("062000", study_integrity="N"), release("069999", study_integrity="D")]
    rows = [
        *tags(),
        recovery("a", tag_code="069999"),
        recovery("b", tag_status=0),
        recovery("c", sample_type=9),
    ]
    tables = results(tmp_path, rows, releases, format=1, models=["recovery_ledger"])
    assert of_brood(tables, "released") == 20_000
    assert (
        tables.one("select disposition from recovery_ledger where recovery_id = 'a'")
        == "destroyed_group"
    )
    assert tables.warns("troubled_release.destroyed", tag_codes="069999")
    assert tables.warns("unknown_code.tag_status", "recoveries.csv, row 73", codes=0)
    assert tables.warns("unknown_code.sample_type", "recoveries.csv, row 74", codes=9)


def test_a_scenario_can_overrule_the_files_and_one_that_changes_nothing_is_a_warning(tmp_path):
    scenarios = {
        "default": {"default_release_mortality": {"recreational": 0.9}},
        "stated": {"release_mortality": {"recreational": 0.9}},
        "scaled": {"release_mortality_scale": 4.5},
        "overridden": {"overrides": "own.csv"},
    }
    rule = {"year": 2003, "month": 6, "area": "SF", "fishery": 40, "limit": 30.0, "rate": 0.2}
    own = {"file": "recoveries.csv", "row": 2, "action": "exclude"}
    write_rows(tmp_path / "own.csv", [own])
    rows = tags([(3, "0615", 40, 4, 12), *USUAL[2:]])
    write_study(
        tmp_path,
        rows,
        [release("062000", non_cwt_1st_mark_count=0)],
        {"fall": stock(scenarios=scenarios)},
        size_limits=[rule],
        release_mortality=[rule],
    )
    tables = built(tmp_path, "warnings")
    # Half of the fish are legal, so each of the 48 landed is two contacts and one release.
    assert dict(tables.rows("select scenario, ocean_impacts from brood_summary")) == pytest.approx(
        {
            "baseline": 48 * 1.3,
            "default": 48 * 1.3,
            "stated": 96,
            "scaled": 96,
            "overridden": 44 * 1.3,
        }
    )
    (warning,) = tables.column(
        "select message from warnings where code = 'scenario_changes_nothing'"
    )
    assert says(warning, "scenario_changes_nothing", stock="stock fall, scenario default")
