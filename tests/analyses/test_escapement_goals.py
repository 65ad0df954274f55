import pytest

from support.ricker import broods
from support.running import built
from support.studies import write_yaml

TOTALS = {2000 + index: 10_000 * (index + 1) for index in range(12)}
WIDE = [
    {
        "Year": year,
        "Total": total,
        "North Hatchery": total / 10 + (year % 3 - 1) * 1500 + 1500,
        "river": total / 2,
    }
    for year, total in TOTALS.items()
]


def series(name, **keys):
    return {"spawner_recruit": f"{name}.csv", "component": "river", **keys}


GOAL = {
    "escapement": "escapement.csv",
    "hatchery_goals": {"north_hatchery": 7000},
    "production": {
        "good": series("good", recruits="adults"),
        "short": series("good", brood_years=[1990, 1993]),
        "rising": series("rising"),
        "failing": series("failing", recruits="adults"),
    },
    "outcome_error": "outcomes.csv",
    "origin": "origin.csv",
    "choices": {
        "mine": {
            "series": "good",
            "production_fraction": 0.82,
            "probability": 0.75,
            "outcome_probability": 0.5,
        }
    },
}
TABLES = {
    "escapement": WIDE,
    "good": [*broods(2e-5), {"brood_year": 2000, "spawners": 100, "recruits": "NA"}],
    "rising": broods(-1e-5),
    "failing": broods(2e-5, log_alpha=-0.2),
    "outcomes": [{"year": 2000 + n, "preseason": 100 * 2**n, "postseason": 100} for n in range(3)],
    "origin": [
        {"year": 2001, "site": "A", "reach": "up", "escapement": 100, "hatchery_share": 0.2},
        {"year": 2001, "site": "A", "reach": "down", "escapement": 300, "hatchery_share": 0.6},
        {"year": 2001, "site": "B", "escapement": 600, "hatchery_share": 0.9},
        {"year": 2001, "site": "C", "escapement": 250},
    ],
}


@pytest.fixture(scope="module")
def goals(tmp_path_factory):
    study = write_yaml(
        tmp_path_factory.mktemp("goals"), {"replicates": 100, "escapement_goal": GOAL}, **TABLES
    )
    tables = built(
        study, "escapement_choices", "escapement_outcomes", "hatchery_goal_probability",
        "hatchery_escapement_goals", "natural_origin_shares", "production_curves",
    )  # fmt: skip
    assert not tables.problems("error")
    return tables


def test_a_choice_goes_from_production_to_goal_and_target(goals):
    # 82% of the peak needs 24,700 river spawners, which totals of 50,000 have and of 40,000 lack.
    assert goals.one(
        "select escapement_goal, is_separated, multiplier, escapement_target, overall_probability "
        "from escapement_choices"
    ) == pytest.approx(
        (45_000, True, 2, 90_000, None)
    )  # the middle of a gap has no chance of its own


def test_separation_gives_the_gap_and_a_penalised_fit(goals):
    row = goals.record(
        "from escapement_goals where series = 'good' and not includes_hatchery_goals "
        "and production_fraction = 0.82 and probability = 0.75"
    )
    assert (row["highest_failure"], row["lowest_success"], row["escapement_goal_upper"]) == (
        40_000,
        50_000,
        None,
    )
    assert row["firth_goal_lower"] < row["firth_goal"] < row["firth_goal_upper"]
    chances = goals.column(
        "select probability from escapement_outcomes where series = 'good' and not includes_hatchery_goals "
        "and production_fraction = 0.82 and total_escapement in (40000, 45000, 50000)"
    )
    assert chances == [0, None, 1]


def test_the_look_up_and_the_goal_agree_and_extrapolation_is_flagged(goals):
    goal = goals.one(
        "select escapement_goal from hatchery_escapement_goals where probability = 0.5"
    )
    below, above = goals.column(
        "select probability from hatchery_goal_probability where abs(total_escapement - ?) < 1000",
        goal,
    )
    assert below < 0.5 < above
    flagged = goals.one(
        "select min(total_escapement) from hatchery_goal_probability where is_outside_range and probability > 0.5"
    )
    assert flagged == 121_000


def test_hatchery_goals_raise_a_modest_production_goal(goals):
    without, together = goals.column(
        "select escapement_goal from escapement_goals where series = 'good' and production_fraction = 0.5 "
        "and probability = 0.5 order by includes_hatchery_goals"
    )
    assert without == 25_000 < together


@pytest.mark.parametrize(
    ("name", "fraction", "reason"),
    [
        ("short", 0.5, "needs 5 years, and has 4"),
        ("rising", 0.5, "no density dependence"),
        ("good", 0.05, "every year succeeded"),
    ],
)
def test_no_goal_is_made_up(goals, name, fraction, reason):
    found = goals.one(
        "select distinct escapement_goal, firth_goal, reason from escapement_goals "
        "where series = ? and production_fraction = ? and not includes_hatchery_goals",
        name,
        fraction,
    )
    assert found[:2] == (None, None)
    assert reason in found[2]


def test_yield_points_need_adult_recruits_and_a_surplus(goals):
    fits = {
        row["series"]: row
        for row in goals.records("from spawner_recruit_fits where model = 'ricker'")
    }
    assert fits["good"]["s_max_lower"] < 50_000 < fits["good"]["s_max_upper"]
    assert fits["good"]["s_gen"] < fits["good"]["s_msy"] < fits["good"]["s_max"]
    assert (fits["failing"]["s_msy"], fits["failing"]["reason"]) == (
        None,
        "there is no yield to speak of (alpha is 0.82)",
    )
    assert goals.warns("brood_without_recruits", series="good", brood_years=2000)


def test_natural_origin_is_weighted_by_escapement(goals):
    rows = goals.rows("select site, natural_share, escapement_covered from natural_origin_shares")
    assert rows == [
        (None, pytest.approx(0.26), 0.8),
        ("A", 0.5, 1),
        ("B", pytest.approx(0.1), 1),
        ("C", None, 0),
    ]


def test_missing_and_zero_counts_are_errors(tmp_path):
    wide, spoiled = [dict(row) for row in WIDE], broods(2e-5)
    wide[1]["Total"], wide[2]["North Hatchery"], wide[3]["river"] = 0, "", "lots"
    spoiled[0]["spawners"], spoiled[1]["recruits"] = 0, ""
    goal = GOAL | {"production": {"good": series("good", covariate="flow")}}
    outcomes = [{"year": 2000, "preseason": 5, "postseason": 0}]
    study = write_yaml(
        tmp_path,
        {"escapement_goal": goal},
        **TABLES | {"escapement": wide, "good": spoiled, "outcomes": outcomes},
    )
    tables = built(study, "checks")
    assert tables.rejects("missing_escapement.zero", years=2001)
    assert tables.rejects(
        "missing_escapement", component="north_hatchery", key="hatchery_goals", years=2002
    )
    assert tables.rejects(
        "unreadable_escapement", "escapement.csv, row 5", component="river", text="lots"
    )
    assert tables.rejects("missing_count", "good.csv, row 2", brood_years=1990)
    assert tables.rejects("missing_covariate.column", "good.csv", column="flow")
    assert tables.rejects("missing_outcome", "outcomes.csv, row 2", years=2000)


def test_long_wide_and_downloaded_escapement_are_read_together(tmp_path):
    goal = {
        "escapement": ["long.csv", "wide.csv", {"path": "download.csv", "component": "creek"}],
        "hatchery_goals": {"absent": 1},
    }
    long = [{"year": 2001, "component": "total", "fish": "1,200"}]
    write_yaml(
        tmp_path,
        {"escapement_goal": goal},
        long=long,
        wide=[{"year": 2001, "a": 5, "b": "", "c": "7*"}],
    )
    (tmp_path / "download.csv").write_text(
        "End Year of Monitoring Period,Population Estimate\n2002 *,30\n2001,20\nNotes:\n* Not final.\n"
    )
    tables = built(tmp_path, "escapement_counts", "checks")
    assert tables.rows("select year, component, fish, is_preliminary from escapement_counts") == [
        (2001, "a", 5, False),
        (2001, "c", 7, True),
        (2001, "creek", 20, False),
        (2001, "total", 1200, False),
        (2002, "creek", 30, True),
    ]
    assert tables.rejects("unknown_component", component="absent", components="a, c, creek, total")
