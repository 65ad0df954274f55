"""Simulated hatcheries, each against its known result."""

from functools import cache

import pytest

from support.check_messages import says
from support.running import ROOT, built

CASES = ROOT / "tests" / "cases" / "hatcheries"
_OF_STOCKS = ("brood_summary", "calendar_year_rates")
_OF_PROGRAMS = ("hatchery_shares", "site_composition", "hatchery_contributions", "program_broods")


@cache
def case(name):
    has_programs = "\nprograms:" in (CASES / name / "study.yml").read_text(encoding="utf-8")
    models = (*_OF_STOCKS, *(_OF_PROGRAMS if has_programs else ()))
    return built(CASES / name, "warnings", "fish_accounts", *models)


@pytest.mark.parametrize("name", sorted(path.name for path in CASES.iterdir()))
def test_the_case_holds(name):
    tables = case(name)
    assert tables.one((CASES / name / "holds.sql").read_text(encoding="utf-8")) is True
    assert not tables.rows("from fish_accounts where abs(expected_fish - accounted_fish) > 1e-4")


@pytest.mark.parametrize(
    ("name", "column", "share"),
    [
        ("phos-coho-jacks", "hatchery_share", 1),
        ("phos-own-untagged-groups", "hatchery_share_with_untagged", 0.6),
        ("phos-own-untagged-groups", "untagged_share", 2 / 3),
        ("phos-reach-within-stratum", "hatchery_share", 0.8),
    ],
)
def test_the_share_is_right(name, column, share):
    (found,) = case(name).column(f"select distinct round({column}, 6) from hatchery_shares")
    assert found == pytest.approx(share)


@pytest.mark.parametrize(
    ("name", "check_id", "share"),
    [
        ("phos-code-in-two-rows", "site_claimed_twice", "100%"),
        ("phos-codes-not-in-releases", "site_unknown_codes", "60%"),
        ("phos-coho-jacks", "site_jacks", "40%"),
        ("phos-own-untagged-groups", "site_untagged_groups", "67%"),
    ],
)
def test_a_share_that_may_be_wrong_says_why(name, check_id, share):
    reasons = case(name).column("select reason from hatchery_shares")
    assert all(says(reason, check_id, share=share) for reason in reasons)


def test_the_tags_of_unknown_codes_are_in_the_account():
    assert case("phos-codes-not-in-releases").rows(
        "select distinct expected_fish, differences from fish_accounts"
    ) == [(50, "unknown_tag_code +30")]


def test_a_mean_age_that_omits_many_jacks_is_doubtful():
    query = "select message from program_cautions where code = 'program_jacks_excluded'"
    messages = case("phos-coho-jacks").column(query)
    assert messages
    assert all(says(message, "program_jacks_excluded", mean_age="2.6") for message in messages)


def test_the_contribution_includes_untagged_releases():
    tables = case("untagged-production-left-out")
    assert tables.rows(
        "select distinct fish, quality, fish_with_untagged, quality_with_untagged from site_composition "
        "where fate = 'marine_catch' and run_year between 2014 and 2017"
    ) == [(200, "doubtful", 3200, "sound")]
    assert tables.rows(
        "select distinct fish_with_untagged, quality from hatchery_contributions where run_year between 2014 and 2017"
    ) == [(3200, "sound")]


def test_an_unclipped_rate_that_the_pairs_contradict_is_withheld_and_the_clipped_one_stands():
    tables = case("double-index-pair-ignored")
    ((quality, rate, reason),) = tables.rows(
        "select distinct quality, unclipped_reduction_rate, unclipped_reason from brood_summary"
    )
    assert (quality, rate) == ("sound", None)
    assert says(reason, "unclipped_return_contradicts", excess="1.90")
    assert tables.rows(
        "select mark, quality from calendar_year_rates where year = 2015 order by mark"
    ) == [("clipped", "sound"), ("unclipped", "doubtful")]


def test_the_flag_m_is_warned_of():
    tables = case("mixed-selective-flag")
    assert tables.warns("mixed_selective_catch", stock="stock mixed")
    query = "select reason from calendar_year_rates where year = 2015 and quality != 'sound'"
    assert says(tables.one(query), "unclipped_mixed_flag", share="33%")


def test_rates_of_chinook_are_a_caution_for_coho():
    tables = case("coho-chinook-incidental-rates")
    assert tables.warns("rates_of_other_species", species="coho")
    assert set(tables.column("select code from cautions")) == {"chinook_rates"}


def test_wild_unclipped_fish_have_a_caution_and_no_advice_for_chinook():
    tables = case("wild-unclipped-stock")
    assert set(tables.column("select code from cautions")) == {"unclipped_tags"}
    assert tables.warns("landed_fish_only.other_species", species="coho")
    assert not tables.rows("from warnings where contains(message, 'ctc_fitted')")
