"""The checks of escapement goals, run tables and managed stocks."""

import numpy as np
import pytest

from salmon_warehouse.simulation.management import managed_stock
from support.check_messages import says
from support.ricker import broods
from support.running import built
from support.studies import write_yaml
from support.tables import table_study

MANAGED = managed_stock(range(1990, 2025), np.random.default_rng(1))["managed_stock"]
RUNS = [
    {"year": year, "escapement": 900, "escapement_cv": 0.1, "harvest": 500, "harvest_cv": 0.1}
    | {"age_3": year - 1965, "age_4": 2065 - year}
    for year in range(2000, 2012)
]
BROODS = broods(2e-5, years=12)


def runs(folder, rows):
    sections = {"escapement_goal": {"production": {"a": {"runs": "runs.csv"}}}}
    return built(write_yaml(folder, sections, runs=rows), "chk_goals__runs")


def goal_of(**series):
    return {
        "escapement": "escapement.csv",
        "production": {"s": {"spawner_recruit": "broods.csv", "component": "river", **series}},
        "choices": {"c": {"series": "s", "production_fraction": 0.8, "probability": 0.75}},
    }


def managed(folder, rows=MANAGED, rule=None, goal=None, models=("warnings", "harvest_limits")):
    stock = {"year": 2020, "index": "index.csv", "forecast": {"method": "jacks"}}
    sections = {"replicates": 0, "management": {"a": stock}}
    if rule:
        stock["control_rule"] = {"kind": "de_minimis", "f_msy": 0.78, "f_abc": 0.7, **rule}
    if goal:
        sections["escapement_goal"] = goal
    escapement = [
        {"year": 2000 + n, "total": 2 * row["spawners"], "river": row["spawners"]}
        for n, row in enumerate(BROODS)
    ]
    study = write_yaml(folder, sections, index=rows, broods=BROODS, escapement=escapement)
    return built(study, *models)


def test_an_index_of_escapement_must_be_positive_and_overlap_the_counts(tmp_path):
    rows = [RUNS[0] | {"index_weir": 0, "index_weir_cv": 0.2}, *RUNS[1:]]
    tables = runs(tmp_path, rows)
    assert tables.rejects("run_value.index", column="index_weir", value=0, years=2000)
    assert tables.rejects("run_index_alone", column="index_weir")


def test_age_counts_that_are_whole_runs_are_a_warning(tmp_path):
    assert not runs(tmp_path, RUNS).problems("warning")
    tables = runs(tmp_path, [row | {"age_3": 600, "age_4": 800} for row in RUNS])
    assert tables.warns("run_large_samples", fish="1,400")


def test_origin_shares_must_add_up(tmp_path):
    text = (
        "year,site,escapement,natural_share,hatchery_share\n2001,A,9,0.33,0.66\n2002,A,9,0.3,0.6\n"
    )
    tables = built(table_study(tmp_path, "origin", text), "chk_goals__production")
    assert [tables.rejects("contradicted_share", f"table.csv, row {row}") for row in (2, 3)] == [
        False,
        True,
    ]


def test_a_count_must_name_its_component(tmp_path):
    text = "year,component,fish\n2001,river,9\n2002,,9\n"
    tables = built(table_study(tmp_path, "escapement", text), "chk_goals__escapement")
    assert tables.rejects("unreadable_escapement.blank", "table.csv, row 3")


def test_a_year_with_no_outcome_is_a_warning(tmp_path):
    outcomes = [{"year": 2000 + n, "preseason": 90 + n, "postseason": 100} for n in range(4)]
    outcomes[1]["postseason"] = ""
    study = write_yaml(tmp_path, {"escapement_goal": {"outcome_error": "o.csv"}}, o=outcomes)
    assert built(study, "chk_goals__production").warns("year_without_outcome", years=2001)


def test_spawners_in_thousands_are_a_warning(tmp_path):
    rows = [
        row | {"spawners": row["spawners"] / 1000} if row["year"] == 2001 else row
        for row in MANAGED
    ]
    tables = managed(tmp_path, rows, models=["chk_management__series"])
    assert tables.warns("unlikely_exploitation", stock="a", years=2001)


def test_an_index_that_is_not_its_parts_is_a_warning(tmp_path):
    rows = [
        row
        | {
            "ocean_harvest": row["index"] * (0.97 if row["year"] == 2001 else 0.99)
            - row["spawners"]
        }
        for row in MANAGED
    ]
    tables = managed(tmp_path, rows, models=["chk_management__series"])
    assert tables.warns("index_is_not_its_parts", stock="a", years=2001)


@pytest.mark.parametrize(
    ("check_id", "series", "rule"),
    [
        ("no_limit.msst", {"recruits": "adults"}, {"s_msy_of_series": "s", "msst": 900_000}),
        (
            "no_limit.choice",
            {"brood_years": [1990, 1991]},
            {"s_msy_of_choice": "c", "msst_share": 0.5},
        ),
    ],
)
def test_a_goal_that_cannot_serve_gives_no_limit(tmp_path, check_id, series, rule):
    tables = managed(tmp_path, rule=rule, goal=goal_of(**series))
    assert tables.one("select allowed_rate from harvest_limits where year = 2020") is None
    assert tables.warns(check_id)


def test_a_goal_in_a_gap_is_a_warning(tmp_path):
    tables = managed(tmp_path, goal=goal_of(), models=["chk_goals__results"])
    assert tables.warns("unsteady_goal", choice="c")


def test_a_forecast_with_no_skill_makes_its_limit_doubtful(tmp_path):
    random = np.random.default_rng(1)
    rows = [
        {"year": year, "index": 100_000 * 1.05 ** (year - 1990), "jacks": random.lognormal(8)}
        for year in range(1990, 2020)
    ]
    tables = managed(tmp_path, rows, rule={"s_msy": 70_000, "msst": 45_000})
    assert tables.warns("abundance_forecast_without_skill", stock="a")
    quality, reason = tables.one("select quality, reason from harvest_limits where year = 2020")
    assert quality == "doubtful"
    assert says(reason, "doubtful_limit.forecast")
