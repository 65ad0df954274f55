"""From tags to the harvest limit, against a population with a known truth."""

import pytest

from support import populations
from support.check_messages import says
from support.options import RIVER_RUNS, case_of, level, missing_site, stated_river_rates, without
from support.running import built

YEAR = 2016
GAPS = (2005, 2006, 2007, 2011)
_LEVELS = {"ages": "2 to 5", "tagged share": "a quarter, the rest clipped"}
_RULE = {
    "kind": "de_minimis",
    "s_msy": populations.S_MSY,
    "msst_share": 0.5,
    "f_abc": populations.F_ABC,
}


def _from_the_forecast(case, records):
    del case.management["potential_spawners"], case.management["index"]
    case.management["control_rule"] = _RULE
    case.management["forecast"]["natural_area_share"] = 0.8


def _unfilled(case, records):
    del case.stock["site_totals"]


CASES = {
    "whole": [],
    "filled": [missing_site("upper", *GAPS), stated_river_rates(*GAPS)],
    "never tagged": [missing_site("upper", *range(1990, 2030), has_share=True)],
    "unfilled": [missing_site("upper", *GAPS), _unfilled],
    "no spawner tags": [
        missing_site("upper", 2007),
        without("recoveries", lambda row: row["run_year"] == 2007 and row["fishery"] in (50, 54)),
    ],
}


@pytest.fixture(scope="module")
def assessed(tmp_path_factory):
    cases = {
        name: case_of(
            "monthly",
            _LEVELS,
            *map(level, edits),
            RIVER_RUNS,
            level(_from_the_forecast),
        )
        for name, edits in CASES.items()
    }
    study = populations.write_cases(
        tmp_path_factory.mktemp("assessment"),
        list(cases.values()),
        hindcast=None,
        escapement_goal=None,
    )
    tables = built(
        study, "harvest_limits", "harvest_cap_checks", "abundance_forecasts", "recovery_coverage"
    )
    assert not tables.problems("error")
    return cases, tables


def _all_fish(population, brood_year):
    return [population.natural[brood_year], *population.hatchery[brood_year].values()]


def _potential_spawners(population):
    """Those of age 3 and older that 2016 would have had with no fishing in that year."""
    unfished = population.expected(YEAR, is_fished=False)
    return 0.8 * sum(
        life.start[age] * unfished.run[age] / unfished.start[age]
        for age in (3, 4, 5)
        for life in _all_fish(population, YEAR - age)
    )


@pytest.mark.parametrize(
    ("name", "quality"), [("whole", "sound"), ("filled", "doubtful"), ("never tagged", "doubtful")]
)
def test_the_limit_and_the_cap_are_the_true_ones(assessed, name, quality):
    cases, tables = assessed
    case = cases[name]
    spawners = _potential_spawners(case.population)
    query = "select potential_spawners, allowed_rate, quality from harvest_limits where stock = ? and year = ?"
    assert tables.one(query, case.name, YEAR) == (
        pytest.approx(spawners, rel=1e-3),
        pytest.approx(populations._allowed_rate(spawners), rel=1e-3),
        quality,
    )
    true = case.truth()
    checks = tables.rows(
        "select year, ocean_harvest_rate, is_over_cap from harvest_cap_checks where stock = ?",
        case.name,
    )
    assert {is_over for *_, is_over in checks} == {True, False}
    for year, rate, is_over in checks:
        assert rate == pytest.approx(true["ocean_harvest_rate", (year - 4, 4)], rel=1e-3)
        assert is_over == (rate > 0.25)


def test_nothing_is_filled_without_counts(assessed):
    cases, tables = assessed
    case = cases["unfilled"]
    query = "select ocean_harvest_rate from harvest_cap_checks where stock = ? and year = 2006"
    assert tables.one(query, case.name) > 1.1 * case.truth()["ocean_harvest_rate", (2002, 4)]
    assert (
        tables.one("select max(abs(filled_fish)) from cohort_rates where stock = ?", case.name) == 0
    )


def test_the_coverage_shows_what_was_filled(assessed):
    cases, tables = assessed
    assert tables.rows(
        "select place, list(run_year order by run_year) from recovery_coverage "
        "where source = ? and status != 'reported' group by place, status having status = 'filled' order by place",
        cases["filled"].name,
    ) == [("river_harvest", list(GAPS)), ("spawning_grounds", list(GAPS))]
    assert tables.column(
        "select distinct code from cautions where stock = ?", cases["filled"].name
    ) == ["run_filled"]


def test_a_year_with_no_spawner_tags_is_not_filled(assessed):
    cases, tables = assessed
    name = cases["no spawner tags"].name
    assert tables.one("select max(filled_fish) from cohort_rates where stock = ?", name) == 0
    message = tables.one(
        "select message from cautions where stock = ? and brood_year = 2004 and code = 'site_not_filled'",
        name,
    )
    assert says(message, "site_not_filled.few_tags", years=2007)
