"""The checks of effort, seasons and objectives."""

import pytest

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


@pytest.mark.parametrize(
    ("check_id", "changes", "values"),
    [
        (
            "unknown_effort_area",
            {"effort": [*EFFORT, EFFORT[0] | {"area": "Atlantis"}]},
            {"at": "effort.csv, row 9", "port_area": "Atlantis"},
        ),
        (
            "effort_counted_twice",
            {"effort": [*EFFORT, EFFORT[0] | {"area": "San Francisco"}]},
            {"sector": "recreational", "area": "SF"},
        ),
        (
            "mixed_effort_units",
            {"effort": [row | {"unit": ("trips", "hours")[row["year"] % 2]} for row in EFFORT]},
            {"sector": "recreational", "area": "SF"},
        ),
        (
            "no_contact_years",
            {"exclude_contact_years": list(range(2002, 2007))},
            {"label": "forecast"},
        ),
        ("bad_season", {"seasons": [SEASON | {"days_open": 3}]}, {"at": "seasons.csv, row 2"}),
        (
            "bad_season.repeated",
            {"seasons": [SEASON, SEASON | {"sector": "recreational", "effort": 5}]},
            {},
        ),
        ("unknown_season", {"objective": {"season": "other"}}, {}),
        (
            "unknown_conditions",
            {"objective": {"conditions": "conditions.csv"}},
            {"spawner_status": "high", "marine_survival": "poor"},
        ),
    ],
)
def test_errors(tmp_path, check_id, changes, values):
    assert built(forecast(tmp_path, **changes), "checks").rejects(check_id, **values)


@pytest.mark.parametrize(
    ("check_id", "changes", "values"),
    [
        ("one_contact_year", {"contact_years": [2003, 2003]}, {}),
        (
            "tags_without_effort",
            {"effort": [row | {"effort": 0} if row["year"] == 2004 else row for row in EFFORT]},
            {"place": "recreational 2004-07 in SF", "tags": 12},
        ),
        (
            "effort_without_tags",
            {
                "effort": [*EFFORT, *(row | {"month": 8, "effort": 10} for row in EFFORT)],
                "seasons": [SEASON, SEASON | {"month": 8}],
            },
            {"season": "same"},
        ),
    ],
)
def test_warnings(tmp_path, check_id, changes, values):
    assert built(forecast(tmp_path, **changes), "warnings").warns(check_id, **values)
