"""State-space fits and closed loops of simulated stocks, from the study file to the tables."""

import numpy as np
import pytest
from scipy.special import lambertw

import salmon_warehouse
from salmon_methods.management.control_rules import realized_rates
from salmon_methods.state_space.closed_loop import escapement_plan
from salmon_warehouse.simulation.management import managed_stock
from salmon_warehouse.simulation.runs import RickerStock
from support.check_messages import says
from support.rules import fires_once, rows_of
from support.running import built, refusal
from support.studies import write_yaml

TRUE_S_MSY = 6220
RUNS = RickerStock().runs(range(1970, 2020), np.random.default_rng(3))
AGES = ("age_3", "age_4", "age_5")


def changed(change, rows=RUNS):
    return [row | change(row) for row in rows]


def study(folder, rows=RUNS, **keys):
    runs = {"path": "runs.csv", "ignore": "true_escapement"}
    return write_yaml(
        folder, {"escapement_goal": {"production": {"a": {"runs": runs, **keys}}}}, runs=rows
    )


def rule(series):
    control = {"kind": "de_minimis", "s_msy_of_series": series, "msst_share": 0.5, "f_abc": 0.7}
    return {"year": 2020, "potential_spawners": 15000, "control_rule": control}


def brood_table():
    run = {row["year"]: (row["escapement"] + row["harvest"]) / 100 for row in RUNS}
    return [
        {
            "brood_year": row["year"],
            "spawners": row["escapement"],
            "recruits": sum(
                run[row["year"] + age] * RUNS[at + age][f"age_{age}"] for age in (3, 4, 5)
            ),
        }
        for at, row in enumerate(RUNS[:-5])
    ]


@pytest.fixture(scope="module")
def fitted(tmp_path_factory):
    def with_gaps(row):
        year = row["year"]
        return (
            {"index_aerial": row["true_escapement"] / 7, "index_aerial_cv": 0.05}
            | (dict.fromkeys(("escapement", "escapement_cv")) if 1980 <= year < 1995 else {})
            | (dict.fromkeys(AGES) if year % 4 == 0 else {})
            | ({"harvest": None} if year % 9 == 0 else {})
        )

    falling = RickerStock(log_alpha=2.2, decline=1.6, sigma=0.25, phi=0, harvest_rate=0.3)
    production = {
        "falling": {"runs": "falling.csv", "closed_loop": {}},
        "whole": {
            "runs": "runs.csv",
            "existing_goal": [3000, 6500],
            "closed_loop": {"rates": 0.9, "rules": ["whole", "broods", "short"]},
        },
        "gaps": {
            "runs": "gaps.csv",
            "lognormal_correction": True,
            "goal_range": {"yield_fraction": 0.75},
        },
        "broods": {
            "spawner_recruit": {"path": "broods.csv", "where": {"brood_year": {"not": 1990}}},
            "recruits": "adults",
            "spawner_cv": 0.25,
            "priors": {"log_alpha_mean": 1.6, "log_alpha_sd": 0.02},
            "closed_loop": {"ages": {3: 0.25, 4: 0.55, 5: 0.2}, "goals": [6000]},
        },
        "short": {
            "spawner_recruit": "broods.csv",
            "recruits": "adults",
            "spawner_cv": 0.2,
            "brood_years": [1970, 1974],
        },
    }
    measured = {
        "index": "managed.csv",
        "forecast": {"method": "jacks"},
        "planned_rates": "managed.csv",
    }
    settings = {
        "replicates": 50,
        "escapement_goal": {"production": production, "outcome_error": "outcomes.csv"},
        "management": {
            "whole": rule("whole") | measured,
            "broods": rule("broods"),
            "short": rule("short"),
        },
    }
    folder = write_yaml(
        tmp_path_factory.mktemp("state_space"),
        settings,
        runs=RUNS,
        gaps=[row for row in changed(with_gaps) if row["year"] != 2003],
        broods=brood_table(),
        falling=falling.runs(range(1970, 2020), np.random.default_rng(3)),
        managed=managed_stock(range(1980, 2020), np.random.default_rng(1))["managed_stock"],
        outcomes=[
            {"year": 2000 + n, "preseason": 100 * 1.2**n, "postseason": 100} for n in range(3)
        ],
    )
    names = "spawner_recruit_fits spawner_recruit_years spawner_recruit_residuals yield_profiles goal_projections"
    return built(
        folder, *names.split(), "production_curves", "harvest_limits", "chk_goals__results"
    )


def fit(tables, series, model="state_space"):
    return tables.record("from spawner_recruit_fits where series = ? and model = ?", series, model)


@pytest.mark.parametrize("series", ["whole", "gaps", "broods"])
def test_the_fit_converges_on_the_truth(fitted, series):
    found = fit(fitted, series)
    assert found["s_msy_lower"] < TRUE_S_MSY < found["s_msy_upper"] < 2 * TRUE_S_MSY
    assert found["log_alpha_lower"] < 1.6 < found["log_alpha_upper"]
    assert found["r_hat"] <= 1.02 and found["effective_draws"] >= 1000
    assert found["goal_range_low"] < found["s_msy"] < found["goal_range_high"]
    assert found["is_mean_corrected"] == (series == "gaps")


def test_the_random_walk_follows_a_decline_in_productivity(fitted):
    recent, usual = (fit(fitted, "falling", model) for model in ("random_walk", "state_space"))
    assert recent["log_alpha_lower"] < 2.2 - 1.6 * 45 / 49 < recent["log_alpha_upper"]
    assert recent["log_alpha"] < usual["log_alpha"]
    query = "select harvest from goal_projections where series = 'falling' and first_year = 11 and scenario = ?"
    assert max(fitted.column(query, "recent_productivity")) < max(fitted.column(query, "baseline"))


def test_least_squares_has_the_brood_table_of_the_runs(fitted):
    found = fitted.column(
        "select recruits from spawner_recruit_residuals where series = 'whole' and model = 'ricker'"
    )
    assert found == pytest.approx([row["recruits"] for row in brood_table()])


def test_the_estimated_spawners_are_nearer_the_truth_than_the_counts(fitted):
    true = np.log([row["true_escapement"] for row in RUNS])
    query = "select observed_spawners, spawners from spawner_recruit_years where series = ? and model = 'state_space'"
    counted, estimated = np.log(fitted.rows(query, "whole")).T
    assert np.std(estimated - true) < np.std(counted - true)
    from_index = np.log([fish for _, fish in fitted.rows(query, "gaps")])
    assert np.abs(from_index - true)[10:25].max() < 0.15


def test_a_limit_inherits_the_quality_of_its_fit(fitted):
    query = "select stock, s_msy, allowed_rate, quality from harvest_limits where is_coming_year order by stock"
    dominated, short, whole = fitted.rows(query)
    s_msy = fit(fitted, "whole")["s_msy"]
    assert whole[1:] == (s_msy, pytest.approx(1 - s_msy / 15000), "sound")
    assert dominated[3] == "doubtful"
    assert says(fit(fitted, "broods")["reason"], "fit_prior_dominates", parameter="ln alpha")
    assert short[1:] == (None, None, "unusable")
    assert fitted.warns("weak_fit", quality="doubtful")


def test_the_existing_goal_has_its_profiles(fitted):
    low, high = fitted.records(
        "from yield_profiles where is_existing_goal and model = 'state_space' and yield_fraction = 0.9"
    )
    assert (low["spawners"], high["spawners"]) == (3000, 6500)
    assert low["overfishing_probability"] > 0.8 and high["yield_probability"] > 0.8


def test_the_closed_loop_shows_the_recruits_that_a_goal_brings(fitted):
    rows = fitted.records("from goal_projections where series = 'whole' and first_year = 11")
    usual = {(row["kind"], row["candidate"]): row for row in rows if row["scenario"] == "baseline"}
    assert usual["rate", "0"]["harvest"] == 0 and usual["rate", "0"]["share_closed"] == 1
    assert usual["rate", "0.9"]["probability_below_msst"] > 0.95
    assert (
        usual["goal", "6500"]["harvest"]
        > usual["goal", "3000"]["harvest"]
        > usual["rate", "0.9"]["harvest"]
    )
    assert [usual["rule", name]["median_quality"] for name in ("whole", "broods")] == [
        "sound",
        "doubtful",
    ]
    assert usual["rule", "short"]["harvest"] is None
    assert says(usual["rule", "short"]["reason"], "no_limit.series", series="short")
    assert usual["rule", "whole"]["share_closed"] == 0 < usual["goal", "6500"]["share_closed"]
    (best,) = (row for row in usual.values() if row["is_projection_goal"])
    assert best["share_below_s_gen"] <= 0.05 and best["goal"] == pytest.approx(TRUE_S_MSY, rel=0.5)
    for row in (row for row in rows if row["scenario"] == "low_productivity" and row["spawners"]):
        assert row["spawners"] < usual[row["kind"], row["candidate"]]["spawners"]


def test_the_closed_loop_takes_the_errors_that_the_study_has_measured(fitted):
    query = """
        select distinct forecast_source, forecast_bias, forecast_error, outcome_error
        from goal_projections where series = ? and scenario = 'baseline' and kind = 'goal'
    """
    source, _, forecast, outcome = fitted.one(query, "whole")
    assert (source, forecast, outcome) == (
        "managed stock",
        pytest.approx(0.35, abs=0.1),
        pytest.approx(0.2, abs=0.05),
    )
    assert fitted.one(query, "broods")[0] == "past escapements"
    assert fitted.warns("loop_errors_divided", series="broods")
    grades = "select distinct quality, median_quality from goal_projections where series = 'broods'"
    assert fitted.one(f"{grades} and scenario = 'baseline'") == ("doubtful", "doubtful")


def loop_settings(bias, u_msy=0.6, **given):
    past = [{"year": n, "is_used": True, "ratio": np.exp(bias + 0.3 * (n - 1))} for n in range(3)]
    (loop,) = rows_of(
        "int_goals__loop_settings",
        outcome_errors=past,
        stg_study__closed_loops=[{"series": "a", **given}],
        int_goals__posteriors=[{"series": "a", "model": "state_space", "usual_u_msy": u_msy}],
        int_goals__loop_rules=[],
    )
    return loop


def test_a_given_outcome_error_omits_a_managed_stocks_bias():
    (loop,) = rows_of(
        "int_goals__loop_settings",
        outcome_errors=[],
        stg_study__closed_loops=[{"series": "a", "outcome_error": 0.2}],
        int_goals__posteriors=[],
        int_goals__loop_rules=[{"series": "a", "forecast_error": 0.3, "outcome_bias": 0.33}],
    )
    rows = rows_of("chk_goals__closed_loops", int_goals__loop_settings=[loop])
    assert fires_once(rows, "loop_bias_unused.outcome", bias="0.33")


@pytest.mark.parametrize(("given", "is_warned"), [({}, True), ({"forecast_bias": 0}, False)])
def test_a_given_error_omits_the_measured_bias(given, is_warned):
    loop = loop_settings(bias=0.5, forecast_error=0.3, outcome_error=0.2, **given)
    rows = rows_of("chk_goals__closed_loops", int_goals__loop_settings=[loop])
    assert fires_once(rows, "loop_bias_unused", bias="0.50") == is_warned


@pytest.mark.parametrize(
    ("u_msy", "bias", "outcome_error"),
    [(0.72, 0.5, None), (0.42, 0.5, None), (0.6, -0.1, None), (0.6, 0.5, 0.15)],
)
def test_divided_errors_give_a_goal_the_error_of_past_escapements(u_msy, bias, outcome_error):
    loop = loop_settings(bias, u_msy, outcome_error=outcome_error)
    z = np.random.default_rng(1).standard_normal((2, 100_000))
    forecast = np.exp(loop["forecast_bias"] + loop["forecast_error"] * z[0])  # of a run of 1
    planned = escapement_plan(goal=1 - u_msy, cap=0.99)(forecast)
    realized = realized_rates(planned, (loop["outcome_bias"] or 0) + loop["outcome_error"] * z[1])
    error = np.log(forecast * (1 - planned) / (1 - realized))
    assert (error.mean(), error.std()) == pytest.approx((bias, 0.3), abs=0.005)
    assert loop["outcome_error"] > 0.1


def test_the_same_seed_gives_the_same_fit_whatever_else_the_study_has(fitted, tmp_path):
    alone = {
        "replicates": 50,
        "escapement_goal": {"production": {"whole": {"runs": "runs.csv", "closed_loop": {}}}},
    }
    folder = write_yaml(tmp_path, alone, runs=RUNS[::-1])
    tables = built(folder, "spawner_recruit_fits", "chk_goals__closed_loops")
    assert fit(tables, "whole")["s_msy_upper"] == fit(fitted, "whole")["s_msy_upper"]
    assert tables.rejects("loop_without_error", kind="forecast")


def test_a_fit_with_two_years_of_ages_and_mixed_units_is_not_sound(tmp_path):
    rows = changed(lambda row: {} if row["year"] > 1983 else dict.fromkeys(AGES), RUNS[:16])
    rows = changed(lambda row: {"harvest": 2 + row["harvest"] // 1000}, rows)
    found = fit(built(study(tmp_path, rows), "spawner_recruit_fits"), "a")
    assert found["quality"] != "sound"
    assert says(found["reason"], "fit_few_ages", years=2)
    assert says(found["reason"], "fit_doubtful_input")


@pytest.mark.parametrize(
    ("change", "named"),
    [({"escapement_cv": -0.1}, "escapement_cv has `-0.1`"), ({"harvest_cv": 20}, "from 0 to 3")],
)
def test_a_cv_out_of_range_is_rejected_as_it_is_read(tmp_path, change, named):
    assert named in refusal(study(tmp_path, changed(lambda row: change)))


@pytest.mark.parametrize(
    ("rows", "check_id", "values"),
    [
        (
            changed(lambda row: {"harvest_cv": None} if row["year"] == 1971 else {}),
            "run_without_cv",
            {"at": "runs.csv, row 3", "column": "harvest", "years": 1971},
        ),
        (changed(lambda row: {age: row[age] / 100 for age in AGES}), "run_age_shares", {}),
        (changed(lambda row: dict.fromkeys(AGES)), "run_without_ages", {}),
        (
            changed(lambda row: {"age_3": "few"}),
            "run_value.age",
            {"column": "age_3", "value": "few"},
        ),
        (changed(lambda row: {"age_1.3": 4}), "run_age_column", {"column": "age_1.3"}),
        (RUNS[:7], "run_too_short", {"escapements": 7}),
        (
            changed(lambda row: {"escapement": 0} if row["year"] == 1980 else {}),
            "run_zero",
            {"years": 1980},
        ),
        (
            changed(lambda row: {"harvest": row["harvest"] / 1000}),
            "run_units",
            {"column": "harvest"},
        ),
        (
            changed(
                lambda row: {"escapement": row["escapement"] / 1000} if row["year"] < 1975 else {}
            ),
            "run_units",
            {"column": "escapement", "years": "1970-1974"},
        ),
        (changed(lambda row: {"index_a": 4}), "run_without_cv", {"column": "index_a"}),
        (
            changed(lambda row: {"index_a": 4, "index_a_cv": 3.5}),
            "run_value",
            {"column": "index_a_cv", "value": 3.5},
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_runs_get_a_clear_error(tmp_path, rows, check_id, values):
    assert built(study(tmp_path, rows), "chk_goals__runs").rejects(check_id, **values)


def test_whole_thousands_are_a_warning_and_closed_years_are_not(tmp_path):
    closed = changed(lambda row: {"harvest": row["year"] % 3} if row["year"] > 2010 else {})
    assert not built(study(tmp_path, closed), "chk_goals__runs").problems("warning")
    rounded = changed(lambda row: {"harvest": round(row["harvest"] / 1000)})
    tables = built(study(tmp_path, rounded), "chk_goals__runs", "int_goals__quality")
    assert tables.warns("run_units", column="harvest")
    assert tables.one("select quality from int_goals__quality") == "doubtful"


def test_a_natural_origin_series_carries_its_error_from_the_tags_to_the_goal(demo_folder):
    keys = {"spawner_cv": 0.2, "closed_loop": {"forecast_error": 0.3, "outcome_error": 0.1}}
    changes = {
        "escapement_goal": {"production": {"wild": {"natural_origin": "simulated_wild", **keys}}},
        "management": {},
        "forecast.cap_rule": None,
    }
    query = """
        select count(*) as broods, any_value(years.quality) as quality,
            (select count(*) from goal_projections) as futures,
            avg(ln(years.recruits_upper / years.recruits_lower) / ln(given.recruits_upper / given.recruits_lower))
                as width,
            max(abs(ln(years.recruits / given.recruits))) as shift,
            bool_and(observed_spawners = parent_spawners) as is_counted
        from spawner_recruit_years as years join natural_recruits as given on year = brood_year
        where model = 'state_space' and given.recruits is not null and parent_spawners is not null
    """
    with pytest.warns(UserWarning, match="cautions"):
        (found,) = salmon_warehouse.estimate(demo_folder, query, changes=changes).to_dict("records")
    assert found["broods"] == 10 and found["quality"] == "doubtful"
    assert found["is_counted"] and found["futures"] > 0
    assert 0.8 < found["width"] < 1.05 and found["shift"] < 0.15


def test_a_blank_age_beside_counted_ones_is_a_warning(tmp_path):
    rows = changed(lambda row: {"age_5": None} if row["year"] == 1975 else {})
    tables = built(study(tmp_path, rows), "chk_goals__runs")
    assert tables.warns("run_blank_ages", column="age_5", years=1975)


def true_s_msy(log_alpha):
    return (1 - lambertw(np.exp(1 - log_alpha)).real) / 1e-4


def test_jacks_and_a_covariate_from_the_fit_to_the_closed_loop(tmp_path):
    stock = RickerStock(
        ages={3: 0.4, 4: 0.4, 5: 0.2},
        log_alpha=2,
        sigma=0.15,
        escapement_cv=0.05,
        first_spawner_age=4,
        flow_effect=0.4,
    )
    keys = {"first_spawner_age": 4, "covariate": "Flow", "covariate_at": {"Flow": 9}}
    loop = {"rates": [0.3], "forecast_error": 0.2, "outcome_error": 0.1}
    folder = study(
        tmp_path, stock.runs(range(1960, 2020), np.random.default_rng(1)), closed_loop=loop, **keys
    )
    tables = built(folder, "spawner_recruit_fits", "spawner_recruit_effects", "goal_projections")
    at_low_flow = 2 - 0.4 + np.log(0.6)
    for model in ("ricker", "state_space"):
        found = fit(tables, "a", model)
        assert found["s_msy"] == pytest.approx(true_s_msy(at_low_flow), rel=0.1)
        assert found["log_alpha"] == pytest.approx(2 - 10 * 0.4, abs=0.6)
        effect = tables.one("select effect from spawner_recruit_effects where model = ?", model)
        assert effect == found["covariate_effect"] == pytest.approx(0.4, abs=0.05)
    query = "select spawners_median from goal_projections where planned_rate = 0.3 and first_year = 11 and scenario = ?"
    for scenario, log_alpha in (
        ("stated_covariates", at_low_flow),
        ("baseline", at_low_flow + 0.4),
    ):
        assert tables.one(query, scenario) == pytest.approx(
            (log_alpha + np.log(0.7)) / 1e-4, rel=0.1
        )


def test_the_loop_takes_the_covariates_of_the_latest_broods(tmp_path):
    rows = RickerStock(flow_effect=0.4).runs(range(1990, 2020), np.random.default_rng(1))
    outcomes = [{"year": 2000 + k, "preseason": 80 + 15 * k, "postseason": 100} for k in range(4)]

    def projected(name, flow, **keys):
        latest = [row | {"flow": flow} if row["year"] > 2016 else row for row in rows]
        series = {"runs": {"path": "runs.csv", "ignore": "true_escapement"}, "covariate": "flow"}
        series |= {"closed_loop": {"rates": [0.3], "goals": [4000]}, **keys}
        goal = {"production": {"a": series}, "outcome_error": "outcomes.csv"}
        folder = write_yaml(
            tmp_path / name, {"escapement_goal": goal}, runs=latest, outcomes=outcomes
        )
        return built(folder, "goal_projections").record(
            "select harvest_median, share_below_s_gen, probability_rebuilt, msst, outcome_error from goal_projections "
            "where scenario = 'baseline' and planned_rate = 0.3 and first_year = 1"
        )

    dry = projected("dry", flow=8)
    assert projected("wet", flow=12)["harvest_median"] > 1.5 * dry["harvest_median"]
    assert projected("stated", flow=8, covariate_at={"flow": 6}) == pytest.approx(dry, rel=0.03)


def test_an_index_counts_the_spawners_and_not_the_jacks(tmp_path):
    stock = RickerStock(ages={3: 0.3, 4: 0.5, 5: 0.2}, first_spawner_age=4, escapement_cv=0.05)
    rows = stock.runs(range(1990, 2020), np.random.default_rng(1))
    adults = {row["year"]: row["true_escapement"] * (1 - row["age_3"] / 100) for row in rows}
    for row in rows:
        row |= {"index_redds": adults[row["year"]] / 3, "index_redds_cv": 0.05}
        row["escapement"] = row["escapement"] if row["year"] > 2011 else None
    tables = built(study(tmp_path, rows, first_spawner_age=4), "spawner_recruit_years")
    found = tables.rows(
        "select year, spawners from spawner_recruit_years where model = 'state_space'"
    )
    assert max(abs(spawners / adults[year] - 1) for year, spawners in found) < 0.12
