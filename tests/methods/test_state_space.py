"""The state-space model, its sampler and the closed loop, against what is known exactly."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from arviz_stats.base import array_stats
from scipy import integrate, stats

from salmon_methods.sampling.diagnostics import effective_draws, r_hat
from salmon_methods.sampling.hamiltonian import Sampler
from salmon_methods.state_space import closed_loop
from salmon_methods.state_space.broods import BroodModel
from salmon_methods.state_space.candidates import Candidate, Outcome, unsettled_goals
from salmon_methods.state_space.closed_loop import Errors, Noise, Population
from salmon_methods.state_space.covariates import Covariates
from salmon_methods.state_space.observations import Counts
from salmon_methods.state_space.performance import Limits, measures, steps_to_rebuild
from salmon_methods.state_space.priors import Priors
from salmon_methods.state_space.recruitment import Autoregressive, RandomWalk
from salmon_methods.state_space.reference_points import benchmarks, goal_range, profiles
from salmon_methods.state_space.runs import RunModel, RunTable
from salmon_warehouse.study.sections import state_space as keys

USUAL = Priors(**keys.Priors().model_dump())
OTHER = replace(
    USUAL,
    log_alpha_sd=None,
    log_alpha_above=None,
    s_max_median=9000,
    sigma="root_normal",
    first_residual="wide",
    harvest_rate=(0.5, 0.5),
    age_shares=0.2,
)


def counts(random, years=14):
    fish = random.lognormal(8, 0.5, years)
    fish[random.integers(years)] = np.nan
    return Counts(fish, np.full(years, 0.2))


@pytest.mark.parametrize("process", [Autoregressive, RandomWalk])
@pytest.mark.parametrize("priors", [USUAL, OTHER, replace(USUAL, sigma="inverse_gamma")])
@pytest.mark.parametrize("ages", [[1], [3, 4, 5], [2, 4], None])
@pytest.mark.parametrize("is_plain", [True, False], ids=["plain", "closures, jacks and covariates"])
def test_the_gradient_matches_central_differences(process, priors, ages, is_plain):
    random = np.random.default_rng(1)
    values = random.normal(size=(0 if is_plain else 2, 14 - (ages or [0])[0]))
    recruitment = process(priors, Covariates(values, stated=np.zeros(len(values))))
    if ages:
        is_open = (np.arange(14) % 4 > 0) | is_plain
        table = RunTable(
            escapement=counts(random),
            is_open=is_open,
            harvest=counts(random, is_open.sum()),
            indices=[counts(random)],
            ages=np.array(ages),
            is_spawner=(np.array(ages) > ages[0]) | is_plain | (len(ages) == 1),
            age_counts=random.integers(0, 30, (len(ages), 14)).astype(float),
        )
        model = RunModel(table, recruitment)
    else:
        model = BroodModel(
            spawners=counts(random),
            recruits=counts(random),
            ages=np.array([1]),
            shares=np.ones(1),
            process=recruitment,
        )
    position = (model.start + model.scales * random.normal(size=len(model.start)))[:, None]
    steps = 1e-5 * np.eye(len(position))
    slopes = (model.density(position + steps)[0] - model.density(position - steps)[0]) / 2e-5
    assert model.density(position)[1][:, 0] == pytest.approx(slopes, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("process", [Autoregressive, RandomWalk])
def test_integrating_out_log_alpha_agrees_with_quadrature(process):
    y = np.array([0.9, -0.4, 0.3, 0.1, -0.2])
    lags = np.arange(5)

    def direct(log_sigma, third):
        variance = np.exp(2 * log_sigma)
        phi = 0.98 * np.tanh(third)
        tau = np.exp(third)
        if process is Autoregressive:
            covariance = variance / (1 - phi**2) * phi ** np.abs(np.subtract.outer(lags, lags))
            lowest = 0
            prior = 1 - np.tanh(third) ** 2
        else:
            covariance = variance * np.eye(5) + tau**2 * np.minimum.outer(lags, lags)
            lowest = -20
            prior = tau * stats.norm.pdf(tau)
        errors = stats.multivariate_normal(cov=covariance)
        mass = integrate.quad(
            lambda log_alpha: errors.pdf(y - log_alpha) * stats.norm.pdf(log_alpha, 1, 2),
            lowest,
            20,
            points=[0.1],
        )
        return np.log(mass[0] * prior) + log_sigma

    points = np.array([[-50, -50], [-0.5, -1], [0.4, -0.6]])
    ours = process(USUAL, Covariates.none(broods=5)).density(
        np.zeros((5, 2)), np.column_stack([y, y]), points
    )[0]
    assert ours[0] - ours[1] == pytest.approx(direct(-0.5, 0.4) - direct(-1, -0.6), abs=1e-6)


def test_the_sampler_recovers_a_correlated_normal():
    covariance = np.array([[1, 9, 0], [9, 100, 0], [0, 0, 1e-4]])
    precision = np.linalg.inv(covariance)
    random = np.random.default_rng(1)

    def density(position):
        return -(position * (precision @ position)).sum(axis=0) / 2, -precision @ position

    draws = Sampler(
        density=density,
        start=random.normal(size=(3, 32)) / 100,
        scales=np.full(3, 0.1),
        random=random,
    ).draw(300)
    scales = np.sqrt(np.outer(*[np.diag(covariance)] * 2))
    assert np.cov(draws.positions.reshape(3, -1)) / scales == pytest.approx(
        covariance / scales, abs=0.06
    )
    assert draws.divergences == 0


def test_the_sampler_counts_divergences_in_a_funnel():
    def density(position):
        width = position[0]
        precision = np.exp(-position[0])
        squares = (position[1:] ** 2).sum(axis=0)
        by_width = -width / 9 + squares * precision / 2 - 4.5
        return -(width**2) / 18 - squares * precision / 2 - 4.5 * width, np.vstack(
            [by_width, -position[1:] * precision]
        )

    random = np.random.default_rng(1)
    assert (
        Sampler(
            density=density, start=random.normal(size=(10, 32)), scales=np.ones(10), random=random
        )
        .draw(300)
        .divergences
        > 0
    )


@pytest.mark.parametrize("correlation", [-0.4, 0, 0.6, 0.97])
@pytest.mark.parametrize("offset", [0, 1])
def test_the_diagnostics_are_those_of_arviz(correlation, offset):
    draws = np.random.default_rng(2).standard_t(4, (301, 8))
    for step in range(1, len(draws)):
        draws[step] += correlation * draws[step - 1]
    draws[:, 0] += offset
    assert r_hat(draws) == pytest.approx(float(array_stats.rhat(draws.T)), rel=1e-6)
    assert effective_draws(draws) == pytest.approx(float(array_stats.ess(draws.T)), rel=0.01)


def test_the_reference_points():
    levels = benchmarks(np.array([1.5, -0.2]), np.full(2, 1e-4))
    assert levels.u_msy == pytest.approx([0.595326, 0], abs=1e-6)
    assert levels.s_msy == pytest.approx([5953.26, 0], abs=0.01)
    assert levels.s_gen == pytest.approx([1551.26, 0], abs=0.01)
    assert levels.s_eq == pytest.approx([15000, 0])
    assert (levels.recruits(levels.s_msy) - levels.s_msy)[0] == pytest.approx(8758, abs=0.01)
    assert profiles(levels, np.array([1000.0, 6000, 14000]), 0.8).tolist() == [
        [0, 0.5, 0],
        [0.5, 0, 0],
        [0, 1, 1],
    ]


def test_a_goal_range_is_where_the_profile_reaches_the_probability():
    spawners = np.arange(5.0)
    profile = np.array([0, 0.6, 1, 0.6, 0])
    assert goal_range(spawners, profile, 0.8) == pytest.approx((1.5, 2.5))
    assert np.isnan(goal_range(spawners, profile / 2, 0.8)).all()


def futures(plan, errors=None, *, sigma=0.0, phi=0.0, ages=(3, 4, 5), count=1, **more):
    ones = np.ones(count)
    stock = Population(
        log_alpha=1.5 * ones,
        beta=1e-4 * ones,
        sigma=sigma * ones,
        phi=phi * ones,
        last_residual=0 * ones,
        spawners=np.full((5, count), 6000.0),
        unreturned=ages[0],
        future_returns=np.full((ages[-1], count), 5000.0),
        ages=np.array(ages),
        maturity=np.full((len(ages), count), 1e15),
        **more,
    )
    return closed_loop.project(
        stock, plan, errors or Errors(), Noise.draw(stock, 400, np.random.default_rng(1))
    )


@pytest.mark.parametrize(("rate", "spawners"), [(0, 15000), (0.4, 9891.74), (0.85, 0)])
def test_a_fixed_rate_settles_at_its_equilibrium(rate, spawners):
    assert futures(closed_loop.fixed_rate_plan(rate)).spawners[-1, 0] == pytest.approx(
        spawners, abs=0.01
    )


def test_jacks_and_a_covariate_move_the_equilibrium():
    more = {"is_spawner": np.array([False, True, True]), "covariate_effects": np.array([[-0.2]])}
    found = futures(closed_loop.fixed_rate_plan(0), **more)
    assert found.spawners[-1, 0] == pytest.approx((1.5 + np.log(2 / 3) - 0.2) / 1e-4)


def test_a_goal_settles_at_its_yield():
    assert futures(closed_loop.escapement_plan(6000, 1)).harvest[-1, 0] == pytest.approx(
        8757.62, abs=0.01
    )


def test_noise_gives_the_corrected_yield_and_the_same_mean_spawners():
    found = futures(closed_loop.escapement_plan(3000, 1), sigma=0.3, phi=0.5, count=2000)
    assert found.harvest[50:].mean() == pytest.approx(7576, rel=0.005)
    found = futures(closed_loop.fixed_rate_plan(0.4), sigma=0.3, ages=(1,), count=2000)
    assert found.spawners[50:].mean() == pytest.approx(9891.74, rel=0.005)


def test_forecast_error_acts_on_the_plan_and_not_on_the_fish():
    fixed = closed_loop.fixed_rate_plan(0.4)
    goal = closed_loop.escapement_plan(6000, 1)
    assert (futures(fixed, Errors(forecast_error=0.5)).spawners == futures(fixed).spawners).all()
    assert futures(goal, Errors(forecast_bias=np.log(1.25))).spawners[-1, 0] == pytest.approx(
        6000 / 1.25
    )
    doubled = futures(fixed, Errors(outcome_bias=np.log(2)))
    assert doubled.harvest / (doubled.harvest + doubled.spawners) == pytest.approx(1 - 0.6**2)


def test_the_measures_of_two_known_futures():
    spawners = np.array([[100.0, 10], [100, 10], [400, 10], [400, 10]])
    harvest = np.array([[0.0, 10], [20, 10], [40, 10], [20, 10]])
    found = closed_loop.Futures(spawners, harvest, spawners, spawners)
    limits = Limits(
        goal=200, s_msy=np.array([300.0, 0]), s_gen=np.array([50.0, 0]), msst=150, floor=20
    )
    measured = vars(measures(found, limits, slice(1, 4)))
    assert measured == pytest.approx(
        {
            "harvest": 110 / 6,
            "harvest_p10": 35 / 3,
            "harvest_p90": 25,
            "harvest_variation": 0.5,
            "spawners": 155,
            "share_closed": 0,
            "share_below_goal": 4 / 6,
            "share_below_s_gen": 0.5,
            "share_below_80_s_msy": 4 / 6,
            "probability_below_msst": 1,
            "probability_below_floor": 0.5,
            "probability_rebuilt": 0.5,
            "harvest_median": 110 / 6,
            "spawners_median": 155,
            "risk_error": 0.5,
            "mean_error": 145 / 155,
            "median_error": 145 / 155,
        }
    )
    assert steps_to_rebuild(found, limits).tolist() == [3, np.inf]


@pytest.mark.parametrize(
    ("harvest", "risk", "unsettled"),
    [
        (900, 0.02, set()),
        (900, 0.045, {"low", "high"}),
        (900, 0.08, set()),
        (805, 0.02, {"low", "high"}),
    ],
)
def test_a_goal_near_the_risk_limit_or_near_another_is_unsettled(harvest, risk, unsettled):
    def outcome(name, harvest, share):
        measured = SimpleNamespace(
            harvest_median=harvest, share_below_s_gen=share, risk_error=0.005, median_error=0.01
        )
        return Outcome(Candidate("goal", name, 1, None), 11, 50, measured)

    projected = [outcome("low", harvest, risk), outcome("high", 800, 0.01)]
    assert unsettled_goals(projected, risk_limit=0.05) == unsettled
