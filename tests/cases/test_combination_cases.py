"""Simulated studies that combine options, each against its known result."""

import pytest
from scipy.stats import binomtest

from salmon_warehouse import estimate
from support.running import ROOT, built

CASES = ROOT / "tests" / "cases" / "combinations"
FIT = (
    "select exp(log_alpha), s_msy, u_msy, quality from spawner_recruit_fits where model = 'ricker'"
)


def qualities(tables):
    return dict(tables.rows("select brood_year, quality from brood_summary"))


@pytest.mark.parametrize(
    "case",
    ["natural-mark-selective", "natural-outside-escapement", "natural-untagged-hatchery-annual"],
)
def test_the_curve_is_the_true_one(case):
    tables = built(CASES / case, "spawner_recruit_fits")
    *values, quality = tables.one(FIT)
    assert (values, quality) == (pytest.approx([3, 2339, 0.468], rel=0.005), "sound")
    recruits = tables.one("select recruits from natural_recruits where brood_year = 2005")
    assert recruits == pytest.approx(5392, rel=0.005)


def test_natural_fish_are_on_the_basis_of_an_annual_donor():
    tables = built(CASES / "natural-annual-impacts", "natural_cohorts", "run_totals")
    found = tables.one(
        "select ocean_abundance, impacts from natural_cohorts where brood_year = 2005 and age = 3"
    )
    total = tables.one(
        "select adult_impacts from run_totals where year = 2008 and origin = 'natural'"
    )
    assert (*found, total) == pytest.approx((5529, 1659, 2215), rel=0.005)


def test_scales_of_an_excluded_age_are_a_caution():
    tables = built(CASES / "natural-age5-dropped", "spawner_recruit_fits")
    assert tables.one(FIT)[-1] == "doubtful"
    assert set(tables.column("select quality from natural_recruits")) == {"doubtful"}
    assert "scales_of_other_ages" in tables.column("select code from natural_cautions")


def test_parents_that_lack_a_site_are_unknown():
    tables = built(CASES / "natural-parent-site-missing", "spawner_recruit_fits")
    assert tables.rows(
        "select brood_year, parent_spawners from natural_recruits where quality != 'sound'"
    ) == [
        (2004, None),
        (2009, None),
    ]
    assert tables.one(FIT)[0] == pytest.approx(3, rel=0.005)


def test_contacts_are_not_borrowed_from_a_brood_that_lacks_its_escapement():
    tables = built(CASES / "borrowed-from-doubtful", "cohort_rates")
    rates = dict(tables.rows("select brood_year, impact_rate from cohort_rates where age = 2"))
    del rates[2003]  # its own abundance is wrong
    assert list(rates.values()) == pytest.approx([0.0458] * 7, rel=0.01)
    assert tables.column("select code from cautions where brood_year = 2004") == [
        "doubtful_contacts"
    ]


def test_nothing_is_borrowed_in_a_closed_year():
    query = "select impact_rate, impact_rate_upper, impacts from cohort_rates where brood_year = 2000 and age = 2"
    found = estimate(CASES / "borrowed-in-closed-year", query, changes={"replicates": 300})
    assert found.fillna(0).values.tolist() == [[0, 0, 0]]


def test_a_cap_keeps_the_quality_of_its_rule():
    tables = built(
        CASES / "cap-rule-quality-lost", "season_caps", "season_forecasts", "harvest_limits"
    )
    for table in ("harvest_limits", "season_caps", "season_forecasts"):
        assert set(tables.column(f"select quality from {table}")) == {"doubtful"}


@pytest.mark.filterwarnings("ignore:.*cautions and")
def test_intervals_allow_for_fitted_sizes():
    more = {
        f"stocks.s{number}": {
            "releases": {"run": number + 1},
            "brood_years": [2000, 2001],
            "birth_month": 9,
            "max_age": 4,
            "fit_sizes": True,
        }
        for number in (3, 18)
    }
    query = "from cohort_rates where age = 3 and brood_year = 2000"
    rates = estimate(CASES / "fit-sizes-error-ignored", query, changes=more)
    assert len(rates) == 24
    assert ((rates.impact_rate_lower < 0.133) & (rates.impact_rate_upper > 0.133)).sum() >= 22
    assert set(rates.quality) == {"doubtful"}


def test_noise_has_no_skill():
    tables = built(CASES / "forecast-skill-from-noise", "chk_management__results")
    found = tables.one(
        "select log_rmse, running_mean_log_rmse, skill from abundance_forecast_skill"
    )
    assert found == pytest.approx((0.537, 0.501, -0.07), abs=0.005)
    assert tables.column("select check_id from chk_management__results") == [
        "abundance_forecast_without_skill"
    ]


def test_intervals_cover_the_whole_brood():
    tables = built(CASES / "intervals-whole-brood", "cohort_rates")
    for ours, true in (
        ("maturation_rate", "m_all"),
        ("impact_rate", "i_all"),
        ("ocean_abundance", "n_all"),
    ):
        broods, coverage = tables.one(
            f"select count(*), avg(({true} between {ours}_lower and {ours}_upper)::integer) "
            "from cohort_rates join read_csv(?) using (stock, brood_year) where age = 3",
            str(CASES / "intervals-whole-brood" / "truth.csv"),
        )
        assert broods == 160
        assert binomtest(round(coverage * broods), broods, 0.95).pvalue > 0.01


def test_an_outside_row_replaces_only_its_own_age():
    tables = built(CASES / "outside-age6-row", "brood_summary")
    found = tables.one(
        "select spawners, spawner_reduction_rate from brood_summary where brood_year = 2003"
    )
    assert found == pytest.approx((210, 0.62), rel=0.01)


def test_a_brood_with_no_recovery_has_no_rate():
    found = qualities(built(CASES / "outside-no-recoveries", "brood_summary"))
    assert found == dict.fromkeys(range(2000, 2008), "sound") | {2003: "unusable"}


def test_a_year_that_the_outside_escapement_lacks_is_a_caution():
    found = qualities(built(CASES / "outside-year-missing", "brood_summary"))
    assert [year for year, quality in found.items() if quality != "sound"] == [
        2002,
        2003,
        2004,
        2005,
    ]
