"""One simulated run table in every supported form, and the columns that must not be dropped in silence."""

import numpy as np
import pytest

from salmon_warehouse.simulation.runs import RickerStock
from support.running import built, check, refusal
from support.studies import write_yaml

RUNS = [
    {name: value for name, value in row.items() if name != "true_escapement"}
    for row in RickerStock(harvest_cv=0.02).runs(range(2000, 2016), np.random.default_rng(3))
]
AGES = ("age_3", "age_4", "age_5")
COUNTS = [{name: row[name] for name in row if name not in AGES} for row in RUNS]
LONG = [
    {"year": row["year"], "age": age, "fish": row[f"age_{age}"]}
    for row in RUNS
    for age in (3, 4, 5)
]
_READ = """
    select year, age, round(sampled, 6), escapement, round(escapement_cv, 6), harvest, round(harvest_cv, 6)
    from int_goals__run_ages join int_goals__run_years using (series, year) order by all
"""


def study(folder, rows=RUNS, series=None, more=None, **keys):
    """`more` is the rows of a second file."""
    runs = [{"path": "runs.csv", **keys}, *(["more.csv"] if more else [])]
    production = {"a": {"runs": runs, **(series or {})}}
    files = {"runs": rows} | ({"more": more} if more else {})
    return write_yaml(folder, {"escapement_goal": {"production": production}}, **files)


def checked(*arguments, **keys):
    return built(study(*arguments, **keys), "chk_goals__runs", "stg_inputs__notes")


def with_ages(ages_of):
    return [counts | ages_of(row) for counts, row in zip(COUNTS, RUNS, strict=True)]


def with_run(without):
    """The run's CV is such that it implies the one that is taken away."""
    rows = []
    for row in RUNS:
        run = row["escapement"] + row["harvest"]
        of_escapement, of_harvest = (
            (row[name] * row[f"{name}_cv"]) ** 2 for name in ("escapement", "harvest")
        )
        variance = of_escapement + (of_harvest if without == "harvest" else -of_harvest)
        kept = {name: value for name, value in row.items() if not name.startswith(without)}
        rows.append(kept | {"run": run, "run_cv": variance**0.5 / run})
    return rows


FORMS = {
    "European ages": (
        with_ages(
            lambda row: (
                {"a1.1": row["age_3"], "a1.2": row["age_4"] - 1, "a2.1": 1}
                | {"a1.3": row["age_5"], "a2.2": None}
            )
        ),
        {"age_notation": "european"},
    ),
    "Gilbert-Rich ages": (
        with_ages(lambda row: {f"Age {age}₂": row[f"age_{age}"] for age in (3, 4, 5)}),
        {"age_notation": "gilbert_rich"},
    ),
    "bare ages": (with_ages(lambda row: {age[-1]: row[age] for age in AGES}), {}),
    "named ages": (
        with_ages(
            lambda row: {"young": row["age_3"], "age 4": row["age_4"], "5": row["age_5"], "6": 0}
        ),
        {"columns": {"age_3": "young", "age_5": ["5", "6"]}},
    ),
    "shares": (
        with_ages(lambda row: {age: row[age] / 100 for age in AGES}),
        {"constants": {"age_sample_size": 100}},
    ),
    "estimated fish": (
        with_ages(lambda row: {age: row[age] * 317 for age in AGES} | {"n": 100}),
        {"columns": {"age_sample_size": "n"}},
    ),
    "thousands": (
        [row | {name: row[name] / 1000 for name in ("escapement", "harvest")} for row in RUNS],
        {"scale": 1000},
    ),
    "ages in rows of their own file": (COUNTS, {"more": LONG}),
    "ages in rows beside the counts": ([COUNTS[row["year"] - 2000] | row for row in LONG], {}),
    "run for harvest": (with_run("harvest"), {}),
    "run for escapement": (with_run("escapement"), {}),
    "a run that is a season": ([row | {"Run": "Fall"} for row in RUNS], {}),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_table(tmp_path, form):
    expected = checked(tmp_path).rows(_READ)
    rows, keys = FORMS[form]
    tables = checked(tmp_path, rows, **keys)
    assert tables.rows(_READ) == expected
    assert not tables.problems("error") + tables.problems("warning")
    assert not tables.rows("from stg_inputs__notes")


@pytest.mark.parametrize(
    ("columns", "keys"),
    [
        ({"index.air": 7, "Index Air CV": 0.2}, {}),
        ({"Index (air)": 7, "Index (air) CV": 0.2}, {}),
        ({"air_index": 7, "air_index_cv": 0.2}, {}),
        ({"Plane": 7}, {"columns": {"index_air": "Plane"}, "constants": {"index_air_cv": 0.2}}),
    ],
)
def test_an_index_under_any_heading(tmp_path, columns, keys):
    tables = checked(tmp_path, [row | columns for row in RUNS], **keys)
    query = "select distinct name, number, cv from int_goals__run_cells where kind = 'index'"
    assert tables.one(query) == ("index_air", 7, 0.2)


@pytest.mark.parametrize(
    "column",
    [
        {"PDO index": 0.3},
        {"Depth": "8.2 ft"},
        {"By-catch": 40},
        {"6 yr": 3},
        *(
            {"Sport": text}
            for text in ("(1247)", "1247 (124)", "1247 ± 124", "1247 a/ b/", "1247-1300")
        ),
    ],
    ids=str,
)
def test_a_column_of_numbers_that_nothing_reads(tmp_path, column):
    (heading,) = column
    rows = [row | (column if row["year"] > 2010 else {heading: "--"}) for row in RUNS]
    found = check(study(tmp_path, rows))
    assert found.headings[0]["headings_unused"] == [heading]
    assert heading in "".join(found.warnings)
    assert not check(study(tmp_path, rows, ignore=heading)).warnings


@pytest.mark.parametrize("heading", ["Harvest %", "Harvest (%)", "% harvest"])
def test_a_percentage_is_not_read_as_fish(tmp_path, heading):
    rows = [row | {heading: 40} for row in with_run(without="harvest")]
    assert check(study(tmp_path, rows)).headings[0]["headings_unused"] == [heading]
    harvests = checked(tmp_path, rows).column(
        "select harvest from int_goals__run_years order by year"
    )
    assert harvests == [row["harvest"] for row in RUNS]


def test_an_age_that_a_brood_tables_sum_omits(tmp_path):
    rows = [
        {"brood_year": 2000 + n, "spawners": 900, "3": 700, "4": 800, "5": 90} for n in range(9)
    ]
    series = {"spawner_recruit": {"path": "broods.csv", "columns": {"recruits": ["3", "4"]}}}
    found = check(
        write_yaml(tmp_path, {"escapement_goal": {"production": {"a": series}}}, broods=rows)
    )
    assert "are not used: 5." in "".join(found.warnings)


def changed(year, **values):
    return [
        row | dict.fromkeys(values.keys() - row.keys()) | (values if row["year"] == year else {})
        for row in RUNS
    ]


@pytest.mark.parametrize(
    ("keys", "check_id", "values"),
    [
        ({"more": [{"year": 2003, "harvest": 5}]}, "run_contradicted", {"columns": "harvest"}),
        ({"series": {"first_spawner_age": 3}}, "run_without_spawners", {"age": 3}),
        ({"rows": COUNTS, "more": [*LONG, LONG[0]]}, "run_ages_added", {"years": 2000}),
        (
            {"rows": changed(2000, age_sample_size=50)},
            "run_without_sample_size",
            {"years": "2001-2015"},
        ),
        ({"rows": changed(2003, run=9.5, harvest=None)}, "run_below_escapement", {"years": 2003}),
        ({"rows": changed(2003, run=99_000)}, "run_not_the_sum", {"years": 2003}),
        (
            {"rows": changed(2003, run=9000, escapement=None, harvest=None)},
            "run_alone",
            {"years": 2003},
        ),
        (
            {"rows": changed(2003, flow=1), "series": {"covariate": "Flow"}},
            "run_covariate_assumed",
            {"years": "2000-2002, 2004-2012"},
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_check(tmp_path, keys, check_id, values):
    tables = checked(tmp_path, **keys)
    assert tables.rejects(check_id, **values) or tables.warns(check_id, **values)


def test_a_heading_that_the_file_lacks(tmp_path):
    assert "no column `Plane`" in refusal(study(tmp_path, columns={"index_air": "Plane"}))


@pytest.mark.parametrize("harvest", [0, 0.001, 1])
def test_a_closure_however_it_is_entered(tmp_path, harvest):
    rows = [row | {"harvest": harvest} if row["year"] > 2005 else row for row in RUNS]
    tables = checked(tmp_path, rows)
    assert tables.one("select count_if(is_closed) from int_goals__run_years") == 10
    assert not tables.problems("error") + tables.problems("warning")


@pytest.mark.parametrize(
    ("depths", "read"), [(("8.2 ft", "9 ft"), [8.2, 9]), (("8.2 ft", "3 m"), [None, None])]
)
def test_a_survey_condition_with_units(tmp_path, depths, read):
    rows = [
        {"year": 2000 + n, "observed_share": 0.3, "depth": depth, "water": "clear"}
        for n, depth in enumerate(depths)
    ]
    tables = built(
        write_yaml(tmp_path, {"survey_conditions": {"a": "c.csv"}}, c=rows),
        "chk_surveys__conditions",
    )
    query = "select value from int_surveys__conditions where condition = 'depth' order by run_year"
    assert tables.column(query) == read
    assert tables.rejects("survey_condition", value="3 m") == (read[0] is None)
    assert tables.warns("survey_condition_unused", columns="water")


def test_no_column_of_years_is_a_component(tmp_path):
    rows = [
        {"year": year, "Report Year": 2020, "Brood Yr": (year - 3) % 100, "Cohort": year - 4}
        | {"Alder": 2000, "3 yr olds": 700}
        for year in range(2000, 2008)
    ]
    study = write_yaml(tmp_path, {"escapement_goal": {"escapement": "e.csv"}}, e=rows)
    query = "select distinct component from escapement_counts order by 1"
    assert built(study, "escapement_counts").column(query) == ["3 yr olds", "Alder"]


def test_row_numbers_are_no_age(tmp_path):
    rows = with_ages(
        lambda row: {"X1": row["year"] - 1999} | {f"x{age[-1]}": row[age] for age in AGES}
    )
    assert checked(tmp_path, rows).column(
        "select distinct age from int_goals__run_ages order by 1"
    ) == [3, 4, 5]


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"Age .2": 4}, "may be an ocean age"),
        ({"Age-.2": 4}, "may be an ocean age"),
        ({"index air": 4, "air index": 5, "index air cv": 0.1}, "several headings"),
    ],
)
def test_an_ambiguous_heading_is_rejected(tmp_path, columns, words):
    assert words in refusal(study(tmp_path, [row | columns for row in RUNS]))


def test_a_last_count_of_0_would_start_the_closed_loop(tmp_path):
    rows = [{"brood_year": 2000 + n, "spawners": 900, "recruits": 2000} for n in range(9)]
    rows.append({"brood_year": 2009, "spawners": 0, "recruits": None})
    series = {
        "spawner_recruit": "b.csv",
        "recruits": "adults",
        "spawner_cv": 0.1,
        "closed_loop": {"ages": {4: 1}},
    }
    folder = write_yaml(tmp_path, {"escapement_goal": {"production": {"a": series}}}, b=rows)
    assert built(folder, "chk_goals__runs").warns("latest_spawners_tiny", years=2009)


def quality(tables):
    return tables.one("select quality from int_goals__quality")


@pytest.mark.parametrize(("blank", "grade"), [([2003], "sound"), ([2003, 2004], "doubtful")])
def test_years_without_a_harvest(tmp_path, blank, grade):
    rows = RickerStock().runs(range(2000, 2030), np.random.default_rng(3))
    rows = [row | {"harvest": None} if row["year"] in blank else row for row in rows]
    folder = study(tmp_path, rows, ignore="true_escapement")
    tables = built(folder, "chk_goals__runs", "int_goals__quality")
    assert tables.warns("run_count_missing.harvest", years="-".join(map(str, blank)))
    assert tables.warns("run_lacks_harvests") == (grade == "doubtful")
    assert quality(tables) == grade


def test_a_blank_part_of_a_sum_is_a_missing_count(tmp_path):
    rows = [row | {"creek": None if row["year"] == 2002 else 5} for row in RUNS]
    tables = checked(tmp_path, rows, columns={"escapement": ["escapement", "creek"]})
    assert tables.warns("run_count_missing", years=2002)


def test_a_blank_age_in_long_form(tmp_path):
    ages = [row | {"fish": None} if (row["year"], row["age"]) == (2004, 5) else row for row in LONG]
    assert checked(tmp_path, COUNTS, more=ages).warns("run_blank_ages", column="age_5", years=2004)


def test_a_run_table_with_more_recruits_than_any_salmon(tmp_path):
    rows = [row | {"escapement": row["escapement"] // 75} for row in RUNS]
    assert checked(tmp_path, rows).warns("brood_units", series="a")


def test_only_the_file_of_parts_needs_sum_rows(tmp_path):
    others = [{name: row[name] for name in row if name != "harvest"} for row in RUNS]
    parts = [
        {"year": row["year"], "gear": gear, "harvest": fish}
        for row in RUNS
        for gear, fish in (("net", row["harvest"] - 7), ("sport", 7))
    ]
    runs = ["others.csv", {"path": "parts.csv", "sum_rows": True}]
    goal = {"production": {"a": {"runs": runs}}}
    folder = write_yaml(tmp_path, {"escapement_goal": goal}, others=others, parts=parts)
    harvests = built(folder, "chk_goals__runs").column(
        "select harvest from int_goals__run_years order by year"
    )
    assert harvests == [row["harvest"] for row in RUNS]


@pytest.mark.parametrize("named", [True, ["escapement", "harvest", "index_air"]], ids=str)
def test_an_index_in_parts_is_added_up(tmp_path, named):
    ages = [{"year": row["year"]} | {age: row[age] for age in AGES} for row in RUNS]
    parts = [
        row
        | {
            "escapement": row["escapement"] + k,
            "harvest": 50 + k,
            "index_air": 10 + k,
            "index_air_cv": 0.3,
        }
        for row in COUNTS
        for k in (0, 1)
    ]
    tables = checked(tmp_path, parts, more=ages, sum_rows=named)
    query = "select distinct number, cv from int_goals__run_cells where kind = 'index'"
    assert tables.one(query) == (21, 0.3)


@pytest.mark.parametrize(
    ("blank", "has_loop", "is_doubted"),
    [
        ([2000], True, False),
        ([2000, 2001], False, True),
        ([2015], False, False),
        ([2015], True, True),
    ],
)
def test_years_with_only_a_harvest(tmp_path, blank, has_loop, is_doubted):
    rows = [row | {"escapement": None} if row["year"] in blank else row for row in RUNS]
    tables = checked(tmp_path, rows, series={"closed_loop": {}} if has_loop else None)
    assert tables.warns("run_lacks_escapements") == is_doubted


def test_a_scale_for_one_part_of_a_sum(tmp_path):
    rows = [
        {name.replace("harvest", "net") if name == "harvest" else name: row[name] for name in row}
        | {"sport": 5}
        for row in RUNS
    ]
    columns = {"harvest": ["net", "sport"]}
    assert "one of several" in refusal(study(tmp_path, rows, columns=columns, scale={"net": 10}))
    tables = checked(tmp_path, rows, columns=columns, scale={"harvest": 10})
    assert tables.one("select harvest from int_goals__run_years where year = 2000") == 10 * (
        RUNS[0]["harvest"] + 5
    )


def test_shares_at_age_in_parts(tmp_path):
    parts = [
        row
        | {
            "escapement": fish,
            "harvest": fish + 1,
            "age_3": young,
            "age_4": 1 - young,
            "age_sample_size": fish,
        }
        for row in COUNTS
        for fish, young in ((900, 0.2), (40, 0.6))
    ]
    notes = checked(tmp_path, parts, sum_rows=True).column("select message from stg_inputs__notes")
    assert any("seem to be shares" in note for note in notes)


def test_a_blank_harvest_beside_a_run_that_ignores_it(tmp_path):
    rows = [row | {"harvest": None} if row["year"] == 2003 else row for row in RUNS]
    rows = [row | {"run": row["escapement"] + (row["harvest"] or 0)} for row in rows]
    assert checked(tmp_path, rows).warns("run_count_missing.harvest", years=2003)


def test_a_counted_escapement_whose_error_comes_from_the_run(tmp_path):
    rows = []
    for row in RUNS:
        run = row["escapement"] + row["harvest"]
        error = np.hypot(0.01 * row["escapement"], 0.2 * row["harvest"])
        rows.append(row | {"escapement_cv": None, "harvest_cv": 0.2, "run_cv": error / run})
    assert checked(tmp_path, rows).warns("run_error_inflated")


@pytest.mark.parametrize(
    ("usual", "code", "is_code"), [(0, -99.99, True), (0, -9.9, True), (-100, -99.99, False)]
)
def test_a_code_for_a_missing_covariate(tmp_path, usual, code, is_code):
    rows = [row | {"pdo": code if row["year"] == 2004 else usual + row["year"] % 5} for row in RUNS]
    tables = checked(tmp_path, rows, series={"covariate": "pdo"})
    assert tables.warns("covariate_missing_code", years=2004) == is_code


def test_ages_in_rows_that_may_be_european(tmp_path):
    ages = [row | {"age": f"0{row['age'] - 1}"} for row in LONG]
    assert checked(tmp_path, COUNTS, more=ages).warns("run_age_codes", age="02")


@pytest.mark.parametrize("known", [{"harvest": 0}, {"harvest": None, "run": 300}], ids=str)
def test_closed_years_after_the_last_count(tmp_path, known):
    rows = [row | {"run": None} for row in RUNS]
    later = rows[-1] | {"year": 2016, "escapement": None} | known
    tables = checked(tmp_path, [*rows, later], series={"closed_loop": {}})
    assert tables.warns("run_lacks_escapements", years=2016)


@pytest.mark.parametrize("count", ["escapement", "run"])
def test_a_stream_that_most_years_lack(tmp_path, count):
    others = [{name: row[name] for name in row if name != "escapement"} for row in RUNS]
    streams = [
        {"year": row["year"], "stream": stream, count: row["escapement"] * times}
        for row in RUNS
        for stream, times in (("main", 3), ("fork", 2))
        if stream == "main" or row["year"] > 2011
    ]
    tables = checked(tmp_path, streams, more=others, sum_rows=True)
    assert tables.warns("run_lacks_parts", years="2000-2011")


@pytest.mark.parametrize(("fork_share", "is_short"), [(0.5, True), (0.02, False)])
def test_a_column_of_a_stream_that_is_0_in_some_years(tmp_path, fork_share, is_short):
    rows = [
        row | {"fork": round(row["escapement"] * fork_share) * (row["year"] > 2004)} for row in RUNS
    ]
    tables = checked(tmp_path, rows, columns={"escapement": ["escapement", "fork"]})
    assert tables.warns("run_lacks_parts", years="2000-2004") == is_short


@pytest.mark.parametrize("form", ["rows", "columns"])
def test_a_brood_table_that_lacks_a_stream(tmp_path, form):
    rows = [
        {"brood_year": 2000 + n, "main": 900 + n, "fork": 500 * (n > 2), "recruits": 4000 - n}
        for n in range(12)
    ]
    keys = {"columns": {"spawners": ["main", "fork"]}}
    if form == "rows":
        keys = {"sum_rows": True}
        rows = [
            {
                "brood_year": row["brood_year"],
                "stream": name,
                "spawners": row[name],
                "recruits": 3 * row[name],
            }
            for row in rows
            for name in ("main", "fork")
        ]
    series = {"spawner_recruit": {"path": "b.csv", **keys}, "recruits": "adults"}
    path = write_yaml(tmp_path, {"escapement_goal": {"production": {"a": series}}}, b=rows)
    tables = built(path, "chk_goals__runs", "spawner_recruit_fits")
    assert tables.warns("run_lacks_parts", years="2000-2002")
    assert "sound" not in tables.column("select quality from spawner_recruit_fits")


def test_a_blank_age_of_one_sex_is_0_in_the_sum(tmp_path):
    sexes = [
        {"year": row["year"], "sex": "M", "age_3": 7, "age_4": 20, "age_5": None}
        if is_male
        else {"year": row["year"], "sex": "F", "age_3": None, "age_4": 30, "age_5": 9}
        for row in RUNS
        for is_male in (True, False)
    ]
    tables = checked(tmp_path, sexes, more=COUNTS, sum_rows=True)
    sampled = tables.rows("select distinct age, sampled from int_goals__run_ages order by age")
    assert sampled == [(3, 7), (4, 50), (5, 9)]


@pytest.mark.parametrize(("divisor", "is_suspect"), [(1000, True), (150, False)])
def test_harvests_of_one_period_in_whole_thousands(tmp_path, divisor, is_suspect):
    rows = [
        row | {"escapement": 60_000 + n, "harvest": (50_000 + 900 * n) // (divisor if n < 6 else 1)}
        for n, row in enumerate(RUNS)
    ]
    assert checked(tmp_path, rows).warns("run_units", years="2000-2005") == is_suspect


@pytest.mark.parametrize(("aged_years", "quality"), [(6, "doubtful"), (7, "sound")])
def test_least_squares_with_few_years_of_ages(tmp_path, aged_years, quality):
    years = [RUNS[n % len(RUNS)] | {"year": 2000 + n} for n in range(20)]
    rows = [row if n < aged_years else row | dict.fromkeys(AGES) for n, row in enumerate(years)]
    tables = built(study(tmp_path, rows), "chk_goals__results")
    assert tables.warns("weak_series.ages") == (quality == "doubtful")
    assert tables.one("select quality from int_goals__quality") == quality


@pytest.mark.parametrize(("year", "is_recent"), [(2011, False), (2012, True)])
def test_an_uncounted_year_shortly_before_a_closed_loop(tmp_path, year, is_recent):
    rows = [row | ({"escapement": None} if row["year"] == year else {}) for row in RUNS]
    tables = checked(tmp_path, rows, series={"closed_loop": {}})
    assert tables.warns("run_lacks_escapements", years=year) == is_recent


def test_a_blank_harvest_beside_a_rounded_run_is_no_closure(tmp_path):
    rows = [row | {"run": row["escapement"] + row["harvest"]} for row in RUNS]
    rows[3] |= {"escapement": 3312.5, "harvest": None, "run": 3313}
    assert checked(tmp_path, rows).warns("run_count_missing.harvest", years=2003)


@pytest.mark.parametrize(("codes", "is_warned"), [(("32", "42"), True), (("12", "22"), False)])
def test_headings_of_gilbert_rich_ages_that_are_called_european(tmp_path, codes, is_warned):
    rows = with_ages(lambda row: {f"age {code}": 20 for code in codes})
    found = check(study(tmp_path, rows, age_notation="european"))
    assert ("gilbert_rich" in "".join(found.warnings)) == is_warned


def test_spawners_after_brood_years_keep_their_covariates(tmp_path):
    rows = [
        {"brood_year": 2000 + n, "spawners": 900 + n, "recruits": 2000, "flow": n}
        for n in range(15)
    ]
    series = {"spawner_recruit": "b.csv", "recruits": "adults", "spawner_cv": 0.1}
    series |= {"covariate": "flow", "brood_years": [2000, 2012]}
    path = write_yaml(tmp_path, {"escapement_goal": {"production": {"a": series}}}, b=rows)
    query = "select year, covariates from int_goals__later_spawners order by year"
    assert built(path, "int_goals__later_spawners").rows(query) == [(2013, [13]), (2014, [14])]


def semicolons(folder, row, **keys):
    path = study(
        folder, constants={"escapement_cv": 0.125, "index_air_cv": 0.25, "age_4": 1}, **keys
    )
    lines = ["year;escapement;harvest;index_air", *(f"{year};{row}" for year in range(2000, 2016))]
    (folder / "runs.csv").write_text("\n".join(lines))
    return path


def test_constants_have_a_decimal_point_beside_a_file_with_commas(tmp_path):
    tables = built(semicolons(tmp_path, "3.100;20,5;70"), "int_goals__run_years")
    query = "select distinct escapement, escapement_cv, harvest from int_goals__run_years"
    assert tables.one(query) == (3100, 0.125, 20.5)
    assert tables.one("select distinct cv from int_goals__run_cells where kind = 'index'") == 0.25


def test_constants_do_not_decide_a_files_decimal_mark(tmp_path):
    assert "decimal_mark" in refusal(semicolons(tmp_path, "3.100;20;70"))


def test_a_sum_of_columns_in_a_file_with_no_rows(tmp_path):
    path = study(tmp_path, columns={"escapement": ["main", "fork"]})
    (tmp_path / "runs.csv").write_text("year,main,fork,harvest,age_4\n")
    assert built(path, "chk_goals__runs").rejects("run_too_short")


def test_a_closure_of_a_small_stock_that_is_entered_as_one_fish(tmp_path):
    rows = [row | {"escapement": 300, "harvest": 1 + n} for n, row in enumerate(RUNS)]
    assert checked(tmp_path, rows).column(
        "select year from int_goals__run_years where is_closed"
    ) == [2000]


@pytest.mark.parametrize(
    ("fork", "check_id"), [(0, "run_lacks_parts"), ("n.c.", "unreadable_value")]
)
def test_a_closed_loop_checks_the_spawners_after_brood_years(tmp_path, fork, check_id):
    rows = [
        {"brood_year": 2000 + n, "main": 900, "fork": 500 if n < 14 else fork, "recruits": 4000 - n}
        for n in range(15)
    ]
    series = {
        "spawner_recruit": {"path": "b.csv", "columns": {"spawners": ["main", "fork"]}},
        "recruits": "adults",
        "spawner_cv": 0.1,
        "brood_years": [2000, 2012],
        "closed_loop": {"ages": {3: 1}},
    }
    path = write_yaml(tmp_path, {"escapement_goal": {"production": {"a": series}}}, b=rows)
    tables = built(path, "chk_goals__runs", "chk_goals__production")
    assert tables.warns(check_id) or tables.rejects(check_id)


@pytest.mark.parametrize(("year", "is_recent"), [(2011, False), (2015, True)])
def test_a_blank_harvest_shortly_before_a_closed_loop(tmp_path, year, is_recent):
    rows = [row | ({"harvest": None} if row["year"] == year else {}) for row in RUNS]
    tables = checked(tmp_path, rows, series={"closed_loop": {}})
    assert tables.warns("run_lacks_harvests.latest", years=year) == is_recent


@pytest.mark.parametrize(
    ("years", "mean", "is_copied"),
    [(5, (20, 50, 30), True), (4, (20, 50, 30), False), (5, (2, 95, 3), False)],
)
def test_a_mean_age_composition_that_fills_years(tmp_path, years, mean, is_copied):
    filled = dict(zip(AGES, mean, strict=True))
    rows = [row | filled if n < years else row for n, row in enumerate(RUNS)]
    assert checked(tmp_path, rows).warns("run_ages_copied") == is_copied


def test_age_classes_that_are_numbered_from_1(tmp_path):
    rows = with_ages(lambda row: {f"x{age - 2}": row[f"age_{age}"] for age in (3, 4, 5)})
    assert checked(tmp_path, rows).warns("run_age_1")


def test_ages_with_a_sample_size_of_0_are_not_used_by_least_squares(tmp_path):
    rows = [row | {"age_sample_size": 50} for row in RUNS]
    rows[0] |= {"age_3": 100, "age_4": 0, "age_5": 0, "age_sample_size": 0}
    shares = checked(tmp_path, rows).column(
        "select share from int_goals__run_ages where age = 3 order by year"
    )
    assert shares[0] == pytest.approx(np.mean(shares[1:]))


def test_a_fishery_whose_records_begin_late(tmp_path):
    others = [{name: row[name] for name in row if name != "harvest"} for row in RUNS]
    fisheries = [
        {"year": row["year"], "fishery": name, "harvest": row["harvest"] // share}
        for row in RUNS
        for name, share in (("net", 2), ("sport", 3))
        if name == "net" or row["year"] > 2011
    ]
    assert "have fewer" in "".join(
        check(study(tmp_path, fisheries, more=others, sum_rows=True)).warnings
    )


@pytest.mark.parametrize(
    ("poor", "keys", "is_warned"),
    [
        (2014, {}, True),
        (2013, {}, False),
        (2013, {"brood_years": [2000, 2013]}, True),
        (2008, {"brood_years": [2000, 2008]}, False),
        (2000, {}, True),
    ],
)
def test_a_brood_at_an_end_of_the_records_that_lacks_ages(tmp_path, poor, keys, is_warned):
    rows = [
        {"brood_year": year, "spawners": 900, "recruits": 90 if year == poor else year}
        for year in range(2000, 2015)
    ]
    rows += [{"brood_year": year, "spawners": 900, "recruits": None} for year in (1990, 2015, 2022)]
    series = {"spawner_recruit": "b.csv", "recruits": "adults", **keys}
    path = write_yaml(tmp_path, {"escapement_goal": {"production": {"a": series}}}, b=rows)
    assert built(path, "chk_goals__runs").warns("brood_unfinished", brood_years=poor) == is_warned


def test_a_mean_age_composition_in_whole_fish(tmp_path):
    def ages_of(row):
        fish = 150 + 17 * (row["year"] - 2000)
        return {
            age: round(share * fish) for age, share in zip(AGES, (0.213, 0.476, 0.311), strict=True)
        }

    assert checked(tmp_path, with_ages(ages_of)).warns("run_ages_copied", years="2000-2015")


def test_years_that_a_run_equal_to_the_escapement_closes(tmp_path):
    rows = with_run(without="harvest")
    rows[2]["run"] = rows[2]["escapement"]
    assert checked(tmp_path, rows).warns("run_taken_as_closed", years=2002)
