"""Intervals, projections and what an estimate is sensitive to, in made-up and simulated studies."""

import numpy as np
import pytest

from salmon_warehouse.simulation.ocean import Biology, simulate_fishery
from salmon_warehouse.simulation.tags import TagProgram
from support.running import built
from support.studies import brood, recovery, release, stock, write_broods, write_study, write_yaml

FORMAT_2 = {"format": 2}


def test_an_age_with_no_catch_has_an_interval_in_format_2_alone(tmp_path):
    rows = [row for row in brood() if not row["recovery_date"].startswith("200407")]
    stocks = {"fall": stock(scenarios={"plain": {"intervals": "bootstrap"}})}
    tables = built(write_study(tmp_path, rows, None, stocks, FORMAT_2), "cohort_rates")
    calibrated, plain = tables.rows(
        "select impact_rate, impact_rate_upper from cohort_rates where age = 4 order by scenario"
    )
    assert plain == (0, None)
    assert calibrated[0] == 0
    assert calibrated[1] > 0.1


def test_a_projection_leaves_enough_fish_for_the_catch_seen_since(tmp_path):
    rows = [*brood(), *(row for row in brood(2001, "060002") if row["run_year"] <= "2004")]
    rows.append(recovery("late", "20041015", 10, 900, "060002"))
    stocks = {"fall": stock(brood_years=[2000, 2001], max_age=4, data_through=2004)}
    study = write_study(tmp_path, rows, [release(), release("060002", 2001)], stocks)
    tables = built(study, "cohort_rates", "chk_cohorts__projections")
    assert (
        tables.one("select ocean_abundance from cohort_rates where brood_year = 2001 and age = 3")
        > 1800
    )
    assert tables.warns("projection_raised", brood_years=2001)


def test_a_projected_brood_has_a_lifetime_rate_and_complete_ones_a_retrospective(tmp_path):
    study = write_broods(tmp_path, range(2000, 2006), FORMAT_2, max_age=4, data_through=2008)
    tables = built(study, "brood_summary", "projection_checks")
    *complete, last = tables.rows(
        "select spawner_reduction_rate, lifetime_reduction_rate from brood_summary"
    )
    assert all(so_far == lifetime for so_far, lifetime in complete)
    assert last[1] > last[0]
    checks = tables.rows(
        "select brood_year, final_rate, is_within_interval from projection_checks where measure like 'life%'"
    )
    assert checks == [(2000 + index, complete[index][0], True) for index in range(1, 5)]


def test_a_rate_without_its_weightiest_tag_is_that_of_a_study_without_it(tmp_path):
    heavy = recovery("heavy", "20030617", 10, 60)
    with_it = built(write_study(tmp_path / "a", [*brood(), heavy]), "tag_influence")
    without = built(write_study(tmp_path / "b"), "cohort_rates")
    assert with_it.one(
        "select rate_without_one, tag_expansion from tag_influence where age = 3"
    ) == (
        pytest.approx(without.one("select impact_rate from cohort_rates where age = 3")),
        60,
    )


def test_sensitivity_varies_each_assumption_both_ways(tmp_path):
    tables = built(write_study(tmp_path, stocks={"fall": stock(sensitivity=True)}), "sensitivities")
    changes = {
        (assumption, level): change
        for assumption, level, change in tables.rows(
            "select assumption, level, change from sensitivities where measure = 'impact_rate' and age = 3"
        )
    }
    assert len(changes) == 12
    for assumption in ("dropoff_mortality", "release_mortality_scale"):
        assert changes[assumption, "low"] < 0 < changes[assumption, "high"]
    for assumption in ("later_mortality", "size_at_age"):
        assert changes[assumption, "low"] > 0 > changes[assumption, "high"]


def test_borrowed_contacts_find_the_deaths_of_fish_too_short_to_land(tmp_path):
    random = np.random.default_rng(1)
    program = TagProgram(list(simulate_fishery(range(1998, 2013), random)), random)
    biology = Biology(6, (0.05, 0.5, 1), 0.007, young_vulnerability=0.5)
    truth = [program.release("A", year, 900_000, 0, biology).rates() for year in range(2000, 2008)]
    keys = stock(
        releases={"run": 4}, brood_years=[2000, 2007], birth_month=6, max_age=4, data_through=2012
    )
    keys |= {
        "size_at_age": "size_at_age.csv",
        "scenarios": {"borrowed": {"sublegal_contacts": "borrowed"}},
    }
    inputs = {
        "releases": "releases.csv",
        "recoveries": "recoveries.csv",
        "size_limits": "fishery.csv",
    }
    study = {"format": 2, "replicates": 100, "inputs": inputs, "stocks": {"a": keys}}
    tables = built(write_yaml(tmp_path, study, **program.tables), "cohort_rates", "sublegal_fits")
    rates = tables.column(
        "select impact_rate from cohort_rates where age = 2 and brood_year > 2000 order by scenario, brood_year"
    )
    true = np.array([one["impact_rate_2"] for one in truth[1:]])
    landed, borrowed = np.reshape(rates, (2, -1))
    assert np.median(landed / true) < 0.6
    assert borrowed.mean() == pytest.approx(true.mean(), rel=0.15)
    lower, upper = tables.one("select vulnerability_lower, vulnerability_upper from sublegal_fits")
    assert lower < 0.5 < upper


def test_too_few_young_fish_landed_borrow_nothing_and_say_so(tmp_path):
    tables = built(write_broods(tmp_path, sublegal_contacts="borrowed"), "chk_cohorts__projections")
    assert tables.warns("vulnerability_unknown.few_tags")
    assert tables.one("select vulnerability from sublegal_fits") is None


def test_a_brood_with_no_recovery_does_not_stop_the_borrowing(tmp_path):
    stocks = {"fall": stock(brood_years=[1999, 2000], sublegal_contacts="borrowed")}
    study = write_study(tmp_path, brood(), [release(), release("060002", 1999)], stocks, FORMAT_2)
    tables = built(study, "brood_summary")
    assert tables.column("select spawner_reduction_rate > 0 from brood_summary") == [None, True]


def test_recommended_goals_never_fall_as_the_objective_rises(demo):
    falls = demo.one(
        """
        with goals as (from escapement_goals where recommended_goal is not null)
        select count(*), count(*) filter (strict.recommended_goal < lax.recommended_goal)
        from goals as lax join goals as strict using (series, includes_hatchery_goals)
        where strict.probability >= lax.probability and strict.production_fraction >= lax.production_fraction
        """
    )
    assert falls[0] > 100
    assert falls[1] == 0
