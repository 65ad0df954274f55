"""Keys of escapement goals and managed stocks, each by its effect on a table."""

import json

import numpy as np
import pytest
from scipy import stats

from salmon_warehouse.simulation.management import managed_stock
from salmon_warehouse.simulation.runs import RickerStock
from support.running import built
from support.studies import write_yaml

RUNS = RickerStock().runs(range(2000, 2020), np.random.default_rng(3))


def test_a_multiplier_allows_for_the_few_years_that_are_chosen(tmp_path):
    ratios = {2000: 9.0, 2001: 0.8, 2002: 1.0, 2003: 1.1, 2004: 1.5}
    outcomes = [
        {"year": year, "preseason": 100 * ratios[year], "postseason": 100} for year in ratios
    ]
    goal = {"outcome_error": {"path": "outcomes.csv", "years": [2001, 2004]}}
    goal["multiplier"] = "student_t"
    study = write_yaml(tmp_path, {"escapement_goal": goal}, outcomes=outcomes)
    found = built(study, "escapement_targets").one(
        "select multiplier from escapement_targets where probability = 0.75"
    )
    logs = np.log([0.8, 1.0, 1.1, 1.5])
    next_year = stats.t(df=3, loc=logs.mean(), scale=logs.std(ddof=1) * np.sqrt(1 + 1 / 4))
    assert found == pytest.approx(np.exp(next_year.ppf(0.75)))


@pytest.fixture(scope="module")
def managed(tmp_path_factory):
    index = managed_stock(range(1990, 2020), np.random.default_rng(1))["managed_stock"]
    plain = {"year": 2020, "index": "index.csv", "forecast": {"method": "jacks"}}
    age_4 = {"abundance": "age_4.csv", "younger_run": "age_3.csv", "spawners_per_fish": 0.25}
    rule = {"kind": "de_minimis", "s_msy": 100, "msst": 50, "f_msy": 0.78, "f_abc": 0.7}
    stocks = {
        "plain": plain,
        "mean": plain | {"forecast": {"method": "jacks", "estimate": "mean"}},
        "recent": plain | {"forecast": {"method": "jacks", "first_year": 2005}},
        "own_jacks": plain | {"jacks": "jacks.csv"},
        "siblings": {
            "year": 2020,
            "forecast": {"method": "siblings", "ages": {4: age_4}},
            "control_rule": rule,
        },
    }
    age_3_runs = {year: 1000 + 10 * (year - 2000) for year in range(2000, 2020)}
    study = write_yaml(
        tmp_path_factory.mktemp("managed"),
        {"replicates": 0, "management": stocks},
        index=index,
        jacks=[{"year": row["year"], "fish": 2 * row["jacks"]} for row in index],
        age_3=[{"year": year, "fish": fish} for year, fish in age_3_runs.items()],
        age_4=[{"year": year + 1, "fish": 2 * age_3_runs[year]} for year in range(2000, 2019)],
    )
    return built(study, "abundance_forecasts", "harvest_limits")


def forecast(managed, stock):
    return managed.record("from abundance_forecasts where is_coming_year and stock = ?", stock)


def test_the_mean_forecast_is_the_median_with_its_lognormal_correction(managed):
    median = forecast(managed, "plain")
    expected = median["forecast"] * np.exp(median["variance"] / 2)
    assert forecast(managed, "mean")["forecast"] == pytest.approx(expected)


def test_a_regression_starts_in_its_first_year(managed):
    assert forecast(managed, "recent")["years"] == len(range(2005, 2020))


def test_twice_the_jacks_move_only_the_intercept(managed):
    plain = forecast(managed, "plain")
    doubled = forecast(managed, "own_jacks")
    assert doubled["forecast"] == pytest.approx(plain["forecast"], rel=1e-4)
    expected = plain["intercept"] - plain["slope"] * np.log(2)
    assert doubled["intercept"] == pytest.approx(expected, rel=1e-4)


def test_siblings_add_up_to_potential_spawners(managed):
    query = "select potential_spawners from harvest_limits where is_coming_year and stock = ?"
    assert managed.one(query, "siblings") == pytest.approx(0.25 * 2 * 1190)


@pytest.fixture(scope="module")
def fitted(tmp_path_factory):
    """One fit, with priors so narrow that each shows in the posterior."""
    series = {
        "spawner_recruit": "broods.csv",
        "recruits": "adults",
        "spawner_cv": 0.05,
        "recruit_unit": "adult equivalents",
        "priors": {
            "log_alpha_above": 2,
            "s_max_median": 9000,
            "s_max_log_sd": 0.02,
            "phi_within": 0.1,
            "tau_sd": 0.01,
        },
        "goal_range": {"probability": 0.5},
        "closed_loop": {
            "goals": [3000],
            "max_rate": 0,
            "forecast_error": 0.1,
            "forecast_bias": 0.2,
            "outcome_error": 0.1,
            "ages": {4: 1},
            "low_productivity": 0.01,
            "msst": 1,
            "floor": 1e9,
            "risk_limit": 0.999,
        },
    }
    sections = {"escapement_goal": {"production": {"a": series}}}
    random = np.random.default_rng(1)
    broods = [
        {"brood_year": 2000 + n, "spawners": spawners}
        | {"recruits": spawners * np.exp(2 - spawners / 9000 + random.normal(scale=0.3))}
        for n, spawners in enumerate(random.uniform(2000, 15000, size=14))
    ]
    study = write_yaml(tmp_path_factory.mktemp("fitted"), sections, broods=broods)
    tables = built(study, "spawner_recruit_fits", "goal_projections", "yield_profiles")
    assert not tables.problems("error")
    return tables


def test_narrow_priors_bound_the_posterior(fitted):
    fit = fitted.record("from spawner_recruit_fits where model = 'state_space'")
    assert fit["log_alpha_lower"] > 2
    assert (fit["s_max_lower"], fit["s_max_upper"]) == pytest.approx((8650, 9360), rel=0.02)
    assert -0.1 < fit["autocorrelation_lower"] < fit["autocorrelation_upper"] < 0.1
    assert fit["recruit_unit"] == "adult equivalents"
    walk = fitted.record("from spawner_recruit_fits where model = 'random_walk'")
    assert walk["walk_sd_upper"] < 3 * 0.01


def test_a_goal_range_holds_the_spawners_that_reach_its_probability(fitted):
    fit = fitted.record("from spawner_recruit_fits where model = 'state_space'")
    profile = fitted.rows(
        "select spawners, yield_probability from yield_profiles "
        "where model = 'state_space' and yield_fraction = 0.8"
    )
    assert fit["range_probability"] == 0.5
    for spawners, probability in profile:
        assert (fit["goal_range_low"] <= spawners <= fit["goal_range_high"]) == (probability >= 0.5)


def test_a_closed_loop_takes_its_limits_and_errors(fitted):
    query = "from goal_projections where kind = 'goal' and first_year = 11 and scenario = ?"
    usual = fitted.record(query, "baseline")
    assert usual["harvest"] == 0
    assert usual["forecast_bias"] == 0.2
    assert usual["msst"] == 1
    assert usual["probability_below_msst"] < 0.01
    assert (usual["floor"], usual["probability_below_floor"]) == (1e9, 1)
    assert usual["is_projection_goal"]
    # With a hundredth of its productivity the stock dies out, and no goal is within the risk limit.
    low = fitted.record(query, "low_productivity")
    assert low["spawners"] < usual["spawners"] / 100
    assert not low["is_projection_goal"]


def test_the_other_priors_reach_the_fit(tmp_path):
    """They need a fit of a run table, which is too slow to repeat for each."""
    priors = {
        "sigma": "root_normal",
        "first_residual": "wide",
        "first_broods": [2, 1],
        "harvest_rate": [3, 7],
        "mean_harvest_rate": 2,
        "age_shares": 5,
    }
    sections = {"escapement_goal": {"production": {"a": {"runs": "runs.csv", "priors": priors}}}}
    tables = built(write_yaml(tmp_path, sections, runs=RUNS), "stg_study__production")
    staged = json.loads(tables.one("select priors from stg_study__production"))
    assert {name: staged[name] for name in priors} == priors
