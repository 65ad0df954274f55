"""A message proposes no meaning that the product cannot know, and each key that it gives works as written."""

import pytest
import yaml

from support.running import built, check
from support.studies import brood, release, stock, write_study
from support.tables import advised_keys, messages, read

PARTS = "year,site,fish\n2001,weir,10\n2001,reach,5\n2002,weir,20\n2002,reach,8\n"


def only_error(*arguments, **keys):
    (error,), _ = messages(*arguments, **keys)
    return error


def only_warning(*arguments, **keys):
    errors, (warning,) = messages(*arguments, **keys)
    assert not errors
    return warning


def test_rows_with_one_key_are_offered_as_parts_and_as_alternatives(tmp_path):
    parts, choice = advised_keys(only_error(tmp_path, "spawners", PARTS))
    assert read(tmp_path, "spawners", PARTS, **parts) == [(2001, 15), (2002, 28)]
    assert choice == {"where": {"site": "its value"}}
    assert read(tmp_path, "spawners", PARTS, where={"site": "weir"}) == [(2001, 10), (2002, 20)]


def test_equal_rows_that_differ_in_an_unused_column_are_offered_both_ways(tmp_path):
    text = "year,site,fish\n2001,weir,10\n2001,reach,10\n"
    parts, copies = advised_keys(only_warning(tmp_path, "spawners", text))
    for keys, fish in ((parts, 20), (copies, 10)):
        assert read(tmp_path, "spawners", text, **keys) == [(2001, fish)]
        assert messages(tmp_path, "spawners", text, **keys) == ([], [])
    assert messages(tmp_path, "spawners", text.replace("reach", "weir")) == ([], [])


def test_escapement_in_parts(tmp_path):
    text = (
        "year,component,reach,fish\n2001,Mill,a,10\n2001,Mill,b,5\n2002,Mill,a,1\n2002,Mill,b,2\n"
    )
    (parts,) = advised_keys(only_error(tmp_path, "escapement", text))
    assert read(tmp_path, "escapement", text, **parts) == [(2001, "Mill", 15), (2002, "Mill", 3)]


def test_a_total_repeated_on_each_part_is_not_multiplied(tmp_path):
    text = "brood_year,age,spawners,recruits\n2001,3,100,30\n2001,4,100,70\n2002,3,200,50\n2002,4,200,60\n"
    parts, _ = advised_keys(only_error(tmp_path, "broods", text))
    repeated, both = advised_keys(only_error(tmp_path, "broods", text, **parts))
    assert read(tmp_path, "broods", text, **repeated) == [(2001, 100, 100), (2002, 200, 110)]
    assert read(tmp_path, "broods", text, **both) == [(2001, 200, 100), (2002, 400, 110)]


def test_sums_that_lack_a_part_or_include_their_total_are_warnings(tmp_path):
    assert "rows 6 have fewer" in only_warning(
        tmp_path, "spawners", f"{PARTS}2003,weir,4\n", sum_rows=True
    )
    text = f"{PARTS}2001,all,15\n2002,all,28\n"
    assert "row 6" in only_warning(tmp_path, "spawners", text, sum_rows=True)
    keys = {"sum_rows": True, "where": {"site": {"not": "all"}}}
    assert read(tmp_path, "spawners", text, **keys) == [(2001, 15), (2002, 28)]


def test_an_unknown_word_gets_no_meaning(tmp_path):
    text = "date,sex,adipose_fin\n2015-10-10,F,N\n2015-10-11,M,N\n2015-10-12,F,Y\n"
    (keys,) = advised_keys(only_error(tmp_path, "carcasses", text))
    assert keys == {"values": {"adipose_fin": {"N": "...", "Y": "..."}}}
    assert "`...`" in only_error(tmp_path, "carcasses", text, **keys)
    meanings = {"adipose_fin": {"N": "present", "Y": "absent"}}
    assert read(tmp_path, "carcasses", text, values=meanings) == [
        ("hatchery", 1, 0),
        ("natural", 1, 1),
    ]


def test_a_missing_column_gets_no_heading_or_value(tmp_path):
    error = only_error(tmp_path, "broods", "brood_year,spawners,recruits_per_spawner\n2001,5,2\n")
    assert advised_keys(error) == [
        {"columns": {"recruits": "its heading"}},
        {"constants": {"recruits": "its value"}},
    ]
    assert not advised_keys(only_error(tmp_path, "spawners", PARTS, where={"site": "wier"}))


def test_a_heading_taken_by_a_guess_can_be_confirmed_or_denied(tmp_path):
    text = "year,Age,read_age\n2015,2,3\n"
    confirm, deny = advised_keys(messages(tmp_path, "scales", text)[1][0])
    assert read(tmp_path, "scales", text, **confirm) == [(2015, 3, 2, 1)]
    assert read(tmp_path, "scales", text, **deny) == [(2015, 3, None, 1)]
    assert messages(tmp_path, "scales", text, **deny) == ([], [])


@pytest.mark.parametrize(
    ("header", "named"),
    [("year,Spawners (thousands),x", "(thousands)"), ("year,spawners,jacks", "not `jacks`")],
)
def test_a_heading_with_a_unit_or_a_rival_is_a_warning_until_confirmed(tmp_path, header, named):
    text = f"{header}\n2001,10,2\n"
    warning = only_warning(tmp_path, "spawners", text)
    assert named in warning
    assert messages(tmp_path, "spawners", text, **advised_keys(warning)[0]) == ([], [])


def test_age_codes_are_offered_in_both_notations(tmp_path):
    text = "year,read_age\n2015,32\n2015,21\n"
    european, gilbert_rich = advised_keys(only_error(tmp_path, "scales", text))
    assert [row[1] for row in read(tmp_path, "scales", text, **gilbert_rich)] == [2, 3]
    assert [row[1] for row in read(tmp_path, "scales", text, **european)] == [4, 6]
    assert "gilbert_rich" in only_warning(tmp_path, "scales", text, **european)


def test_a_column_that_may_count_the_fish_of_a_row(tmp_path):
    text = "year,read_age,N\n2015,3,40\n"
    counts, other = advised_keys(only_warning(tmp_path, "scales", text))
    assert read(tmp_path, "scales", text, **counts) == [(2015, 3, None, 40)]
    assert messages(tmp_path, "scales", text, **other) == ([], [])


def test_a_blank_key_and_a_clashing_constant(tmp_path):
    text = "year,fish\n2001,5\n,7\n"
    (keys,) = advised_keys(only_error(tmp_path, "spawners", text))
    assert read(tmp_path, "spawners", text, **keys) == [(2001, 5)]
    text, constant = "date,sex,origin\n2015-10-10,F,Mill Creek\n", {"constants": {"origin": "wild"}}
    (keys,) = advised_keys(only_error(tmp_path, "carcasses", text, **constant))
    assert read(tmp_path, "carcasses", text, **constant, **keys) == [("natural", 1, 0)]


def test_a_brood_of_zero(tmp_path):
    text = "brood_year,spawners,recruits\n2001,5,0\n2002,6,9\n2003,0,4\n"
    for keys in advised_keys(only_error(tmp_path, "broods", text)):
        assert read(tmp_path, "broods", text, **keys) == [(2002, 6, 9)]
        assert not messages(tmp_path, "broods", text, **keys)[0]


def test_a_brood_year_given_as_a_calendar_year(tmp_path):
    text = "brood_year,fish\n2001,5\n"
    assert "brood year" in only_warning(tmp_path, "spawners", text, columns={"year": "brood_year"})


def with_inputs(folder, **inputs):
    study = yaml.safe_load((folder / "study.yml").read_text())
    study["inputs"] |= inputs
    (folder / "study.yml").write_text(yaml.safe_dump(study))
    return folder


@pytest.mark.parametrize("counts", [(8000, 2000), (5000, 5000)])
def test_a_release_with_a_row_for_each_clip(tmp_path, counts):
    rows = [
        release(cwt_1st_mark=mark, cwt_1st_mark_count=fish, non_cwt_1st_mark_count=0)
        for mark, fish in zip(("AD", "ADLV"), counts, strict=True)
    ]
    (error,) = check(write_study(tmp_path, releases=rows)).errors
    with_inputs(tmp_path, releases={"path": "releases.csv", **advised_keys(error)[0]})
    assert built(tmp_path, "brood_summary").one("select released from brood_summary") == 10000


def outside(folder, rows, **changes):
    codes = ("060001", "060002")
    write_study(
        folder,
        [row for code in codes for row in brood(tag_code=code)],
        [release(code, non_cwt_1st_mark_count=0) for code in codes] + [release("060003", run=1)],
        {"fall": stock(**changes)},
        outside_escapement=[
            {"tag_code": code, "age": age, "spawners": fish} for code, age, fish in rows
        ],
    )
    return built(folder, "brood_summary", "warnings", "cautions")


def test_outside_escapement_counts_only_the_codes_of_each_scenario(tmp_path):
    rows = [(f"06000{code}", age, code * age * 10) for code in (1, 2, 3) for age in (2, 3, 4)]
    tables = outside(tmp_path, rows, scenarios={"one": {"releases": {"tag_code": "060002"}}})
    assert tables.rows("select scenario, spawners from brood_summary order by 1") == [
        ("baseline", 270),
        ("one", 180),
    ]
    assert "060003" in tables.one(
        "select message from warnings where code = 'outside_codes_not_selected'"
    )
    assert "outside_codes_missing" not in tables.column("select code from cautions")


def test_outside_escapement_that_lacks_a_code_is_a_caution(tmp_path):
    tables = outside(tmp_path, [("060001", age, 30) for age in (2, 3, 4)])
    assert tables.one("select share from cautions where code = 'outside_codes_missing'") == 0.5
