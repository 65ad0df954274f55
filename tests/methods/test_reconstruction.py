import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from salmon_methods.cohorts.projection import project
from salmon_methods.cohorts.reconstruction import reconstruct
from salmon_methods.cohorts.resampling import PoolWeights, resample_totals
from salmon_methods.numerics import quantiles, random_stream
from salmon_methods.sizes.length_at_age import proportion_legal


@given(st.integers(2, 9), st.booleans(), st.floats(0.05, 1), st.integers(0, 2**32))
def test_reconstruction_inverts_a_projection(oldest, matures_first, last_maturation, seed):
    random = np.random.default_rng(seed)
    ages = oldest - 1
    start = random.uniform(10, 1e6, 3)
    mortality = random.uniform(0, 0.1, ages * 12)
    rates = random.uniform(0, 0.2, (ages * 12, 3))
    maturation = random.uniform(0, 0.9, (ages, 3))
    maturation[-1] = last_maturation
    truth = project(start, mortality, rates, maturation, matures_first=matures_first)
    impacts = truth.abundance[:-1] * rates

    cohort = reconstruct(
        impacts,
        truth.run * 0.8,
        truth.run * 0.2,
        mortality,
        matures_first=matures_first,
        last_maturation=last_maturation,
    )

    np.testing.assert_allclose(cohort.abundance, truth.abundance, rtol=1e-9, atol=1e-9)
    np.testing.assert_allclose(cohort.maturation_rate, maturation, rtol=1e-9)
    losses = impacts.sum(0) + cohort.natural_deaths.sum(0) + truth.run.sum(0)
    np.testing.assert_allclose(losses + cohort.abundance[-1], start, rtol=1e-9)


def test_river_harvest_alone_reduces_spawners_by_its_share():
    spawners = np.array([[10.0], [50.0], [20.0]])
    cohort = reconstruct(np.zeros((36, 1)), spawners, spawners / 4, np.full(36, 0.02))
    assert cohort.spawner_reduction_rate == pytest.approx(0.2)
    assert cohort.adult_ocean_reduction_rate == 0


def report_cohort(impacts, spawners):
    """A cohort of Grover et al. (2004), from its impacts by month of life and spawners by age."""
    monthly = np.zeros((12 * len(spawners), 1))
    monthly[list(impacts), 0] = list(impacts.values())
    run = np.array(spawners, dtype=float)[:, None]
    mortality = np.where(np.arange(len(monthly)) < 12, 0.0561, 0.0184)
    return reconstruct(monthly, run, 0 * run, mortality, matures_first=True)


def test_winter_brood_2000_of_the_2004_report():
    # Appendix II. Ages turn in March, so month 14 is May of age 3.
    impacts = {14: 19.1, 15: 15.9 + 7.3, 16: 22.3 + 12.4, 17: 8.4 + 8.3, 24: 4.2, 27: 3.0}
    cohort = report_cohort(impacts, [33, 282, 0])
    assert cohort.abundance[[12, 11], 0] == pytest.approx([455, 515], abs=0.5)
    assert cohort.impact_rate[1] == pytest.approx(0.21, abs=0.005)
    assert cohort.maturation_rate[:2, 0] == pytest.approx([0.06, 0.97], abs=0.005)
    assert cohort.adult_ocean_reduction_rate == pytest.approx(0.24, abs=0.005)


def test_butte_brood_1998_of_the_2004_report():
    # Appendix III. Ages turn in May. The age-5 impact is 3.34 landed fish and 5% drop-off.
    impacts = {13: 3.5, 23: 3.8, 26: 14.6 + 3.0, 27: 2.9, 28: 2.7, 38: 3.34 * 1.05}
    # The age-3 escapement, printed as 25, is Appendix V's 14 tags and the report's 1% for poaching.
    cohort = report_cohort(impacts, [0, 14 * 1.80 * 1.01, 7, 0])
    assert cohort.abundance[[12, 24], 0] == pytest.approx([86, 37], abs=0.5)
    assert cohort.impact_rate[1:3, 0] == pytest.approx([0.08, 0.62], abs=0.005)
    assert cohort.maturation_rate[1] == pytest.approx(0.40, abs=0.005)


def test_a_month_cannot_kill_more_fish_than_there_are():
    abundance = project(np.ones(1), np.zeros(3), np.array([[0.5], [3.0], [0.1]])).abundance
    assert abundance[:, 0].tolist() == [1, 0.5, 0, 0]


def totals(tags, expansions, replicates):
    pools = np.arange(len(tags))
    weights = PoolWeights(total=pools, pool=pools, weight=np.ones(len(tags)), total_count=len(tags))
    return resample_totals(
        weights=weights,
        tags=np.array(tags),
        expansions=np.array(expansions, dtype=float),
        replicates=replicates,
        random=random_stream(1),
    )


@pytest.mark.parametrize("tags", [1, 3, 40])
def test_draws_have_the_moments_of_the_negative_binomial(tags):
    (drawn,) = totals([tags], [4.0], 100_000)
    assert drawn[0] == tags * 4
    assert drawn[1:].min() >= tags
    assert drawn[1:].mean() == pytest.approx(tags * 4, rel=0.01)
    assert drawn[1:].var() == pytest.approx(tags * 4 * 3, rel=0.03)


def test_tags_that_stand_for_one_fish_or_less_are_not_resampled():
    assert totals([2, 30], [0.5, 1], 5).tolist() == [[1] * 6, [30] * 6]


def test_pools_added_at_the_end_leave_earlier_draws_alone():
    more = totals([2, 50, 1, 20], [3, 3, 5, 2], 100)
    np.testing.assert_array_equal(totals([2, 50], [3, 3], 100), more[:2])


@pytest.mark.filterwarnings("ignore:All-NaN")
def test_quantiles_equal_numpys():
    values = np.random.default_rng(1).normal(size=(4, 51))
    values[1, ::3] = np.nan
    values[2] = np.nan
    wanted = [0, 0.025, 0.5, 1]
    np.testing.assert_allclose(quantiles(values, wanted), np.nanquantile(values, wanted, axis=1))


def test_sizes_are_interpolated_and_their_ends_held():
    known, means, deviations = np.array([[10.0, 12], [20, 24], [2, 2]])
    shares = proportion_legal(
        months=np.array([5.0, 11, 30]),
        limits=np.array([22.0, 0]),
        known_months=known,
        means=means,
        deviations=deviations,
    )
    assert shares[:, 0] == pytest.approx([0.158655, 0.5, 0.841345], abs=1e-6)
    assert shares[:, 1].tolist() == [1, 1, 1]
