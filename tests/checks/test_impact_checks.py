"""The checks of effort, seasons and objectives."""

from support.five_broods import EFFORT, SEASON, five_broods, forecast_section, study
from support.running import built
from support.studies import write_rows

CAPS = {"alternative_a": {"probability": 0.7, "caps": {"low": {"poor": 0.3}}}}


def forecast(folder, objective=None, **keys):
    conditions = [{"year": 2003, "spawner_status": "high", "marine_survival": "poor"}]
    write_rows(folder / "conditions.csv", conditions)
    sections = {"forecast": forecast_section(folder, **keys)}
    if objective:
        sections["conservation_objective"] = CAPS | objective
    return study(folder, five_broods(), sections=sections)


def test_the_plain_forecast_has_no_error(tmp_path):
    assert not built(forecast(tmp_path, objective=CAPS), "checks").problems("error")


def test_errors_in_the_effort(tmp_path):
    effort = [row | {"unit": ("trips", "hours")[row["year"] % 2]} for row in EFFORT]
    effort += [effort[0] | {"area": "Atlantis"}, effort[0] | {"area": "San Francisco"}]
    tables = built(forecast(tmp_path, effort=effort), "checks")
    assert tables.rejects("unknown_effort_area", "effort.csv, row 9", port_area="Atlantis")
    assert tables.rejects("effort_counted_twice", sector="recreational", area="SF")
    assert tables.rejects("mixed_effort_units", sector="recreational", area="SF")


def test_no_contact_year_is_left(tmp_path):
    tables = built(forecast(tmp_path, exclude_contact_years=list(range(2002, 2007))), "checks")
    assert tables.rejects("no_contact_years", label="forecast")


def test_errors_in_the_seasons_and_the_objective(tmp_path):
    seasons = [
        SEASON | {"season": "twice over", "days_open": 3},
        SEASON,
        SEASON | {"sector": "recreational", "effort": 5},
    ]
    objective = {"season": "other", "conditions": "conditions.csv"}
    tables = built(forecast(tmp_path, objective, seasons=seasons), "checks")
    assert tables.rejects("bad_season", "seasons.csv, row 2")
    assert tables.rejects("bad_season.repeated")
    assert tables.rejects("unknown_season")
    assert tables.rejects("unknown_conditions", spawner_status="high", marine_survival="poor")


def test_one_contact_year(tmp_path):
    tables = built(forecast(tmp_path, contact_years=[2003, 2003]), "warnings")
    assert tables.warns("one_contact_year")


def test_tags_without_effort_and_effort_without_tags(tmp_path):
    july = [row | {"effort": 0} if row["year"] == 2004 else row for row in EFFORT]
    august = [row | {"month": 8, "effort": 10} for row in EFFORT]
    study = forecast(tmp_path, effort=july + august, seasons=[SEASON, SEASON | {"month": 8}])
    tables = built(study, "warnings")
    assert tables.warns("tags_without_effort", place="recreational 2004-07 in SF", tags=12)
    assert tables.warns("effort_without_tags", season="same")
