"""The forecast's contact models and probabilities, on simulated pasts."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.accuracy.seasons import simulate
from salmon_methods.impacts.forecast import Fit, Forecast, forecast_skill, ratio_estimate


def forecast_of(years, seed=1):
    random = np.random.default_rng(seed)
    past, season, by_sector = simulate(years, random)
    return Forecast(
        past=past, season=season, outside_rates=np.zeros(1), replicates=500, random=random
    ), by_sector.sum()


def test_the_ratio_estimator_is_sum_over_sum_of_what_was_observed():
    assert ratio_estimate(np.array([1.0, 30, np.nan]), np.array([10.0, 90, 50])) == 0.31


def test_three_years_give_no_certainty_and_targets_that_fall():
    forecast, _ = forecast_of(3)
    lower, upper = forecast.interval(0.68)
    assert lower < forecast.rate() < upper
    assert forecast.probability_within(upper) == pytest.approx(0.84, abs=0.01)
    assert forecast.probability_within(2 * upper) < 1
    targets = [forecast.preseason_target(0.2, probability) for probability in (0.7, 0.9, 0.99)]
    assert 0.2 > targets[0] > targets[1] > targets[2]


def test_the_interval_holds_about_as_often_as_it_says():
    trials = [forecast_of(4, seed) for seed in range(80)]
    held = [np.searchsorted(forecast.interval(0.68), truth) == 1 for forecast, truth in trials]
    assert 0.6 <= np.mean(held) <= 0.85


def test_the_power_model_finds_the_power_and_pooled_areas_share_a_slope():
    past, _, _ = simulate(6, np.random.default_rng(1))
    rooted = replace(past, contact_rates=0.01 * np.sqrt(past.effort), model="power")
    assert Fit(rooted).power == pytest.approx(0.5, abs=0.01)
    slopes = Fit(replace(past, model="pooled_areas")).slopes
    pooled = past.contact_rates[0, 0].sum() / past.effort[0, 0].sum()
    assert slopes[0, 0] == pytest.approx([pooled, pooled])


def test_hard_fishing_where_no_tag_was_found_is_not_free():
    random = np.random.default_rng(1)
    past, season, _ = simulate(5, random)
    past.contact_rates[0, 0, 0] = 0
    heavy = replace(season, effort=season.effort.copy())
    heavy.effort[0, 0, 0] *= 200
    usual, hard = (
        Forecast(past=past, season=fished, outside_rates=np.zeros(1), replicates=500, random=random)
        for fished in (season, heavy)
    )
    assert hard.rate() == usual.rate()
    assert (
        hard.probability_within(1.5 * usual.rate())
        < usual.probability_within(1.5 * usual.rate()) - 0.1
    )


def test_recent_years_can_count_for_more_and_later_ones_never_do():
    past, _, _ = simulate(3, np.random.default_rng(1))
    effort = np.ones_like(past.effort)
    rising = replace(
        past, effort=effort, contact_rates=effort * [1, 2, 4], weights=0.5 ** np.array([2, 1, 0])
    )
    assert Fit(rising).slopes.max() == pytest.approx((0.25 + 1 + 4) / 1.75)
    assert Fit(rising.without(2)).slopes.max() == pytest.approx((0.25 + 1) / 0.75)
    assert Fit(rising.without(1)).slopes.max() == pytest.approx((1 + 4) / 2)


def test_skill_is_against_the_mean_of_the_last_five_years_where_that_is_better():
    past, _, _ = simulate(12, np.random.default_rng(1))
    skill = forecast_skill(replace(past, impact_rates=np.linspace(0.01, 0.12, 12)))
    errors = [0.06, 0.01, 0.015, 0.02, 0.025, *[0.03] * 7]
    assert skill.recent_mean_rmse == pytest.approx(np.sqrt(np.mean(np.square(errors))))
    assert skill.recent_mean_rmse < skill.baseline_rmse
    assert skill.skill == pytest.approx(1 - skill.rmse / skill.recent_mean_rmse)
