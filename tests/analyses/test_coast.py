"""The annual method, fishery groups, and the inputs that supply what RMIS lacks."""

from dataclasses import replace

import numpy as np
import pytest

from salmon_warehouse.simulation.ocean import Biology, simulate_fishery
from salmon_warehouse.simulation.tags import TagProgram
from support.running import built
from support.studies import brood, recovery, release, stock, write_study, write_yaml

ALASKA, SOUND, RIVER = (
    {"recovery_location_code": code} for code in ("1M1NW", "3M10510", "3F10510")
)
ANNUAL = {
    "releases": {"run": 3},
    "brood_years": [2000, 2000],
    "method": "annual",
    "data_through": 2010,
}
RUNS = [recovery(f"R{age}", f"200{age}1015", 50, 40, **RIVER) for age in (3, 4)]


def annual(folder, rows, study=None, keys=None, **inputs):
    return write_study(
        folder, [*rows, *RUNS], None, {"fall": ANNUAL | (keys or {})}, study, **inputs
    )


def test_the_committees_rules_for_rows(tmp_path):
    rows = [
        recovery("summer", "20030715", 10, 0.5, **ALASKA),
        recovery("winter", "20031015", 10, 80, **ALASKA),
        recovery("young net", "20030815", 25, 2, **ALASKA),
        recovery("old net", "20040815", 25, 2, **ALASKA),
        recovery("sport", "2003", 45, "", sample_type=4, **SOUND),
        recovery("seven", "20070715", 10, 2, **ALASKA),
        recovery("eight", "20080715", 10, 2, **ALASKA),
        recovery("trawl", "20030715", 81, 2, **ALASKA),
    ]
    tables = built(annual(tmp_path, rows), "recovery_ledger", "checks", "int_quality__cautions")
    assert tables.rows(
        "select disposition, age, expansion, fishery_role, fishery_group from recovery_ledger "
        "where fishery != 50 order by source_row"
    ) == [
        ("used", 3, 1, "commercial", "seak_troll"),
        ("used", 4, 50, "commercial", "seak_troll"),
        ("used", 3, 2, "commercial", "seak_net"),
        ("used", 4, 2, "river_harvest", "seak_net"),
        ("used", 3, 4, "recreational", "puget_sport"),
        ("used", 5, 2, "commercial", "seak_troll"),
        ("age_out_of_range", 8, 2, "commercial", "seak_troll"),
        ("no_fishery_group", 3, 2, "commercial", None),
    ]
    assert tables.warns("landed_fish_only")
    assert "expansions_bounded" in tables.column("select code from int_quality__cautions")


def test_a_cohort_by_hand_with_a_selective_fishery(tmp_path):
    rows = [recovery("c", "20030715", 45, 10, adclip_selective_fishery="S", **SOUND)]
    scenarios = {"scenarios": {"yearling": {"first_age": 3}}}
    tables = built(
        annual(tmp_path, rows, keys=scenarios), "brood_summary", "mortality_distribution"
    )
    equivalent = (40 + 40) / 90
    rate = 10 * equivalent / (10 * equivalent + 80)
    assert tables.one(
        "select spawner_reduction_rate, unclipped_reduction_rate, early_life_survival, counts_nonlanded_deaths "
        "from brood_summary where scenario = 'baseline'"
    ) == pytest.approx((rate, 0.123 * rate, 100 / 0.7 / 0.6 / 10_000, False))
    assert tables.rows(
        "select age, ocean_abundance from cohort_rates where scenario = 'yearling' order by age"
    ) == [(3, pytest.approx(50 + 40 / 0.7)), (4, 40), (5, 0), (6, 0)]
    assert tables.rows(
        "select fishery_group, adult_equivalents from mortality_distribution where scenario = 'baseline'"
    ) == [("puget_sport", pytest.approx(10 * equivalent)), ("escapement", 40)]


@pytest.mark.parametrize(
    "keys", [ANNUAL, stock(expand_for_tagging=False)], ids=["annual", "monthly"]
)
def test_outside_escapement_and_dams_mend_the_run(tmp_path, keys):
    scenarios = {name: {"outside_escapement": name} for name in ("adds", "ignored")}
    study = write_study(
        tmp_path,
        [*RUNS, recovery("c", "20030715", 10, 10, **ALASKA)],
        stocks={"fall": keys | {"scenarios": scenarios}},
        outside_escapement=[
            {"stock": name, "brood": 2000, "age": 3, "escapement": 500} for name in ("fall", "x")
        ],
        dam_survival=[{"stock": "fall", "year": 2004, "survival": 0.5}],
    )
    tables = built(study, "brood_summary", "recovery_ledger")
    assert tables.rows("select scenario, spawners, tags from brood_summary order by all") == [
        ("adds", 660, 3),
        ("baseline", 580, 2),
        ("ignored", 160, 3),
    ]
    assert "outside_escapement" in tables.column("select disposition from recovery_ledger")
    assert tables.warns("unknown_stock", stocks="x")
    assert tables.warns("dam_survival_assumed", run_years=2003)


def test_own_areas_and_the_north_take_the_rules_of_the_area_they_are_within(tmp_path):
    rows = [
        *brood(),
        recovery("ak", "20030715", 10, 2, **ALASKA),
        recovery("ps", "20030715", 10, 2, **SOUND),
        recovery("own", "20030815", 10, 2, **SOUND),
    ]
    limits = [
        {"year": 2003, "month": month, "area": area, "fishery": 10, "limit": limit}
        for month, area, limit in ((7, "other", 28), (7, "NF", 27), (8, "NF", 27), (8, "PS", 22))
    ]
    places = [
        {
            "location_code": "1M1NW",
            "location_type": 1,
            "name": "NW",
            "latitude": 58,
            "longitude": -136,
        }
    ]
    areas = {"areas": {"PS": {"locations": "3M1", "within": "NF"}}}
    study = write_study(tmp_path, rows, study=areas, size_limits=limits, locations=places)
    tables = built(study, "recovery_ledger", "landings")
    assert tables.rows(
        "select area, size_limit, recovery_location_name, latitude from recovery_ledger where area != 'SF' "
        "order by source_row"
    ) == [("AK", 28, "NW", 58), ("PS", 27, None, None), ("PS", 22, None, None)]
    assert tables.one("select region from landings where area = 'AK'") == "alaska"


def test_a_study_can_replace_the_fishery_groups(tmp_path):
    rule = {
        "location_pattern": "1M",
        "gear": "other",
        "fishery_group": "trawl",
        "region": "n",
        "timing": "ocean",
    }
    rows = [recovery("trawl", "20030715", 81, 2, **ALASKA)]
    tables = built(annual(tmp_path / "a", rows, fishery_groups=[rule]), "fishery_mortalities")
    assert tables.one("select fishery_group, landed from fishery_mortalities") == ("trawl", 2)
    faulty = [rule | {"location_pattern": "1M["}, rule | {"timing": "terminal"}]
    tables = built(annual(tmp_path / "b", rows, fishery_groups=faulty), "checks")
    assert tables.rejects(
        "bad_location_pattern", "fishery_groups.csv, row 2", location_pattern="1M["
    )
    assert tables.rejects("contradicted_group", "fishery_groups.csv, row 3", fishery_group="trawl")


def test_a_tag_list_makes_stocks_and_is_checked(tmp_path):
    codes = [
        ("a", 2000, 60001),
        ("a", 2000, 60001),
        ("a", 2000, 60003),
        ("b", 2001, 60002),
        ("c", 2000, 60009),
    ]
    study = {
        "inputs": {"releases": "releases.csv", "recoveries": "recoveries.csv"},
        "tag_list": {
            "path": "tags.csv",
            "defaults": {"method": "annual", "brood_years": [2000, 2001]},
        },
        "stocks": {"b": {"first_age": 3}},
    }
    write_yaml(
        tmp_path,
        study,
        tags=[dict(zip(("Stock", "BroodYear", "TagCode"), row, strict=True)) for row in codes],
        releases=[release(f"06000{number}") for number in (1, 2, 3)],
        recoveries=[*brood(), *brood(tag_code="060002")],
    )
    tables = built(tmp_path, "checks", "brood_summary", "dim_stocks")
    assert tables.rows("select stock, released from brood_summary") == [
        ("a", 20_000),
        ("b", 10_000),
    ]
    assert tables.column("select first_age from dim_stocks") == [2, 3, 2]
    assert tables.warns("repeated_tag_code", "tags.csv, row 3", tag_code="060001")
    assert tables.warns("tag_code_never_recovered", "tags.csv, row 4", tag_code="060003")
    assert tables.warns("other_brood", "tags.csv, row 5", tag_code="060002", released_brood=2000)
    assert tables.warns("unknown_tag_code", "tags.csv, row 6", tag_code="060009")


def test_catch_samples_fill_a_blank_expansion_and_show_an_unsampled_fishery(tmp_path):
    strata = [
        {"reporting_agency": "TEST", "catch_year": 2003, "catch_sample_id": name, "fishery": 10}
        | {"catch_location_code": "1M1NW", "period_type": 3, "period": 14}
        | {"number_caught": 900, "number_sampled": sampled}
        for name, sampled in (("07", 300), ("08", 0))
    ]
    rows = [recovery("c", "20030715", 10, "", catch_sample_id=7, **ALASKA)]
    tables = built(
        annual(tmp_path, rows, catch_samples=strata),
        "recovery_ledger",
        "cautions",
        "sampling_strata",
    )
    assert tables.one("select expansion, assumptions from recovery_ledger where fishery = 10") == (
        3,
        "expansion_of_stratum",
    )
    assert tables.rows("select month, area, sampled_share, is_unsampled from sampling_strata") == [
        (7, "AK", pytest.approx(1 / 3), False),
        (7, "AK", 0, True),
    ]
    assert tables.one("select share from cautions where code = 'unsampled_fishery'") == 0.5


def simulated(folder, biology, keys):
    """The estimates of a well-tagged stock that has no size limits, and the true rates of its broods."""
    random = np.random.default_rng(3)
    program = TagProgram(
        [replace(one, size_limit=0) for one in simulate_fishery(range(2000, 2010), random)], random
    )
    truth = [program.release("A", year, 500_000, 0, biology).rates() for year in range(2000, 2005)]
    keys = {
        "releases": {"run": 4},
        "brood_years": [2000, 2004],
        "size_at_age": "size_at_age.csv",
        **keys,
    }
    inputs = {
        "releases": "releases.csv",
        "recoveries": "recoveries.csv",
        "size_limits": "fishery.csv",
    }
    study = {"format": 2, "replicates": 0, "inputs": inputs, "stocks": {"a": keys}}
    return built(
        write_yaml(folder, study, **program.tables), "brood_summary", "calendar_year_rates"
    ), truth


def test_both_methods_give_a_simulated_stock_the_same_spawner_reduction(tmp_path):
    """The annual method takes fish to be caught just before the run, so natural mortality makes it higher."""
    immortal = {"early_mortality": 0, "later_mortality": 0, "survival_by_age": [1]}
    keys = {
        "birth_month": 11,
        "max_age": 4,
        "nonlanded_mortality": False,
        "survival_by_age": [0.5, 0.8],
    }
    keys["scenarios"] = {
        "b": {"method": "annual"},
        "c": immortal,
        "d": immortal | {"method": "annual"},
    }
    tables, _ = simulated(tmp_path, Biology(11, (0.05, 0.5, 1), 0.01), keys)
    for query in (
        "select list(spawner_reduction_rate order by brood_year) from brood_summary",
        "select list(exploitation_rate order by year, mark) from calendar_year_rates where ages = 3",
    ):
        query += " group by scenario order by scenario != 'baseline', scenario"
        monthly, yearly, *without_mortality = map(np.array, tables.column(query))
        assert len(monthly) >= 5
        assert (monthly < yearly).all()
        assert (yearly < monthly + 0.05).all()
        np.testing.assert_allclose(*without_mortality)


@pytest.mark.parametrize(
    ("biology", "keys"),
    [
        (Biology(13, (0.1, 1, 1), 0.02, species=2), {"birth_month": 1, "max_age": 3}),
        (Biology(6, (0.05, 0.5, 1), 0.01, months_held=9), {"birth_month": 6, "max_age": 4}),
    ],
    ids=["coho", "yearlings"],
)
def test_simulated_coho_and_yearlings_are_rebuilt(tmp_path, biology, keys):
    tables, truth = simulated(tmp_path, biology, keys)
    for name in ("spawner_reduction_rate", "early_life_survival"):
        true = np.mean([rates[name] for rates in truth])
        assert tables.one(f"select avg({name}) from brood_summary") == pytest.approx(true, rel=0.04)
