"""A simulated fishery with known slopes, followed here with none of the product's code."""

import numpy as np
import pytest
from scipy.stats import norm

from salmon_methods.impacts.hindcast import calibrate, project_seasons
from salmon_methods.numerics import DataError
from support.running import built, refusal
from support.saving import write_workbook
from support.studies import recovery, release, stock, write_rows, write_study

SURVIVAL = 1 - 0.0184
CONTACT_RATE_PER_EFFORT = {
    (5, "commercial"): 4e-5,
    (6, "commercial"): 1e-4,
    (6, "recreational"): 2e-5,
}
EFFORT_PER_DAY = {"commercial": 50, "recreational": 300}
RULES = {"commercial": (10, 26, 0.26), "recreational": (40, 20, 0.14)}


def days_open(year):
    return {
        stratum: 10 + (year * (3 + index)) % 11
        for index, stratum in enumerate(CONTACT_RATE_PER_EFFORT)
    }


def effort(year):
    return {stratum: days * EFFORT_PER_DAY[stratum[1]] for stratum, days in days_open(year).items()}


def fish(effort, rates=CONTACT_RATE_PER_EFFORT, limits=None):
    """The impact rate, the harvest by stratum and the survivors of one fish from March on."""
    alive, impacts, harvest = 1.0, 0.0, {}
    for month in (*range(3, 13), 1, 2):
        deaths = 0.0
        for sector, (_, limit, release_mortality) in RULES.items():
            contacts = alive * rates.get((month, sector), 0) * effort.get((month, sector), 0)
            landed = contacts * norm.sf((limits or {}).get(sector, limit), 25, 2)
            harvest[month, sector] = landed
            deaths += landed + (contacts - landed) * release_mortality + contacts * 0.05
        alive, impacts = (alive - deaths) * SURVIVAL, impacts + deaths
    return impacts, harvest, alive


def stratum_rows(name, by_year):
    return [
        {"year": year, "month": month, "area": "SF", "sector": sector, name: value}
        for year, values in by_year.items()
        for (month, sector), value in values.items()
    ]


EARLY = {1990: effort(1990) | {(4, "commercial"): 400, (3, "recreational"): 2000}}
EFFORT = (
    EARLY
    | {1991: {(6, "commercial"): "--", (5, "commercial"): "-"}}
    | {y: effort(y) for y in range(1992, 2007)}
)
HINDCAST = {
    "stock": "fall",
    "areas": ["SF"],
    "effort": "effort.csv",
    "years": [1990, 2006],
    "contact_years": [2002, 2005],
    "replicates": 50,
    "monthly_mortality": 0.0184,
    "borrow": [{"sector": "commercial", "month": 4, "from_month": 5}],
    "calibrate": {
        "sector": "recreational",
        "months": [3],
        "years": [1990, 1990],
        "harvest_share": 0.4,
    },
}
SEASONS = [
    {
        "season": "by days",
        "month": 6,
        "area": "SF",
        "sector": "sport",
        "days_open": 20,
        "size_limit": 24,
    },
    {"season": "by days", "month": 4, "area": "SF", "sector": "troll", "effort": 500},
    {"season": "heavy", "month": 6, "area": "SF", "sector": "troll", "effort": 9000},
]


def write_fishery(folder, seasons=SEASONS, effort_by_year=EFFORT, **sections):
    recoveries, releases = [], []
    for year in range(2002, 2006):
        code = f"06{year}"
        _, harvest, survivors = fish(effort(year))
        releases.append(release(code, year - 2, non_cwt_1st_mark_count=0))
        recoveries.append(recovery(f"R{year}", f"{year + 1}0601", 50, 1000 * survivors, code))
        recoveries += [
            recovery(
                f"{sector}{month}", f"{year}{month:02}15", RULES[sector][0], 1000 * landed, code
            )
            for (month, sector), landed in harvest.items()
            if landed
        ]
    stocks = {"fall": stock(birth_month=3, brood_years=[2000, 2003])}
    write_study(
        folder, recoveries, releases, stocks, {"replicates": 0, "hindcast": HINDCAST, **sections}
    )
    write_rows(folder / "sizes.csv", [{"age": 3, "month": 6, "mean": 25, "sd": 2}])
    write_rows(folder / "effort.csv", stratum_rows("effort", effort_by_year))
    write_rows(
        folder / "days.csv", stratum_rows("days_open", {y: days_open(y) for y in range(2002, 2006)})
    )
    write_rows(folder / "seasons.csv", seasons)
    write_rows(
        folder / "index.csv",
        [{"year": y, "value": 2 * fish(effort(y))[0]} for y in range(1995, 2000)],
    )
    write_rows(
        folder / "conditions.csv",
        [{"year": 2003, "spawner_status": "Low", "marine_survival": "poor"}],
    )
    return folder


@pytest.fixture(scope="module")
def fishery(tmp_path_factory):
    limit = {"sector": "recreational", "years": [1995, 1995], "limit": 26}
    folder = write_fishery(
        tmp_path_factory.mktemp("fishery"),
        outside_series={"index": "index.csv"},
        hindcast=HINDCAST
        | {"outside_series": "index", "scenarios": {"strict": {"size_limits": limit}}},
        forecast={"seasons": "seasons.csv", "days_open": "days.csv", "cap": 0.2},
        conservation_objective={
            "alternative_a": {"probability": 0.7, "caps": {"low": {"poor": 0.05, "good": 0.25}}},
            "conditions": "conditions.csv",
        },
    )
    tables = built(
        folder,
        *("hindcast_correlations", "contact_rates", "contact_rate_sources", "ocean_effort"),
        *("season_forecasts", "forecast_errors", "preseason_targets", "postseason_checks"),
    )
    assert not tables.problems("error")
    return tables


def hindcast(tables, year, columns="impact_rate", scenario="baseline"):
    return tables.one(
        f"select {columns} from hindcast_rates where year = ? and scenario = ?", year, scenario
    )


def test_the_hindcast_gives_the_true_rate_of_years_with_no_tags(fishery):
    for year in (1992, 1995, 2006):
        assert hindcast(fishery, year, "impact_rate, direct_impact_rate") == (
            pytest.approx(fish(effort(year))[0]),
            None,
        )
    assert hindcast(fishery, 2003, "direct_impact_rate") == pytest.approx(fish(effort(2003))[0])
    assert fishery.one(
        "select years, correlation from hindcast_correlations where scenario = 'baseline'"
    ) == (5, 1)


def test_a_scenario_changes_the_size_limit_of_its_years_alone(fishery):
    expected = fish(effort(1995), limits={"recreational": 26})[0]
    assert hindcast(fishery, 1995, scenario="strict") == pytest.approx(expected)
    assert hindcast(fishery, 1996, scenario="strict") == hindcast(fishery, 1996)


def test_borrowed_and_calibrated_rates(fishery):
    found = {
        (month, sector): (method, rate)
        for month, sector, method, rate in fishery.rows(
            "select month, sector, method, median_rate from contact_rate_sources "
            "where analysis = 'hindcast' and scenario = 'baseline'"
        )
    }
    assert found[4, "commercial"] == ("borrowed", pytest.approx(4e-5))
    assert found[6, "recreational"] == ("estimated", pytest.approx(2e-5))
    assert found[3, "recreational"][0] == "calibrated"
    impacts, harvest, _ = fish(EARLY[1990], {stratum: rate for stratum, (_, rate) in found.items()})
    assert harvest[3, "recreational"] / harvest[6, "recreational"] == pytest.approx(0.4 / 0.6)
    assert hindcast(fishery, 1990) == pytest.approx(impacts)


def test_closed_and_not_estimated_months_stay_distinct(fishery):
    assert fishery.column("select status from ocean_effort where year = 1991") == [
        "closed",
        "not_estimated",
    ]
    assert hindcast(fishery, 1991, "impact_rate, recreational_share, strata_not_estimated") == (
        0,
        None,
        1,
    )
    assert fishery.warns("effort_not_estimated", place="commercial 1991-06 in SF")


def test_the_forecast_recovers_both_known_slopes(fishery):
    rates = CONTACT_RATE_PER_EFFORT | {(4, "commercial"): 4e-5}
    expected = fish(
        {(6, "recreational"): 20 * 300, (4, "commercial"): 500}, rates, {"recreational": 24}
    )[0]
    light, heavy = fishery.rows(
        "select impact_rate, probability_under_cap from season_forecasts order by season"
    )
    assert light[0] == pytest.approx(expected)
    assert heavy[1] < 0.05 < 0.95 < light[1] < 1
    errors = fishery.rows("select basis, error from forecast_errors")
    assert errors == [("days_open", pytest.approx(0, abs=1e-9))] * 4


def test_few_tags_keep_targets_under_the_cap_and_realised_rates_are_checked(fishery):
    targets = fishery.rows("select cap, target from preseason_targets order by cap")
    assert [cap for cap, _ in targets] == [0.05, 0.25]
    assert all(0.8 * cap < target < cap for cap, target in targets)
    checks = fishery.rows(
        "select objective, cap, is_within_cap from postseason_checks where year = 2003"
    )
    assert 0.05 < fish(effort(2003))[0] < 0.2
    assert checks == [("A", 0.05, False), ("forecast", 0.2, True)]


def test_an_unsampled_stratum_has_no_contact_rate_instead_of_zero(tmp_path):
    fished = EFFORT | {year: effort(year) | {(7, "commercial"): 100} for year in (2002, 2003)}
    stratum = {"reporting_agency": "TEST", "catch_year": 2003, "catch_sample_id": 1, "fishery": 10}
    stratum |= {"catch_location_code": "6MOSF", "period_type": 5, "period": 7}
    write_rows(tmp_path / "samples.csv", [stratum | {"number_caught": 50, "number_sampled": 0}])
    inputs = {
        "releases": "releases.csv",
        "recoveries": "recoveries.csv",
        "catch_samples": "samples.csv",
    }
    tables = built(write_fishery(tmp_path, effort_by_year=fished, inputs=inputs), "contact_rates")
    assert tables.rows("select year, contact_rate from contact_rates where month = 7") == [
        (2002, 0)
    ]


def test_faults_are_named(tmp_path):
    seasons = [
        {"season": "a", "month": 9, "area": "SF", "sector": "sport", "effort": 1},
        {"season": "a", "month": 4, "area": "SF", "sector": "troll", "days_open": 1},
        {"season": "a", "month": 6, "area": "MO", "sector": "troll", "effort": 1},
    ]
    faulty = HINDCAST | {"borrow": [], "contact_years": [2001, 2005], "years": [1989, 2006]}
    forecast = {"seasons": "seasons.csv", "borrow": HINDCAST["borrow"]}
    tables = built(write_fishery(tmp_path, seasons, hindcast=faulty, forecast=forecast), "checks")
    assert tables.rejects("stratum_without_rate", places="commercial month 4 in SF")
    assert tables.rejects(
        "contact_year_without_cohort", label="hindcast", years=2001, stock="fall", brood_years=1999, age=3
    )  # fmt: skip
    assert tables.rejects("year_without_effort", "effort.csv", label="hindcast", years=1989)
    for row, check_id, place in (
        (2, "bad_season.contact_rate", "recreational month 9 in SF"),
        (3, "bad_season.days_open", "commercial month 4 in SF"),
        (4, "bad_season.area", "commercial month 6 in MO"),
    ):
        assert tables.rejects(check_id, f"seasons.csv, row {row}", place=f"season a, {place}")


def test_a_month_that_borrows_from_an_unfished_one_is_rejected(tmp_path):
    hindcast = HINDCAST | {"borrow": [{"sector": "commercial", "month": 4, "from_month": 9}]}
    tables = built(write_fishery(tmp_path, hindcast=hindcast), "checks")
    assert tables.rejects("stratum_without_rate.borrowed", month=9)


def test_a_calibration_with_no_root_is_named(tmp_path):
    hopeless = HINDCAST | {"calibrate": HINDCAST["calibrate"] | {"years": [1990, 1993]}}
    message = refusal(write_fishery(tmp_path, hindcast=hopeless), "hindcast_rates")
    assert (
        "calibration of recreational months [3] to a harvest share of 0.4 in 1990-1993 has no root"
        in message
    )


def test_pfmc_sheets_are_read_once_without_totals_averages_or_side_tables(tmp_path):
    title = [
        "TABLE A-2.  California commercial troll salmon fishing effort in days fished by area."
    ]
    header = ["Year or Avg.", "Apr.", "May", "Season", "", "APR"]
    sheet = [title, header, ["Eurekaa/"], [2001, "-", 5, 5, "", 99], ["2002b/", "--", 6, 6]]
    sheet += [["Total Statewide"], [2001, "-", 5, 5], ["a/  A note."]]
    sheet += [title, header, ["Eurekaa/"], ["1996-2000", 1, 2, 3], [2001, "-", 5, 5]]
    write_fishery(tmp_path, hindcast=HINDCAST | {"effort": "review.xlsx"})
    write_workbook(tmp_path / "review.xlsx", {"A-2": sheet})
    assert built(tmp_path, "ocean_effort").rows(
        "select year, month, area, effort, status, year_footnote, source_cell from ocean_effort"
    ) == [
        (2001, 4, "KC", None, "closed", None, "A-2!B4"),
        (2001, 5, "KC", 5, "estimated", None, "A-2!C4"),
        (2002, 4, "KC", None, "not_estimated", "b/", "A-2!B5"),
        (2002, 5, "KC", 6, "estimated", "b/", "A-2!C5"),
    ]


def test_impacts_past_the_abundance_are_scaled_and_counted():
    exposure = np.zeros((12, 2, 1, 1))
    exposure[0, :, 0, 0] = [1, 3]
    outcome = project_seasons(exposure, np.broadcast_to([0.1, 0.5], (12, 2, 1, 2)), 0.0)
    np.testing.assert_allclose(outcome.by_sector[:, 0], [[0.1, 0.25], [0.3, 0.75]])
    assert outcome.is_fished_out.tolist() == [[False, True]]


def test_every_replicate_has_its_own_root():
    exposure = np.zeros((12, 1, 1, 1))
    exposure[:2] = 1
    rates = np.broadcast_to([0.1, 0.2, 0.0], (12, 1, 1, 3))
    first = np.arange(12) == 0
    options = {"unknown": first[:, None, None], "sector": 0, "months": first, "harvest_share": 0.5}
    # An equal share means x = (1 - x) r.
    assert calibrate(exposure, exposure, rates, 0.0, **options) == pytest.approx([1 / 11, 1 / 6, 0])
    with pytest.raises(DataError, match="no harvest"):
        calibrate(exposure, exposure, rates * 0, 0.0, **options)
