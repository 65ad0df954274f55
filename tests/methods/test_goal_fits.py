"""The fits against statsmodels and SciPy's general optimisers."""

import numpy as np
import pytest
import statsmodels.api as sm
from scipy import optimize, special, stats

from salmon_methods.goals.logistic import fit_success
from salmon_methods.goals.spawner_recruit import (
    density_effect,
    fit_curve,
    production_fraction,
    reference_points,
    spawners_for_fraction,
)
from salmon_methods.numerics import DataError, random_stream

RANDOM = np.random.default_rng(5)
SPAWNERS = RANDOM.uniform(2e3, 9e4, 25)
FLOW = RANDOM.normal(size=(25, 1))
RECRUITS = SPAWNERS * np.exp(1.8 - 2.5e-5 * SPAWNERS + 0.3 * FLOW[:, 0] + RANDOM.normal(0, 0.3, 25))
OBSERVED = np.log(RECRUITS / SPAWNERS)


def test_ricker_agrees_with_ordinary_least_squares():
    fit = fit_curve(
        curve="ricker",
        spawners=SPAWNERS,
        recruits=RECRUITS,
        covariates=FLOW,
        replicates=4000,
        random=random_stream(1),
    )
    theirs = sm.OLS(OBSERVED, np.column_stack([np.ones(25), -SPAWNERS, FLOW])).fit()
    np.testing.assert_allclose(fit.parameters[:, 0], theirs.params, rtol=1e-8)
    np.testing.assert_allclose(fit.standard_errors, theirs.bse, rtol=1e-8)
    np.testing.assert_allclose(fit.parameters[:, 1:].std(axis=1), theirs.bse, rtol=0.05)
    assert fit.aicc == pytest.approx(sm.tools.eval_measures.aicc(theirs.llf, 25, 4))


def test_beverton_holt_agrees_with_curve_fit():
    fit = fit_curve(
        curve="beverton_holt",
        spawners=SPAWNERS,
        recruits=RECRUITS,
        covariates=FLOW,
        replicates=0,
        random=random_stream(1),
    )
    theirs, covariance = optimize.curve_fit(
        lambda _, log_alpha, beta, effect: (
            log_alpha - np.log1p(beta * SPAWNERS) + effect * FLOW[:, 0]
        ),
        None,
        OBSERVED,
        [2, 1e-4, 0],
        ftol=1e-14,
        xtol=1e-14,
    )
    np.testing.assert_allclose(fit.parameters[:, 0], theirs, rtol=1e-5)
    np.testing.assert_allclose(fit.standard_errors, np.sqrt(np.diag(covariance)), rtol=1e-4)


@pytest.mark.parametrize("curve", ["ricker", "beverton_holt"])
def test_reference_points_agree_with_a_search(curve):
    def recruits(spawners):
        return spawners * np.exp(1.9 - density_effect(curve, 3e-5, spawners))

    points = reference_points(curve, np.array(1.9), np.array(3e-5))
    s_msy = optimize.minimize_scalar(
        lambda spawners: spawners - recruits(spawners), bounds=(1, 2e5)
    ).x
    assert points.s_msy == pytest.approx(s_msy, rel=1e-6)
    assert points.u_msy == pytest.approx(1 - s_msy / recruits(s_msy), rel=1e-6)
    assert recruits(points.s_gen) == pytest.approx(s_msy, rel=1e-6)
    assert points.s_gen < s_msy


def test_the_spawners_for_a_fraction_give_that_fraction():
    fractions = np.array([0.05, 0.5, 0.99, 1])
    spawners = spawners_for_fraction(fractions, 1e-5)
    np.testing.assert_allclose(production_fraction("ricker", 1e-5, spawners), fractions)
    assert spawners.max() == pytest.approx(1e5)


TOTALS = np.arange(1.0, 21) * 10
MIXED = np.array([0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1], dtype=bool)


def test_the_logistic_agrees_with_statsmodels():
    ours = fit_success(TOTALS, MIXED).plain
    theirs = sm.Logit(MIXED, sm.add_constant(TOTALS)).fit(disp=False)
    assert [ours.intercept, ours.slope] == pytest.approx(theirs.params, rel=1e-7)


@pytest.mark.parametrize("succeeded", [MIXED, TOTALS > 85])
def test_firths_fit_and_profile_interval_agree_with_a_direct_search(succeeded):
    design = sm.add_constant(TOTALS)

    def penalised(intercept, slope):
        chances = special.expit(intercept + slope * TOTALS)
        information = design.T @ (design * (chances * (1 - chances))[:, None])
        return (
            stats.bernoulli.logpmf(succeeded, chances).sum() + np.linalg.slogdet(information)[1] / 2
        )

    best = optimize.minimize(
        lambda x: -penalised(*x),
        [-3, 0.03],
        method="Nelder-Mead",
        options={"xatol": 1e-9, "fatol": 1e-13},
    )
    ours = fit_success(TOTALS, succeeded).firth
    assert [ours.intercept, ours.slope] == pytest.approx(best.x, rel=1e-5)
    for end in ours.goal_interval(np.array([0.75]))[:, 0]:
        profile = optimize.minimize_scalar(
            lambda slope, end=end: -penalised(special.logit(0.75) - slope * end, slope),
            bounds=(1e-4, 0.3),
        )
        assert 2 * (profile.fun - best.fun) == pytest.approx(stats.chi2.ppf(0.95, 1), abs=2e-3)


def test_a_weak_slope_leaves_the_interval_unbounded():
    weak = fit_success(TOTALS[:8], np.array([0, 1, 0, 0, 1, 0, 1, 1], dtype=bool)).firth
    assert weak.goal_interval(np.array([0.95]))[1, 0] == np.inf


@pytest.mark.parametrize(
    ("years", "succeeded", "reason"),
    [
        (4, TOTALS > 20, "needs 5 years"),
        (20, TOTALS > 0, "every year"),
        (20, TOTALS < 0, "no year"),
        (20, ~MIXED, "does not rise"),
    ],
)
def test_years_that_support_no_goal(years, succeeded, reason):
    with pytest.raises(DataError, match=reason):
        fit_success(TOTALS[:years], succeeded[:years])


def test_autocorrelated_residuals_agree_with_statsmodels():
    noise = np.zeros(25)
    for year, shock in enumerate(np.random.default_rng(2).normal(0, 0.3, 25)):
        noise[year] = 0.7 * noise[year - 1] + shock
    recruits = SPAWNERS * np.exp(1.8 - 2.5e-5 * SPAWNERS + noise)
    fit = fit_curve(
        curve="ricker",
        spawners=SPAWNERS,
        recruits=recruits,
        covariates=FLOW[:, :0],
        replicates=0,
        random=random_stream(1),
        brood_years=np.arange(25.0),
    )
    lags = np.abs(np.subtract.outer(np.arange(25), np.arange(25)))
    design = np.column_stack([np.ones(25), -SPAWNERS])
    theirs = sm.GLS(np.log(recruits / SPAWNERS), design, fit.autocorrelation**lags).fit()
    assert 0.3 < fit.autocorrelation < 0.9
    np.testing.assert_allclose(fit.parameters[:, 0], theirs.params, rtol=1e-6)
