"""Each shape of table in the folder `tables` gives its right result with study keys alone."""

import shutil

import pytest
import yaml

from salmon_warehouse.commands.estimate import estimate
from salmon_warehouse.common.console import Silence
from support.running import ROOT, built, check
from support.studies import write_yaml

CASES = ROOT / "tests" / "cases" / "tables"

RATE = "select released, spawners, round(spawner_reduction_rate, 3) from brood_summary"
RAW_SHARES = "select run_year, scales, share from scale_compositions where method = 'raw'"
FIT = "select years, round(s_msy) from spawner_recruit_fits where model = 'ricker'"
FORECAST = "select round(slope, 9), round(forecast) from abundance_forecasts where is_coming_year"
CARCASSES = "select origin, carcasses, females, males from carcass_summary"
AGE_5 = "management.alder.forecast.ages.5"

RIGHT = {
    "age-heading-taken-as-known": (
        {"scale_ages.alder.reads.columns": {"read_age": "total_age", "known_age": None}},
        RAW_SHARES,
        [(2015, 100, 0.3), (2015, 100, 0.5), (2015, 100, 0.2)],
    ),
    "annual-without-locations": (
        {},
        "select quality, spawner_reduction_rate, (select count(*) from cautions where code = 'location_missing') "
        "from brood_summary",
        [("unusable", None, 1)],
    ),
    "brood-table-gap": ({}, FIT, [(17, 5815)]),
    "brood-table-siblings": ({}, FORECAST, [(2, 10398)]),
    "carcass-count-column": (
        {},
        "select carcasses, females, males, prespawn_mortality_rate from carcass_summary",
        [(60, 40, 20, 0.05)],
    ),
    "equal-rows-counted-once": ({}, RATE, [(100000, 480, 0.368)]),
    "hint-inverts-origin": (
        {
            "carcass_records.alder.values": {
                "adipose_fin": {"N": "present", "Y": "absent"},
                "condition": {"D": "non-fresh"},
            }
        },
        "select origin, carcasses from carcass_summary",
        [("hatchery", 2), ("natural", 8)],
    ),
    "hint-keeps-one-tag-group": ({}, RATE, [(100000, 480, 0.368)]),
    "history-strings": (
        {},
        "select round(escapement, 1) from carcass_escapement order by method",
        [(375.8,), (352.9,), (387.2,)],
    ),
    "origin-unsurveyed-year": (
        {},
        "select site, years, round(mean_share, 9) from natural_origin_summary where site is not null",
        [("Alder", 2, 0.7), ("Birch", 2, 0.8)],
    ),
    "recruits-in-age-columns": ({}, FIT, [(18, 5568)]),
    "rows-to-add-up": (
        {f"{AGE_5}.abundance.sum_rows": True, f"{AGE_5}.younger_run.sum_rows": True},
        FORECAST,
        [(2, 17584)],
    ),
    "scale-dates-and-age-codes": (
        {"scale_ages.alder.reads.age_notation": "gilbert_rich"},
        RAW_SHARES,
        [(2015, 40, 0.25), (2015, 40, 0.5), (2015, 40, 0.25)],
    ),
    "scale-share-forced-to-zero": (
        {},
        "select share, reason is not null, (select count(*) from warnings where code = 'share_at_bound') "
        "from scale_compositions where method = 'pooled' and age = 2",
        [(0, True, 1)],
    ),
    "tag-code-on-two-rows": (
        {"inputs.releases": {"path": "releases.csv", "sum_rows": True}},
        RATE,
        [(100000, 480, 0.368)],
    ),
    "where-after-values": ({}, CARCASSES, [("natural", 3, 2, 1)]),
    "years-under-a-spanning-heading": (
        {},
        "select component, count(*), sum(fish) from escapement_counts group by 1 order by 1",
        [("Alder Creek", 4, 1910), ("Birch Creek", 4, 425), ("Cedar River", 4, 21400)],
    ),
}


def rows(study, query, changes=None):
    table = estimate(study, query, changes or {}, False, Silence()).table
    return list(zip(*(column.to_pylist() for column in table.columns), strict=True))


@pytest.mark.parametrize("name", RIGHT)
def test_a_case_gives_its_right_result(name):
    changes, query, expected = RIGHT[name]
    assert rows(CASES / name, query, changes) == expected


def test_effort_with_months_across(tmp_path):
    study = shutil.copytree(
        CASES / "effort-months-across", tmp_path / "case", copy_function=shutil.copyfile
    )
    keys = yaml.safe_load((study / "study.yml").read_text(encoding="utf-8"))
    keys["hindcast"]["effort"]["constants"] = {"sector": "troll"}
    write_yaml(study, keys)
    assert built(study, "ocean_effort").rows(
        "select year, sum(effort) from ocean_effort group by 1 order by 1"
    ) == [(2013, 600), (2014, 800)]


def test_a_total_that_lacks_a_component_is_one_message():
    (error,) = check(CASES / "total-lacks-a-component").errors
    assert "`side creek`" in error
    assert "1995-1998" in error


def test_the_escapement_of_one_tag_code_in_four_gives_no_sound_result():
    study = CASES / "hint-keeps-one-tag-group" / "one_site.yml"
    assert rows(study, "select quality, code from cautions") == [
        ("doubtful", "outside_codes_missing")
    ]
