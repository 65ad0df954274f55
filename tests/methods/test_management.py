"""Control rules, status and abundance forecasts."""

import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st

from salmon_methods.management.abundance_forecasts import index_forecast, jack_forecast
from salmon_methods.management.control_rules import Rule, statuses

FRACTIONS = st.floats(0.01, 0.99)
RULES = st.builds(
    lambda goal, share, most, rates: Rule(
        points=(), s_msy=goal, msst=goal * share, f_abc=most, de_minimis_rates=sorted(rates)
    ),
    st.floats(1e3, 1e5),
    st.floats(0.2, 0.95),
    FRACTIONS,
    st.tuples(FRACTIONS, FRACTIONS),
) | st.builds(
    lambda fish, rates, most: Rule(
        list(zip(1000 * np.sort(fish), sorted(rates), strict=True)), f_abc=most
    ),
    st.lists(st.integers(0, 100), min_size=4, max_size=4, unique=True),
    st.lists(FRACTIONS, min_size=4, max_size=4),
    FRACTIONS,
)


@given(RULES)
def test_a_rule_is_continuous_and_never_falls(rule):
    rates = rule.allowed_rate(np.append(0, np.geomspace(1e-2, 1e6, 400_000)))
    assert np.diff(rates).min() >= 0
    assert np.diff(rates).max() < 0.006
    assert 0 <= rates[0] <= rates[-1] <= rule.f_abc


def test_the_corners_of_the_de_minimis_rule():
    rates = Rule(points=(), s_msy=120, msst=80, f_abc=0.7).allowed_rate(
        np.array([0, 20, 40, 80, 90, 100, 160, 240, 1000.0])
    )
    assert rates == pytest.approx([0, 0.05, 0.1, 0.1, 0.175, 0.25, 0.25, 0.5, 0.7])


def test_a_stock_is_overfished_then_rebuilding_then_rebuilt():
    spawners = dict(enumerate([90, 90, 90, 5, 90, 90, 90, 200, 90, 1]))
    assert [year.status for year in statuses(spawners, 9, 50, 100)][2:] == [
        "not_overfished",
        *["overfished"] * 3,
        "rebuilding",
        "rebuilt",
        "not_overfished",
        "approaching_overfished",
    ]


def test_the_forecast_of_2022_from_the_printed_parameters():
    """PFMC 2022, Preseason Report I, section 2.1.1."""
    found = index_forecast(
        intercept=7.46197,
        slope=0.5579154,
        rho=0.7478184,
        variance=0.140084,
        jacks=17_003,
        residual=-0.102194,
        is_mean=True,
    )
    assert found == pytest.approx(396_458, abs=1)


def test_the_jack_regression_with_a_missing_year_agrees_with_statsmodels():
    random = np.random.default_rng(1)
    jacks = random.lognormal(9, 0.8, 31)
    logs = (
        7
        + 0.5 * np.log(jacks[:30])
        + np.convolve(random.normal(0, 0.3, 30), 0.6 ** np.arange(30))[:30]
    )
    logs[12] = np.nan
    theirs = sm.tsa.ARIMA(logs, np.log(jacks[:30]), order=(1, 0, 0)).fit()
    seen = np.flatnonzero(~np.isnan(logs))
    ours = jack_forecast(
        years=seen,
        index=np.exp(logs[seen]),
        jacks_before=jacks[seen],
        year=30,
        jacks=jacks[30],
        is_mean=False,
    )
    assert [ours.intercept, ours.slope, ours.autocorrelation, ours.variance] == pytest.approx(
        theirs.params, rel=2e-3
    )
    assert np.log(ours.value) == pytest.approx(
        theirs.forecast(exog=np.log(jacks[30:]))[0], abs=1e-3
    )
