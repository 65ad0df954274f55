"""What a forecast is based on, and which fisheries and years its caps cover."""

import numpy as np
import pytest
from scipy.special import stdtrit

from support.five_broods import (
    BROODS,
    EFFORT,
    JULY,
    USUAL,
    five_broods,
    forecast_section,
    results,
    tags,
)
from support.studies import write_rows


def forecast(folder, rows, sections=None, stock_keys=None, **keys):
    models = ("season_forecasts", "postseason_checks", "preseason_targets", "contact_rates")
    return results(
        folder,
        rows,
        sections={"forecast": forecast_section(folder, **keys), **(sections or {})},
        models=models,
        **stock_keys or {},
    )


def test_a_forecast_says_when_it_rests_on_doubtful_broods_and_can_leave_years_out(tmp_path):
    rows = five_broods(lambda row: row["run_year"] != "2005" or row["fishery"] > 40)
    query = "select impact_rate, quality, doubtful_broods from season_forecasts"
    diluted, *doubt = forecast(tmp_path, rows).one(query)
    assert doubt == ["doubtful", 2]
    excluded = forecast(tmp_path, rows, exclude_contact_years=[2003, 2004])
    assert excluded.one(query)[1:] == ("sound", 0)
    assert excluded.one(query)[0] > 1.15 * diluted
    unsampled = forecast(tmp_path, rows, stock_keys={"unsampled_years": {"ocean": 2005}})
    assert unsampled.one(query) == excluded.one(query)
    assert unsampled.warns("doubtful_contact_years.unusable", unusable_years="2003, 2004")


def test_a_weight_on_recent_years_follows_a_change_in_the_contact_rate(tmp_path):
    """The broods are alike, so each year has the same contact rate, whatever its effort."""
    efforts = {2003: 4000, 2004: 2000, 2005: 1000, 2006: 500, 2007: 500}
    effort = [row | {"effort": efforts.get(row["year"], 1000)} for row in EFFORT]
    query = "select impact_rate from season_forecasts"
    equal = forecast(tmp_path, five_broods(), effort=effort).one(query)
    recent = forecast(tmp_path, five_broods(), effort=effort, contact_year_weight=0.5).one(query)
    recent_effort = np.average(list(efforts.values()), weights=[1, 2, 4, 8, 16])
    assert recent / equal == pytest.approx(1600 / recent_effort)


def test_a_closed_year_lends_a_forecast_no_skill(tmp_path):
    rows = five_broods(lambda row: (row["run_year"], row["fishery"]) != ("2004", 40))
    efforts = {2002: 900, 2003: 1100, 2004: 0, 2005: 1000, 2006: 1000, 2007: 1000, 2008: 1000}
    closed = [JULY | {"year": year, "effort": effort} for year, effort in efforts.items()]
    tables = forecast(tmp_path, rows, effort=closed)
    years, rmse, baseline = tables.one(
        "select years, rmse, baseline_rmse from forecast_skill where is_used"
    )
    assert (years, baseline) == (4, pytest.approx(0, abs=1e-9))
    assert rmse > 0.001


def test_a_season_is_held_against_the_cap_of_the_year_it_was_fished_in(tmp_path):
    conditions = [
        {"year": y, "spawner_status": s, "marine_survival": "any"}
        for y, s in ((2002, "good"), (2003, "poor"))
    ]
    write_rows(tmp_path / "conditions.csv", conditions)
    caps = {"probability": 0.7, "caps": {"good": {"any": 0.5}, "poor": {"any": 0.1}}}
    objective = {"conservation_objective": {"alternative_a": caps, "conditions": "conditions.csv"}}
    assert forecast(tmp_path, five_broods(), objective).one(
        "select brood_year, year, season_year, cap, is_within_cap from postseason_checks"
    ) == (2000, 2002, 2003, 0.1, False)


@pytest.mark.parametrize("covers", ["all_fisheries", "forecast_areas"])
def test_the_forecast_and_the_check_cover_the_same_fisheries(tmp_path, covers):
    north = {"recovery_location_code": "6MOFB"}
    rows = five_broods() + [
        row | north | {"recovery_id": f"N{row['recovery_id']}"}
        for year in BROODS
        for row in tags(USUAL[:1], year)
    ]
    objective = {
        "conservation_objective": {
            "alternative_b": {"cap": 0.25, "probabilities": {"a": {"b": 0.9}}}
        }
    }
    tables = forecast(tmp_path, rows, objective, cap=0.25, cap_covers=covers)
    inside, outside, chance = tables.one(
        "select impact_rate, outside_impact_rate, probability_under_cap from season_forecasts"
    )
    assert inside < 0.25 < inside + outside
    is_all = covers == "all_fisheries"
    assert chance < 0.05 if is_all else chance > 0.95
    assert set(tables.column("select is_within_cap from postseason_checks")) == {not is_all}
    # The five years agree exactly, so the spread is that of their tags alone.
    spread = (1 + 5 * len(tags(USUAL[:1], 2000))) ** -0.5
    room = 0.005 - np.log(0.75 + outside * is_all)
    target = 1 - np.exp(0.005 - room * np.exp(-spread * stdtrit(4, 0.9)))
    assert tables.one("select target from preseason_targets") == pytest.approx(target, rel=1e-4)
    check_id = "impacts_outside_forecast" if is_all else "impacts_outside_forecast.excluded"
    assert tables.warns(check_id, share="50%")


def test_a_sector_with_effort_and_no_tag_makes_a_forecast_doubtful(tmp_path):
    rows = five_broods(lambda row: row["fishery"] != 10)
    troll = [row | {"sector": "troll"} for row in EFFORT]
    tables = forecast(tmp_path, rows, effort=[*EFFORT, *troll])
    assert tables.one("select quality from season_forecasts") == "doubtful"
    assert tables.warns("sector_without_tags", sector="commercial")
