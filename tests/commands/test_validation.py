"""Each suite must be able to fail: spoil a good warehouse, and see."""

import json
import re

import duckdb
import pytest

from salmon_warehouse.common.catalog import published_tables
from salmon_warehouse.common.database import literal
from salmon_warehouse.common.errors import ValidationError
from salmon_warehouse.common.paths import EXPECTATIONS
from salmon_warehouse.pipeline.validation.batches import table_batches
from salmon_warehouse.pipeline.validation.checkpoint import Validator

SPOILERS = {
    "abundance_forecast_skill": "coverage = 2",
    "abundance_forecasts": "forecast = -1",
    "abundance_indices": "exploitation_rate = 2",
    "brood_summary": "early_life_survival = 1.5",
    "calendar_year_rates": "exploitation_rate = 2",
    "carcass_age_cutoffs": "carcasses = 0",
    "carcass_ages": "share = share / 2",
    "carcass_escapement": "escapement = null",
    "carcass_lengths": "share = 2",
    "carcass_means": "years = 0",
    "carcass_models": "aicc_weight = 2",
    "carcass_periods": "released = handled + 1",
    "carcass_return_rates": "return_rate = 2",
    "carcass_returns": "tags = 0",
    "carcass_river_miles": "cumulative_share = 0.5",
    "carcass_summary": "females = carcasses + 1",
    "carcass_tag_expansions": "estimated_number = null",
    "carcass_timing": "cumulative_share = 0.5",
    "catch_locations": "share = 2",
    "cautions": "message = null",
    "cohort_abundance": "natural_deaths = natural_deaths + 0.01",
    "cohort_rates": "maturation_rate = 1.01",
    "contact_rate_sources": "method = 'guessed'",
    "contact_rates": "contact_rate_per_effort = null",
    "contact_year_influence": "mean_rate_without = 2",
    "control_rule_curves": "allowed_rate = 1 - allowed_rate",
    "data_quality": "recoveries = recoveries + 1",
    "dim_areas": "area = 'SF'",
    "dim_fishery_groups": "timing = null",
    "dim_names": "name = null",
    "dim_scenarios": "scenario = 'baseline'",
    "dim_stocks": "stock = 'one'",
    "escapement_choices": "overall_probability = 2",
    "escapement_counts": "year = 2000",
    "escapement_goal_fits": "slope = -slope",
    "escapement_goals": "escapement_goal = 1 / probability",
    "escapement_outcomes": "probability = 2",
    "escapement_targets": "multiplier = 1 / multiplier",
    "estimate_history": "year = 2000",
    "fish_accounts": "accounted_fish = accounted_fish + 1",
    "fishery_mortalities": "deaths = landed - 1",
    "fishery_rates": "harvest = harvest * 2",
    "forecast_errors": "realised_rate = 2",
    "forecast_skill": "skill = 2",
    "goal_tradeoffs": "chance_under_msst = chance_under_goal + 0.01",
    "harvest_limits": "minimum_spawners = s_abc - 1",
    "hatchery_escapement_goals": "escapement_goal = null",
    "hatchery_goal_probability": "probability = 1 - probability",
    "hatchery_goal_years": "met_goals = null",
    "hatchery_origin_by_tag": "clip_rate = 0",
    "hatchery_origin_escapement": "clipped_fish = clipped_fish + 1",
    "hindcast_correlations": "correlation = 2",
    "hindcast_rates": "commercial_impact_rate = impact_rate + 0.01",
    "input_files": "sha256 = ''",
    "landings": "harvest_share = harvest_share / 2",
    "legal_shares": "proportion_legal = 2",
    "mortality_distribution": "share = share / 2",
    "natural_abundance": "impacts = -1",
    "natural_cautions": "message = null",
    "natural_cohorts": "unfished_run = spawners - 1",
    "natural_origin_shares": "natural_share = 2",
    "natural_origin_summary": "mean_share = 2",
    "natural_recruits": "recruits = -1",
    "natural_spawners": "spawners = -1",
    "nonlanded_shares": "nonlanded_share = 2",
    "ocean_effort": "status = 'closed'",
    "outcome_error_distribution": "density = -1",
    "outcome_errors": "ratio = -1",
    "outside_values": "value = null",
    "postseason_checks": "is_within_cap = null",
    "preseason_targets": "target = cap + 0.1",
    "production_curves": "production_fraction = 2",
    "projection_checks": "final_rate = null",
    "rate_correlations": "correlation = 2",
    "recovery_ledger": "age = null",
    "recovery_rates": "tagged = 0",
    "refresh_runs": "study_hash = null",
    "release_groups": "tag_code = '060001'",
    "replacement_rates": "replacement_rate = -1",
    "run_totals": "spawners = -1",
    "sampling_strata": "sampled_share = 2",
    "scale_compositions": "share = share / 2",
    "scale_error_effects": "rmse = 2",
    "scale_maturation": "maturation_rate = 2",
    "scale_validation": "probability = probability / 2",
    "season_caps": "cap = 2",
    "season_forecasts": "commercial_impact_rate = 1",
    "sensitivities": "rate = 2",
    "setting_history": "refresh_id = 9",
    "size_fits": "fish = 3",
    "spawner_recruit_effects": "effect = null",
    "spawner_recruit_fits": "s_gen = s_msy + 1",
    "spawner_recruit_residuals": "residual = residual + 0.1",
    "stock_status": "geometric_mean = -1",
    "sublegal_fits": "vulnerability = null",
    "table_catalog": "row_count = -1",
    "tag_influence": "rate_without_one = 2",
}
SPOILED_BY_AN_EMPTY_ROW = (
    "dim_months",
    "revision_causes",
    "revisions",
    "warehouse_format",
    "warnings",
)


@pytest.fixture
def copy(demo_folder):
    with duckdb.connect() as connection:
        path = literal(demo_folder / "output" / "warehouse.duckdb")
        connection.execute(f"attach {path} as good (read_only); copy from database good to memory")
        yield connection


def failures(connection, folder):
    with pytest.raises(ValidationError) as caught:
        Validator().validate(table_batches(connection, folder), folder / "docs")
    assert caught.value.exit_status == 3
    return caught.value.problems


def test_each_suite_catches_a_wrong_value_and_shows_sample_rows(copy, tmp_path):
    for table in ("sampling_strata", "natural_cautions"):  # the demo has no such rows
        copy.execute(f"insert into {table} default values")
    for table, change in SPOILERS.items():
        copy.execute(f"update {table} set {change}")
    for table in SPOILED_BY_AN_EMPTY_ROW:
        copy.execute(f"insert into {table} default values")
    found = failures(copy, tmp_path)
    assert {problem.split(":")[0] for problem in found} == {one.name for one in published_tables()}
    (balance,) = (problem for problem in found if "'fish_imbalance'" in problem)
    assert balance.startswith("cohort_abundance: expect_column_values_to_be_between")
    assert re.search(r"Sample rows:\s+stock=\w+, scenario=\w+, brood_year=\d{4}", balance)


def test_nan_a_reversed_interval_or_a_changed_column_fails_any_table(copy, tmp_path):
    copy.execute("update brood_summary set spawners = 'nan'")
    copy.execute("update cohort_rates set impact_rate_lower = impact_rate_upper + 1")
    copy.execute("alter table landings alter tags type double")
    found = "\n".join(failures(copy, tmp_path))
    assert "spawners is not finite" in found
    assert "impact_rate_lower is above impact_rate_upper" in found
    assert "columns differ from the documented: tags double, tags integer" in found


def test_great_expectations_reads_every_suite_as_it_is():
    import great_expectations as gx

    gx.get_context(mode="ephemeral")
    for path in EXPECTATIONS.glob("*.json"):
        suite = gx.ExpectationSuite(**json.loads(path.read_bytes()))
        assert suite.name == path.stem
        assert suite.expectations


def test_data_docs_have_every_result_and_load_nothing_from_the_web(demo_folder, demo):
    docs = demo_folder / "output" / "report" / "data_docs"
    filled = demo.column("select table_name from table_catalog where row_count > 0")
    for part in ("results", "validations"):
        suites = {path.name for path in (docs / part).iterdir() if path.is_dir()}
        assert suites == {*filled, "raw_recoveries", "raw_releases"}
    assert "cohort_rates" in (docs / "index.html").read_text(encoding="utf-8")
    for page in docs.rglob("*.html"):
        text = page.read_text(encoding="utf-8")
        assert not re.search(r"""(src=|<link[^>]*href=|url\()["']?https?:""", text), page
