"""Keys of the analyses that take a stock's rates, each by its effect on a table."""

import pytest

from support.five_broods import EFFORT, five_broods, forecast_section, study
from support.running import built
from support.studies import write_rows

OF_SCENARIO = {"stock": "fall", "stock_scenario": "more_spawners"}
AUGUST_AS_JULY = {"sector": "recreational", "month": 8, "from_month": 7}


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    """Sport effort in July and August in two areas. Tags are caught only in July, in SF."""
    folder = tmp_path_factory.mktemp("impacts")
    effort = [
        row | {"month": month, "area": area}
        for row in EFFORT
        for month in (7, 8)
        for area in ("SF", "MO")
    ]
    limit = {"sector": "recreational", "limit": 31, "area": "MO", "months": [8]}
    caps = {"cap": 0.3, "probabilities": {"low": {"poor": 0.7}}, "targets": {0.7: 0.1}}
    sections = {
        "replicates": 0,
        "areas": {"NORTH": {"locations": "5M", "name": "Northern coast"}},
        "forecast": forecast_section(
            folder, effort, **OF_SCENARIO, start_month=10, contact_model="pooled_areas"
        ),
        "hindcast": {
            **OF_SCENARIO,
            "areas": ["SF", "MO"],
            "effort": "effort.csv",
            "years": [2003, 2003],
            "contact_years": [2002, 2006],
            "replicates": 20,
            "scenarios": {
                "in_sf": {"borrow": AUGUST_AS_JULY | {"area": "SF"}},
                "in_mo": {"borrow": AUGUST_AS_JULY | {"area": "MO"}},
                "limit": {"size_limits": limit},
            },
        },
        "conservation_objective": {**OF_SCENARIO, "alternative_b": caps},
        "comparisons": {
            "early": {"outside_series": "index", "brood_years": [2000, 2002]},
        },
        "outside_series": {"index": {"path": "index.csv", "years_after_brood": 0}},
        "scale_ages": {
            "creek": {
                "reads": "scales.csv",
                "escapement": "counts.csv",
                "impact_rate": {"stock": "fall", "scenario": "more_spawners"},
            }
        },
    }
    write_rows(folder / "index.csv", [{"year": 2000 + n, "value": n} for n in range(5)])
    scales = [{"year": year, "read_age": age} for year in (2003, 2004) for age in (3, 4)]
    write_rows(folder / "scales.csv", scales)
    write_rows(folder / "counts.csv", [{"year": year, "spawners": 100} for year in (2003, 2004)])
    scenarios = {"more_spawners": {"escapement_multiplier": 2}}
    tables = built(
        study(folder, five_broods(), sections=sections, scenarios=scenarios),
        "hindcast_rates",
        "season_forecasts",
        "forecast_skill",
        "postseason_checks",
        "rate_correlations",
        "scale_maturation",
        "dim_areas",
    )
    assert not tables.problems("error")
    return tables


def rate_of_scenario(tables, age):
    query = "select scenario, impact_rate from cohort_rates where brood_year = 2000 and age = ?"
    rates = dict(tables.rows(query, age))
    assert rates["more_spawners"] < 0.7 * rates["baseline"]
    return rates["more_spawners"]


def test_each_analysis_takes_the_rates_of_the_stocks_scenario(tables):
    age_3 = rate_of_scenario(tables, age=3)
    hindcast = tables.one("select impact_rate from hindcast_rates where scenario = 'baseline'")
    assert hindcast == pytest.approx(age_3, rel=0.02)
    # The forecast's twelve months begin a month later, so fewer fish have died before the fishery.
    forecast = tables.one("select impact_rate from season_forecasts")
    assert forecast == pytest.approx(age_3 / (1 - 0.018), rel=0.01)
    checked = tables.one("select impact_rate from postseason_checks where brood_year = 2000")
    assert checked == pytest.approx(age_3)
    borrowed = tables.one(
        "select distinct impact_rate from scale_maturation where brood_year = 2000"
    )
    assert borrowed == pytest.approx(rate_of_scenario(tables, age=4))


def test_a_month_borrows_only_in_the_area_that_is_named(tables):
    rates = dict(tables.rows("select scenario, impact_rate from hindcast_rates"))
    assert rates["in_mo"] == pytest.approx(rates["baseline"])
    assert rates["in_sf"] > 1.5 * rates["baseline"]


def test_a_size_limit_holds_only_in_its_area_and_months(tables):
    query = "select distinct scenario, sector, area, month from int_impacts__strata where size_limit = 31"
    assert tables.rows(query) == [("limit", "recreational", "MO", 8)]


def test_a_forecast_has_its_first_month_and_its_contact_model(tables):
    query = (
        "select distinct month from int_impacts__strata where analysis = 'forecast' and step = 0"
    )
    assert tables.one(query) == 10
    assert tables.one("select contact_model from forecast_skill where is_used") == "pooled_areas"


def test_a_comparison_takes_only_its_broods(tables):
    assert tables.one("select max(broods) from rate_correlations") == 3


def test_an_area_has_its_name(tables):
    assert tables.one("select area_name from dim_areas where area = 'NORTH'") == "Northern coast"
