import numpy as np
import pytest
from scipy import optimize
from scipy.stats import linregress

from salmon_methods.surveys import mark_recapture
from salmon_methods.surveys.scale_ages import adjusted_composition
from salmon_warehouse.simulation import river
from support.running import built
from support.studies import brood, release, stock, write_rows, write_study, write_yaml


def simulated_histories(random, arrivals, capture=0.4, survival=0.7):
    """Carcasses arrive evenly through each interval. Half of those recaptured are chopped."""
    histories = []
    for first, count in enumerate(arrivals):
        for exposure in random.uniform(size=count):
            history, is_there = [0] * len(arrivals), random.uniform() < survival**exposure
            for period in range(first, len(arrivals)):
                if is_there and random.uniform() < capture:
                    history[period] = 2 if any(history) and random.uniform() < 0.5 else 1
                is_there = is_there and history[period] != 2 and random.uniform() < survival
            histories += [history] if any(history) else []
    return histories


def history_rows(histories):
    return [
        {"tag": number, **dict(enumerate(history, 1))} for number, history in enumerate(histories)
    ]


@pytest.fixture(scope="module")
def surveys(tmp_path_factory):
    tables = {
        "large": history_rows(
            simulated_histories(np.random.default_rng(3), [0, 2000, 4000, 3000, 1000, 0, 0])
        ),
        "none": history_rows([[1, 0, 0], [0, 1, 0]]),
        "odd": history_rows([[1, 1, 0, 0], [0, 2, 1, 0], [1, 0, 1, 2], [0, 1, 0, 0]]),
    }
    sections = {
        "replicates": 100,
        "carcass_surveys": {name: {"histories": f"{name}.csv"} for name in tables},
        "hatchery_origin": {
            2020: {
                "survey": "large",
                "tags": "tags.csv",
                "fresh_carcasses": 100,
                "fresh_hatchery_carcasses": 10,
                "nonfresh_carcasses": 50,
            }
        },
    }
    tags = [
        {"tag_code": "060001", "survey_tags": 8, "T/C": 150, "NT/C": 50, "T/NC": 50, "NT/NC": 0}
    ]
    study = write_yaml(tmp_path_factory.mktemp("surveys"), sections, tags=tags, **tables)
    return built(study, "hatchery_origin_escapement", "carcass_tag_expansions", "carcass_periods")


def test_the_open_population_estimates_find_a_simulated_escapement(surveys):
    found = {
        row["method"]: row
        for row in surveys.records("from carcass_escapement where survey = 'large'")
    }
    for method in ("cjs", "jolly_seber"):
        assert found[method]["escapement_lower"] < 10_000 < found[method]["escapement_upper"]
        assert found[method]["escapement"] == pytest.approx(10_000, rel=0.05)
    assert [found["cjs"]["capture_probability"], found["cjs"]["survival"]] == pytest.approx(
        [0.4, 0.7], abs=0.02
    )


def test_schaefer_on_a_worked_example():
    histories = np.array(
        [[1, 2, 0], [1, 0, 2], [1, 0, 0], [0, 1, 2], [0, 1, 0], [0, 2, 0], [0, 0, 2]]
    )
    survey = mark_recapture.summarize(histories, np.array([[4, 1, 5, 5, 15, 16, 24]]))
    # Releases of 10 and 20 gave 5 recaptures each. The catches of 40 and 30 held 4 and 6.
    expected = 4 * (10 / 5) * (40 / 4) + 1 * (10 / 5) * (30 / 6) + 5 * (20 / 5) * (30 / 6) - 20
    assert mark_recapture.schaefer(survey).escapement == pytest.approx([expected])


def test_no_recaptures_give_a_null_with_its_reason(surveys):
    rows = surveys.rows("select escapement, reason from carcass_escapement where survey = 'none'")
    assert rows == [(None, "no tagged carcass was recaptured")] * 3


def test_a_sighting_after_a_chop_is_reported(surveys):
    assert surveys.warns("seen_after_chop", "odd.csv, row 3", chopped_in=2)


def test_a_survey_estimate_gives_the_hatchery_origin_total_and_tag_expansions(surveys):
    total = surveys.one(
        "select escapement from carcass_escapement where survey = 'large' and method = 'cjs'"
    )
    hatchery_fish = surveys.one("select hatchery_origin_fish from hatchery_origin_escapement")
    assert hatchery_fish == pytest.approx(total * 0.1 / 0.8)
    # Of every 250 juveniles, 150 were tagged and clipped.
    expanded = surveys.one("select sum(estimated_number) * 250 / 150 from carcass_tag_expansions")
    assert expanded == pytest.approx(hatchery_fish)


def test_tag_expansions_feed_a_reconstruction_for_their_year_alone(surveys, tmp_path):
    expansions = surveys.records("from carcass_tag_expansions")
    write_rows(tmp_path / "survey.csv", expansions)
    replaced = {"fisheries": [54], "path": "survey.csv", "run_years": [2020, 2020]}
    stocks = {
        "fall": stock(brood_years=[2017, 2017], data_through=2025, replace_recoveries=replaced)
    }
    study = write_study(tmp_path, brood(2017), [release(brood_year=2017)], stocks)
    spawners = built(study, "cohort_rates").column(
        "select spawners from cohort_rates where age in (3, 4)"
    )
    assert spawners == pytest.approx(
        [2 * sum(row["estimated_number"] for row in expansions), 2 * 3 * 5.5]
    )


def test_faults_in_histories_are_named(tmp_path):
    surveys = {
        "a": {"histories": "a.csv", "chops": "chops.csv"},
        "b": {"histories": "b.csv", "period_lengths": [1, 1, 1]},
    }
    study = write_yaml(
        tmp_path,
        {"carcass_surveys": surveys},
        a=history_rows([[1, 3, 0]]),
        b=history_rows([[1, 1, 0]]),
        chops=history_rows([[5, 6, 7, 8]]),
    )
    tables = built(study, "checks")
    assert tables.rejects("unreadable_history", "a.csv, row 2", column=2, value=3)
    assert tables.rejects("periods_differ", survey="a")
    for file, periods in (("a.csv", 3), ("chops.csv", 4)):
        assert tables.rejects("periods_differ.file", file=file, periods=periods)
    assert tables.rejects("periods_differ.lengths", survey="b", count=2)


def test_summaries_of_carcass_records(tmp_path):
    def carcass(day, fin, sex, length, status="", tag="", condition="fresh", mile=298.5):
        return {
            "date": f"2003-07-{day:02}", "adipose_fin": fin, "sex": sex, "fork_length": length,
            "spawn_status": status, "tag_code": tag, "condition": condition, "river_mile": mile,
        }  # fmt: skip

    records = [
        carcass(1, "present", "F", 570, "spawned"),
        carcass(2, "present", "F", 700, "partially spawned", mile=299),
        carcass(2, "present", "F", 800, "unknown"),
        carcass(2, "present", "M", 650),
        carcass(3, "present", "M", 900, condition="non-fresh"),
        carcass(4, "absent", "F", 720, "spawned", "060001"),
        carcass(4, "unknown", "M", 760, tag="060001"),
        carcass(5, "absent", "M", 740, tag="060001", condition="non-fresh"),
        carcass(5, "absent", "F", 740, "unspawned", "070001"),
    ]
    series = {
        "path": "records.csv",
        "stock": "fall",
        "age_2_max_length": {2003: {"female": 570, "male": 670}},
    }
    write_rows(tmp_path / "records.csv", records)
    releases = [release(), release("060002"), release("070001", run=1)]
    study = write_study(tmp_path, releases=releases, study={"carcass_records": {"river": series}})
    tables = built(
        study, "carcass_summary", "carcass_ages", "carcass_river_miles", "carcass_return_rates"
    )

    assert tables.rows(
        "select origin, carcasses, females_per_male, prespawn_mortality_rate, day(peak_date) from carcass_summary"
    ) == [("hatchery", 2, 1, 0, 4), ("natural", 4, 3, 0.5, 2)]
    assert tables.rows(
        "select origin, age_class, share, mean_length from carcass_ages where sex = 'all'"
    ) == [
        ("hatchery", "3", 1, 740),
        ("natural", "2", 0.5, 610),
        ("natural", "3+", 0.5, 750),
    ]
    natural = "where origin = 'natural'"
    assert tables.column(f"select cumulative_share from carcass_timing {natural}") == [1 / 3, 1]
    assert tables.rows(f"select river_mile, carcasses from carcass_river_miles {natural}") == [
        (298, 2),
        (299, 1),
    ]
    assert tables.one(
        "select tag_codes_released, tag_codes_returned, return_rate, is_final from carcass_return_rates"
    ) == (2, 1, 3 / 20_000, False)


READING = np.array([[0.9, 0.1, 0.0], [0.05, 0.8, 0.15], [0.0, 0.3, 0.7]])
COMPOSITION = {2003: [0.1, 0.8, 0.1], 2004: [0.2, 0.3, 0.5], 2006: [0.2, 0.5, 0.3]}


def test_the_adjustment_is_the_maximum_likelihood_on_an_edge_too():
    reads = np.array([20.0, 78, 2])
    (ours,) = adjusted_composition(reads[None], READING[None] * 100)
    theirs = optimize.minimize(
        lambda shares: -reads @ np.log(shares @ READING + 1e-300),
        np.full(3, 1 / 3),
        bounds=[(0, 1)] * 3,
        constraints={"type": "eq", "fun": lambda shares: shares.sum() - 1},
        tol=1e-12,
    )
    assert ours[2] == 0
    np.testing.assert_allclose(ours, theirs.x, atol=1e-5)


@pytest.fixture(scope="module")
def scales(tmp_path_factory):
    random, reads = np.random.default_rng(11), []
    for year, composition in COMPOSITION.items():
        for age, count in zip((2, 3, 4), random.multinomial(4000, composition), strict=True):
            for known, number in ((0, count), (age, 0 if (year, age) == (2006, 4) else 1500)):
                read_ages = random.choice([2, 3, 4], number, p=READING[age - 2])
                reads += [{"Year": year, "Age": known, "Readage": read} for read in read_ages]
    folder = tmp_path_factory.mktemp("scales")
    write_rows(folder / "reads.csv", reads)
    write_rows(
        folder / "blind.csv", [{"year": 2003, "known_age": age, "read_age": 3} for age in (2, 3, 4)]
    )
    write_rows(
        folder / "runs.csv", [{"year": year, "escapement": 1000} for year in range(2003, 2007)]
    )
    write_rows(folder / "index.csv", [{"year": 2003, "value": 50}])
    both = {"reads": "reads.csv", "escapement": "runs.csv"}
    sections = {
        "outside_series": {"index": {"path": "index.csv", "years_after_brood": 3, "scale": 0.01}},
        "scale_ages": {
            "outside": both | {"impact_rate": {"outside_series": "index"}},
            "own": both | {"impact_rate": {"stock": "fall"}},
            "blind": both | {"validation": "blind.csv"},
        },
    }
    return built(
        write_study(folder, study=sections),
        "scale_compositions",
        "scale_maturation",
        "scale_validation",
    )


def composition(scales, method, year, column="share", series="own"):
    return scales.column(
        f"select {column} from scale_compositions where series = ? and method = ? and run_year = ? order by age",
        *(series, method, year),
    )


def test_the_adjustment_recovers_a_known_composition_that_raw_reads_miss(scales):
    for year in (2003, 2004):
        assert composition(scales, "raw", year) != pytest.approx(COMPOSITION[year], abs=0.05)
        for method in ("pooled", "annual"):
            assert composition(scales, method, year) == pytest.approx(COMPOSITION[year], abs=0.03)
    assert (
        composition(scales, "pooled", 2004, "share_lower < share and share < share_upper")
        == [True] * 3
    )
    assert scales.one(
        "select probability from scale_validation "
        "where series = 'own' and run_year is null and known_age = 4 and read_age = 3"
    ) == pytest.approx(0.3, abs=0.02)


@pytest.mark.parametrize(
    ("series", "method", "year", "reason"),
    [
        ("own", "raw", 2005, "no scales were read"),
        ("own", "annual", 2006, "the validation matrix has no scale of known age 4"),
        ("blind", "pooled", 2003, "the validation matrix is singular"),
    ],
)
def test_a_composition_that_cannot_be_had_is_null_with_its_reason(
    scales, series, method, year, reason
):
    assert composition(scales, method, year, "(share, reason)", series) == [(None, reason)] * 3


def test_maturation_borrows_its_impact_rate(scales):
    age_3, age_4 = (
        composition(scales, "pooled", 2003, "escapement")[1],
        composition(scales, "pooled", 2004, "escapement")[2],
    )
    query = "select maturation_rate, reason from scale_maturation "
    query += "where series = ? and method = 'pooled' and brood_year = ?"
    own_rate = scales.one("select impact_rate from cohort_rates where age = 4")
    for series, rate in (("outside", 0.5), ("own", own_rate)):
        assert scales.one(query, series, 2000) == (
            pytest.approx(age_3 / (age_3 + age_4 / ((1 - rate) * 0.8))),
            None,
        )
    assert scales.one(query, "own", 2001) == (None, "2005: no scales were read")


def conditions_study(folder, rows):
    return write_yaml(folder, {"survey_conditions": {"river": "conditions.csv"}}, conditions=rows)


def test_survey_conditions_are_regressed_on_the_years_that_have_them(tmp_path):
    rows = river.survey_conditions(range(2001, 2013), np.random.default_rng(1))
    given = [row | {"note": "turbid"} for row in rows] + [
        {"year": 2013, "carcasses": 5, "run_size": 9}
    ]
    tables = built(conditions_study(tmp_path, given), "survey_conditions", "checks")
    fit = linregress(
        [row["secchi_depth"] for row in rows], [row["carcasses"] / row["run_size"] for row in rows]
    )
    slope, lower, upper, r_squared = tables.one(
        "select distinct slope, slope_lower, slope_upper, r_squared from survey_conditions"
    )
    assert (slope, upper, r_squared) == pytest.approx(
        (fit.slope, fit.slope + 2.228 * fit.stderr, fit.rvalue**2), rel=1e-4
    )
    assert lower < 0.03 < upper
    assert tables.warns("survey_year_excluded", years=2013)


@pytest.mark.parametrize(
    ("rows", "check_id", "values"),
    [
        (
            [{"year": 2001, "secchi": 5, "carcasses": 9, "run_size": 5}],
            "survey_condition.share",
            {},
        ),
        ([{"year": 2001, "secchi": 5}], "survey_condition.none", {}),
        (
            [
                {"year": 2001 + n, "secchi": depth, "observed_share": 0.4}
                for n, depth in enumerate([5, "murky"])
            ],
            "survey_condition",
            {"value": "murky"},
        ),
    ],
)
def test_bad_survey_conditions(tmp_path, rows, check_id, values):
    assert built(conditions_study(tmp_path, rows), "checks").rejects(check_id, **values)
