"""The `management` section in studies that have nothing else, and PFMC's figures in the demo."""

import numpy as np
import pytest

from salmon_warehouse.common.errors import InputError
from salmon_warehouse.simulation.management import managed_stock
from support.running import built, cli, published
from support.studies import write_yaml

ROWS = managed_stock(range(1990, 2025), np.random.default_rng(1))["managed_stock"]
RULE = {"kind": "de_minimis", "s_msy": 70_000, "msst": 45_000, "f_msy": 0.78, "f_abc": 0.7}
STOCK = {"year": 2020, "index": "index.csv", "forecast": {"method": "jacks"}, "control_rule": RULE}
RESULTS = ("abundance_forecasts", "harvest_limits", "stock_status", "goal_tradeoffs")


def study(folder, rows=ROWS, **keys):
    return write_yaml(folder, {"management": {"a": STOCK | keys}}, index=rows)


def test_nothing_of_the_coming_year_or_later_is_used(tmp_path):
    whole = built(study(tmp_path / "a"), *RESULTS)
    cut = built(study(tmp_path / "b", ROWS[:30]), *RESULTS)
    for table in RESULTS:
        assert whole.rows(f"from {table}") == cut.rows(f"from {table}") != []
    earlier = built(study(tmp_path / "c", year=2010), "abundance_forecasts")
    query = "select forecast, forecast_upper from abundance_forecasts where year = 2010"
    assert earlier.one(query) == whole.one(query)


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        (ROWS[24:], "5 years have an index and last year's jacks, and a fit needs 10"),
        (
            [row | {"jacks": ""} if row["year"] == 2019 else row for row in ROWS],
            "the jacks of 2019 are missing or 0",
        ),
    ],
)
def test_a_forecast_that_cannot_be_made_is_null_with_its_reason(tmp_path, rows, reason):
    tables = built(study(tmp_path, rows), "chk_management__results")
    assert tables.one("select allowed_rate, reason from harvest_limits where year = 2020") == (
        None,
        reason,
    )
    assert tables.warns("no_limit", year=2020, reason=reason)


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (RULE | {"msst": 80_000}, "`msst` must be below `s_msy`"),
        (RULE | {"f_abc": 0.9}, "`f_abc` cannot be above `f_msy`"),
        ({"kind": "piecewise", "points": [[0, 0.2], [10, 0.1]]}, "the rate must not fall"),
    ],
)
def test_reference_points_out_of_order_are_refused(tmp_path, rule, message):
    with pytest.raises(InputError, match=message):
        built(study(tmp_path, control_rule=rule))


def test_an_index_in_thousands_beside_spawners_in_fish_is_refused(tmp_path):
    rows = [row | {"index": row["index"] / 1000} for row in ROWS]
    assert built(study(tmp_path, rows), "checks").rejects("spawners_above_index")


def test_a_higher_goal_allows_less_harvest_and_less_risk_of_a_low_run(tmp_path):
    tables = built(
        study(tmp_path, candidate_goals=[50_000, 100_000], planned_rates="index.csv"),
        "goal_tradeoffs",
    )
    harvest, risk = np.transpose(
        tables.rows(
            "select avg(harvest), avg(chance_under_msst) from goal_tradeoffs group by goal order by goal"
        )
    )
    assert harvest[0] > harvest[1] > harvest[2]
    assert risk[0] > risk[1] > risk[2] > 0


def test_a_rule_takes_its_goal_from_the_studys_own_fit(tmp_path):
    spawners = np.linspace(1e4, 2e5, 14)
    broods = [
        {
            "brood_year": year,
            "spawners": fish,
            "recruits": fish * np.exp(1.5 - fish / 1e5 + 0.1 * (-1) ** year),
        }
        for year, fish in enumerate(spawners, 2000)
    ]
    rule = {"kind": "de_minimis", "s_msy_of_series": "river", "msst_share": 0.5, "f_abc": 0.7}
    sections = {
        "management": {"a": STOCK | {"control_rule": rule}},
        "escapement_goal": {
            "production": {"river": {"spawner_recruit": "broods.csv", "recruits": "adults"}}
        },
    }
    tables = built(write_yaml(tmp_path, sections, index=ROWS, broods=broods), "harvest_limits")
    goal = tables.one("select s_msy from spawner_recruit_fits where model = 'ricker'")
    assert tables.one("select distinct s_msy, msst from harvest_limits") == (goal, goal / 2)


@pytest.mark.slow
def test_a_study_with_nothing_else_refreshes(tmp_path):
    cli("refresh", study(tmp_path))
    assert (
        published(tmp_path / "output").one(
            "select allowed_rate from harvest_limits where year = 2020"
        )
        > 0
    )
    assert (tmp_path / "output" / "report" / "council.html").exists()


def test_the_limits_of_2022_are_pfmcs(demo):
    query = (
        "select round(allowed_rate, 3), round(minimum_spawners), round(s_abc), round(s_ofl) "
        "from harvest_limits where stock = ? and year = 2022"
    )
    assert demo.one(query, "sacramento_fall") == (0.692, 122_000, 118_937, 87_221)
    assert demo.one(query, "klamath_fall") == (0.25, 38_180, 16_290, 14_763)
    caps = demo.column(
        "select round(allowed_rate, 3) from harvest_limits where stock = 'sacramento_winter'"
    )
    assert caps == [0.144, 0.157, 0.2, 0.2, 0.2]
    forecasts = demo.column(
        "select forecast from abundance_forecasts where stock = 'klamath_fall' and year = 2022"
    )
    assert forecasts == pytest.approx([154_998, 43_211, 1908], rel=0.004)


def test_the_statuses_are_pfmcs(demo):
    query = "select status from stock_status where stock = ? and year between 2016 and 2021 order by year"
    assert demo.column(query, "sacramento_fall")[1:5] == [*["overfished"] * 3, "rebuilt"]
    assert demo.column(query, "klamath_fall") == ["not_overfished", *["overfished"] * 5]


def test_a_season_takes_its_cap_from_a_rule(demo):
    assert demo.column("select distinct cap from season_forecasts") == [0.2]
    assert (
        demo.one(
            "select cap from postseason_checks where objective = 'rule' and season_year = 2018"
        )
        < 0.15
    )
    assert demo.rows(
        "select season, probability_under_cap from season_caps where objective = 'rule' order by all"
    ) == (demo.rows("select season, probability_under_cap from season_forecasts order by all"))
