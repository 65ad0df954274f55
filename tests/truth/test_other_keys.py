"""Keys that the simulated population's chain does not use, each against a value that is known."""

import pytest

from salmon_warehouse.common.catalog import published_tables
from salmon_warehouse.ingest.studies import read_study
from salmon_warehouse.pipeline.publishing.exports import write_exports
from support import populations
from support.options import case_of
from support.running import built
from support.studies import recovery, write_study, write_yaml
from support.tables import table_study

RULE = {"kind": "de_minimis", "s_msy": 1000, "msst": 500, "f_msy": 0.78, "f_abc": 0.7}


def test_a_site_gives_its_area(tmp_path):
    sites = [{"sampling_agency": "TEST", "sampling_site": "7", "area": "FB"}]
    study = write_study(
        tmp_path, [recovery("1", "20030615", 10, sampling_site="007")], site_areas=sites
    )
    assert built(study, "recovery_ledger").one("select area from recovery_ledger") == "FB"


def test_a_hindcast_that_weights_its_years_by_tags_recovers_the_truth(tmp_path):
    case = case_of("monthly", {})
    hindcast = populations.study_of([case_of("monthly", {})])["hindcast"]
    hindcast = hindcast | {"weight_years_by": "tags", "start_month": 9}
    tables = built(populations.write_cases(tmp_path, [case], hindcast=hindcast), "hindcast_rates")
    found, true = dict(tables.rows("select year, impact_rate from hindcast_rates")), case.truth()
    assert found == pytest.approx({year: true["hindcast_rate", year] for year in range(2000, 2014)})


def test_stated_rates_spawners_and_errors_reach_the_limits_and_status(tmp_path):
    years = range(2010, 2020)
    stock = {
        "year": 2020,
        "index": "index.csv",
        "exploitation_rates": "rates.csv",
        "past_forecasts": "forecasts.csv",
        "potential_spawners": 400,
        "expected_spawners": 10,
        "rate_error": 0.3,
        "control_rule": RULE | {"de_minimis_rates": [0.05, 0.2]},
    }
    study = write_yaml(
        tmp_path,
        {"management": {"a": stock}},
        index=[{"year": year, "index": 2000, "spawners": 1000} for year in years],
        rates=[{"year": year, "rate": 0.8} for year in years],
        forecasts=[{"year": year, "forecast": 2000 + (-1) ** year} for year in years],
    )
    tables = built(study, "harvest_limits", "stock_status", "goal_tradeoffs")
    assert tables.one("select allowed_rate from harvest_limits where is_coming_year") == 0.05
    assert tables.one("select is_overfishing from stock_status where year = 2019")
    assert (
        tables.one("select status from stock_status where is_coming_year")
        == "approaching_overfished"
    )
    # The planned rate leaves exactly the goal, and is exceeded half the time.
    risk = tables.one("select chance_under_goal from goal_tradeoffs where year = 2015")
    assert risk == pytest.approx(0.5, abs=0.02)


def test_a_rule_takes_the_goal_of_a_choice_made_on_the_years_of_its_broods(tmp_path):
    case = case_of("monthly", {})
    study = populations.study_of([case])
    parents = case.population.parents
    counts = [
        {"year": year, "river": fish, "total": 2 * fish + 1e5 * (year % 2), "hatchery": fish / 10}
        for year, fish in parents.items()
    ]
    goal = study["escapement_goal"] | {
        "escapement": "counts.csv",
        "hatchery_goals": {"hatchery": 12_000},
        "hatchery_years": [2000, 2009],
        "choices": {"a": {"series": "s0", "production_fraction": 0.9, "probability": 0.5}},
    }
    goal["production"]["s0"] |= {"component": "river", "judged_years": "broods"}
    rule = {"kind": "de_minimis", "s_msy_of_choice": "a", "msst_share": 0.5, "f_abc": 0.7}
    management = {"a": {"year": 2016, "potential_spawners": 1e6, "control_rule": rule}}
    changes = {"escapement_goal": goal, "management": management}
    populations.write_cases(tmp_path, [case_of("monthly", {})], **changes)
    tables = built(
        write_yaml(tmp_path, study | changes, counts=counts),
        "harvest_limits",
        "escapement_goal_fits",
    )
    years = dict(tables.rows("select distinct series, years from escapement_goal_fits"))
    assert years == {"s0": 14, None: 10}
    goal = tables.one("select recommended_goal from escapement_choices")
    assert tables.one("select allowed_rate from harvest_limits") == pytest.approx(
        min(1 - goal / 1e6, 0.7)
    )


def test_a_generation_has_its_length(tmp_path):
    series = {"path": "adults.csv", "generation_years": 4, "simulated": True}
    adults = [{"year": 2000 + n, "spawners": 100 * (n + 1)} for n in range(5)]
    study = write_yaml(tmp_path, {"replacement_rates": {"a": series}}, adults=adults)
    assert built(study, "replacement_rates").rows(
        "select year, replacement_rate, is_simulated from replacement_rates where replacement_rate > 0"
    ) == [(2004, 5, True)]


def test_half_the_error_needs_four_times_the_tags(tmp_path):
    programs = {
        "home": "stream",
        "stream_characters": 6,
        "data_through": 2010,
        "target_cv": [0.05, 0.1],
    }
    tables = built(write_study(tmp_path, stocks={}, study={"programs": programs}), "tagging_needs")
    fish = dict(
        tables.rows(
            "select target_cv, fish_to_tag from tagging_needs where measure = 'exploitation_rate'"
        )
    )
    assert fish.keys() == {0.05, 0.1}
    assert fish[0.05] == pytest.approx(4 * fish[0.1], abs=4)


def test_a_stated_header_depth_reads_two_rows_as_one_without_a_remark(tmp_path):
    text = "Brood,Natural,Total\nyear,spawners,recruits\n2000,10,30\n"
    keys = {"columns": {"spawners": "Natural spawners", "recruits": "Total recruits"}}
    query = "select message from stg_inputs__notes"
    guessed = built(table_study(tmp_path, "broods", text, **keys), "stg_inputs__notes")
    assert "`header_rows: 2`" in guessed.one(query)
    study = table_study(tmp_path, "broods", text, header_rows=2, **keys)
    stated = built(study, "stg_inputs__notes", "int_goals__broods")
    assert not stated.rows(query)
    assert stated.one("select brood_year, spawners, recruits from int_goals__broods") == (
        2000,
        10,
        30,
    )


def test_one_export_format_needs_no_list(tmp_path):
    study = write_yaml(tmp_path, {"exports": "csv"})
    areas = [table for table in published_tables() if table.name == "dim_areas"]
    connection = built(study, "dim_areas").connection
    write_exports(connection, areas, tmp_path / "exports", read_study(study).study)
    written = {path.name for path in (tmp_path / "exports").iterdir()}
    assert written == {"dim_areas.csv", "datapackage.json"}
