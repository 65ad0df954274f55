"""Simulated studies with too few data for a confident interval or probability."""

import pytest

from support.running import ROOT, built


def case(name, *models):
    return built(ROOT / "tests" / "cases" / "uncertainty" / name, *models)


def test_three_past_years_give_no_certainty():
    tables = case("forecast-false-certainty", "season_forecasts", "preseason_targets")
    assert tables.one("select probability_under_cap from season_forecasts") == pytest.approx(
        0.75, abs=0.05
    )
    targets = tables.column("select target from preseason_targets order by probability")
    assert targets[0] > targets[1] > targets[2]


def test_a_stricter_objective_has_no_lower_recommended_goal():
    tables = case("goal-falls-as-demand-rises", "escapement_choices")
    lax, strict = tables.records("from escapement_choices order by choice")
    assert strict["escapement_goal"] < lax["escapement_goal"]
    assert strict["is_reversed"]
    assert strict["recommended_goal"] >= lax["recommended_goal"]
    assert strict["overall_probability"] is None


def test_a_thin_brood_in_the_hindcast_is_named():
    assert case("hindcast-thin-brood", "chk_impacts__results").warns(
        "influential_contact_year", contact_year=2014
    )


def test_fish_at_sea_are_no_fewer_than_the_later_catch():
    tables = case("projected-below-known-catch", "cohort_rates", "chk_cohorts__projections")
    rate = tables.one("select impact_rate from cohort_rates where brood_year = 2011 and age = 3")
    assert rate == pytest.approx(0.14, abs=0.01)
    assert tables.warns("projection_raised", brood_years=2011)


def test_no_scale_of_an_age_gives_no_interval_of_zero_width():
    tables = case("scale-zero-width", "scale_maturation")
    assert tables.one("select count(*) from scale_maturation where maturation_rate = 1")
    assert not tables.rows(
        "from scale_maturation where maturation_rate_lower = maturation_rate_upper"
    )
