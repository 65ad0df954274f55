"""A random table is written in every supported shape, and read back."""

import calendar
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from salmon_warehouse.ingest.reading import query
from support.running import built, cli, refusal
from support.studies import write_yaml
from support.tables import messages, read, table_study

few = settings(max_examples=4)
counts = st.integers(1, 99_999)
YEARS, RIVERS = range(2001, 2005), ("Alder Creek", "Birch")


def text_of(*rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


@few
@given(st.lists(st.tuples(counts, counts), min_size=8, max_size=8))
def test_escapement(tmp_path_factory, pairs):
    parts = dict(zip([(year, river) for year in YEARS for river in RIVERS], pairs, strict=True))
    fish = {key: sum(pair) for key, pair in parts.items()}
    across = [(river, *(fish[year, river] for year in YEARS)) for river in RIVERS]
    shapes = [
        (text_of(("year", "component", "fish"), *((*key, n) for key, n in fish.items())), {}),
        (
            text_of(
                ("year", *RIVERS), *((year, *(fish[year, one] for one in RIVERS)) for year in YEARS)
            ),
            {},
        ),
        (text_of(("river", *YEARS), *across), {}),
        (
            text_of(("River", "Spawners", "", "", ""), ("", *YEARS), *across),
            {"columns": {"component": "River"}},
        ),
        (
            text_of(
                ("year", "component", "m", "f"), *((*key, *pair) for key, pair in parts.items())
            ),
            {"columns": {"fish": ["m", "f"]}},
        ),
        (
            text_of(
                ("year", "component", "fish"),
                *((*key, n) for key, pair in parts.items() for n in pair),
            ),
            {"sum_rows": True},
        ),
        (
            text_of(
                ("year", *RIVERS),
                *(
                    (year, *(parts[year, one][half] for one in RIVERS))
                    for year in YEARS
                    for half in (0, 1)
                ),
            ),
            {"sum_rows": True},
        ),
        (
            text_of(
                ("date", "run", "component", "fish"),
                *(
                    (f"{year}-10-15", run, river, n)
                    for (year, river), n in fish.items()
                    for run in ("fall", "", "x")
                ),
            ),
            {"columns": {"year": "date"}, "where": {"run": {"not": ["x", None]}}},
        ),
        (
            text_of(
                ("place", "m", "f"),
                *((f"{river}/{year}", *pair) for (year, river), pair in parts.items()),
            ),
            {
                "query": "select split_part(place, '/', 2) as year, split_part(place, '/', 1) as component, "
                "m + f as fish from file"
            },
        ),
    ]
    for text, keys in shapes:
        found = read(tmp_path_factory.mktemp("shape"), "escapement", text, **keys)
        assert found == [(*key, n) for key, n in fish.items()], keys


@few
@given(
    st.lists(
        st.tuples(st.integers(0, 2), st.integers(1, 5), st.integers(1, 9)), min_size=1, max_size=6
    )
)
def test_scale_ages(tmp_path_factory, fish):
    totals = {}
    for fresh, ocean, count in fish:
        totals[fresh + ocean + 1] = totals.get(fresh + ocean + 1, 0) + count
    for notation, code in (
        ("total", lambda fresh, ocean: fresh + ocean + 1),
        ("european", "{}.{}".format),
        ("european", "{}{}".format),
        ("gilbert_rich", lambda fresh, ocean: f"{fresh + ocean + 1}{fresh + 1}"),
    ):
        tallied = text_of(("read_age", "count"), *((code(*one[:2]), one[2]) for one in fish))
        single = text_of(
            ("id", "read_age"), *((1, code(*one[:2])) for one in fish for _ in range(one[2]))
        )
        for text in (tallied, single):
            keys = {"age_notation": notation, "constants": {"year": 2015}}
            found = read(tmp_path_factory.mktemp("shape"), "scales", text, **keys)
            assert found == [(2015, age, None, n) for age, n in sorted(totals.items())]


@few
@given(st.dictionaries(st.text("01", min_size=4, max_size=4), st.integers(1, 3), max_size=5))
def test_capture_histories(tmp_path_factory, drawn):
    fish = {history: n for history, n in (drawn | {"1100": 2}).items() if "1" in history}
    each = [history for history, n in fish.items() for _ in range(n)]
    for text in (
        text_of(("id", 1, 2, 3, 4), *((n, *one) for n, one in enumerate(each))),
        text_of(("id", "ch"), *enumerate(each)),
        text_of(("id", "ch"), *enumerate(map(int, each))),
        text_of(("ch", "freq"), *fish.items()),
        "/* two\nlines */\n" + "".join(f"/* x */ {history} {n};\n" for history, n in fish.items()),
    ):
        found = read(tmp_path_factory.mktemp("shape"), "histories", text)
        assert found == [(list(map(int, history)), n) for history, n in sorted(fish.items())]


def test_a_negative_frequency_in_a_mark_file_is_a_carcass_chopped(tmp_path):
    assert read(tmp_path, "histories", "1100 -3;\n") == [([1, 2, 0, 0], 3)]
    assert "row 2" in messages(tmp_path, "histories", "1100 1;\n0110 1 0;\n")[0][0]
    assert "row 3" in messages(tmp_path, "histories", "ch\n0110\n011\n")[0][0]


def effort_study(folder, text, **keys):
    (folder / "effort.csv").write_text(text)
    (folder / "sizes.csv").write_text("age,month,mean,sd\n3,6,24,2\n")
    (folder / "releases.csv").write_text("tag_code,brood_year,tagged_adclipped\n")
    (folder / "recoveries.csv").write_text("tag_code,recovery_date,fishery,estimated_number\n")
    own = {
        "releases": {"tag_code": 1},
        "brood_years": [2000, 2000],
        "birth_month": 9,
        "size_at_age": "sizes.csv",
    }
    effort = {"path": "effort.csv", "constants": {"sector": "troll", "area": "SF"}, **keys}
    hindcast = {"stock": "s", "areas": ["SF"], "years": [2001, 2004], "contact_years": [2001, 2001]}
    inputs = {"releases": "releases.csv", "recoveries": "recoveries.csv"}
    return write_yaml(
        folder, {"inputs": inputs, "stocks": {"s": own}, "hindcast": hindcast | {"effort": effort}}
    )


@few
@given(
    st.lists(st.lists(counts, min_size=3, max_size=3), min_size=4, max_size=4), st.integers(1, 10)
)
def test_effort_with_months_across(tmp_path_factory, days, first):
    months = range(first, first + 3)
    rows = [(year, *row, sum(row)) for year, row in zip(YEARS, days, strict=True)]
    names = [f"{calendar.month_abbr[month]}." for month in months]
    for header in (
        [("Year", *names, "Season")],
        [("Year", "Days fished", "", "", ""), ("", *names, "Season")],
    ):
        tables = built(
            effort_study(tmp_path_factory.mktemp("shape"), text_of(*header, *rows)),
            "stg_inputs__effort",
        )
        assert tables.rows("select year, month, effort from stg_inputs__effort order by all") == [
            (row[0], month, effort)
            for row in rows
            for month, effort in zip(months, row[1:], strict=False)
        ]


def test_a_column_of_several_months_is_not_dropped(tmp_path):
    assert "`Jan.-Mar.`" in refusal(effort_study(tmp_path, "Year,Jan.-Mar.,Apr,May\n2001,5,6,7\n"))


@few
@given(
    st.lists(
        st.tuples(counts, counts | st.just(""), counts | st.just("NA")), min_size=4, max_size=4
    )
)
def test_a_brood_table_by_age_with_gaps(tmp_path_factory, broods):
    text = text_of(
        ("BY", "spawners", "age 3", "age 4"),
        *((year, *one) for year, one in zip(YEARS, broods, strict=True)),
    )
    found = read(
        tmp_path_factory.mktemp("shape"), "broods", text, columns={"recruits": ["age 3", "age 4"]}
    )
    assert found == [
        (year, spawners, sum(ages))
        for year, (spawners, *ages) in zip(YEARS, broods, strict=True)
        if not {"", "NA"} & set(ages)
    ]


def test_sums_of_columns_with_decimal_commas_thousands_and_bad_parts(tmp_path):
    text, keys = (
        "year;a;b\n2001;1,5;2,25\n2002;1;\n",
        {"columns": {"fish": ["a", "b"]}, "scale": 1000},
    )
    assert read(tmp_path, "spawners", text, **keys) == [(2001, 3750), (2002, None)]
    assert read(tmp_path, "spawners", text, **keys, values={"b": {None: 0}}) == [
        (2001, 3750),
        (2002, 1000),
    ]
    assert "`#REF!`" in messages(tmp_path, "spawners", f"{text}2003;1;#REF!\n", **keys)[0][0]


def test_years_with_no_survey_are_skipped_with_one_warning(tmp_path):
    text = "year,site,escapement,natural_share\n2011,A,4,0.5\n2012,A,,\n2013,A,,\n"
    assert read(tmp_path, "origin", text) == [(2011, "A", 0.5)]
    (warning,) = messages(tmp_path, "origin", text)[1]
    assert "rows 3-4" in warning


def test_where_matches_the_files_word_and_still_the_mapped_one(tmp_path):
    text = "date,sex,species\n2015-10-10,F,Chinook\n2015-10-10,M,Chum\n"
    keys = {"columns": {"origin": "species"}, "values": {"origin": {"Chinook": "natural"}}}
    for word in ("Chinook", "natural"):
        assert read(tmp_path, "carcasses", text, **keys, where={"species": word}) == [
            ("natural", 1, 0)
        ]


def test_one_file_can_be_listed_twice_for_different_parts(tmp_path):
    (tmp_path / "t.csv").write_text("year,kind,fish\n2001,a,5\n2001,b,7\n")
    files = [{"path": "t.csv", "where": {"kind": one}, "component": one} for one in "ab"]
    tables = built(
        write_yaml(tmp_path, {"escapement_goal": {"escapement": files}}), "escapement_counts"
    )
    assert tables.rows("select component, fish from escapement_counts") == [("a", 5), ("b", 7)]


def test_check_shows_which_heading_became_which_column(tmp_path):
    printed = cli(
        "check", table_study(tmp_path, "spawners", "Run Year,adults,notes\n2001,5,x\n")
    ).stdout
    assert "read:   Run Year -> year, adults -> fish" in printed
    assert "unused: notes" in printed


TABLE = "Title\nyear,code,fish\n2001,01,5\n2002,02,x\n"


def test_a_query_keeps_row_numbers_and_leading_zeros(tmp_path):
    assert "table.csv, row 4" in messages(tmp_path, "spawners", TABLE, query="from file")[0][0]
    numbered = messages(tmp_path, "spawners", TABLE, query="select year, fish from file")[0][0]
    assert "(result of `query`), row 3" in numbered
    assert read(tmp_path, "spawners", TABLE, query="from file where code = '01';") == [(2001, 5)]


def test_a_query_can_pivot(tmp_path):
    text = "brood_year,kind,n\n2001,spawners,5\n2001,recruits,7.5\n"
    pivot = "pivot file on kind using sum(n) group by brood_year"
    assert read(tmp_path, "broods", text, query=pivot) == [(2001, 5, 7.5)]


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("select nothing_here from file", "nothing_here"),
        ("from file; from file", "one `select`"),
        ("copy file to '{folder}/copy.csv'", "one `select`"),
        ("from read_csv('{folder}/table.csv')", "disabled"),
        ("select list(x) from range(10000000000) as numbers(x)", "memory"),
        ("select 2001 as year, x as fish from range(10000000000) as numbers(x)", "rows"),
        ("select repeat('x', 10000) as year from range(100000)", "its result is over"),
    ],
)
def test_a_query_that_cannot_run_names_the_studys_line(tmp_path, monkeypatch, statement, cause):
    monkeypatch.setattr(query, "LIMITS", replace(query.LIMITS, memory_megabytes=100))
    error = refusal(
        table_study(tmp_path, "spawners", TABLE, query=statement.format(folder=tmp_path))
    )
    assert "study.yml, line 9" in error
    assert cause in error
    assert not (tmp_path / "copy.csv").exists()


def test_a_query_that_never_ends_is_stopped(tmp_path, monkeypatch):
    monkeypatch.setattr(query, "SECONDS", 2)
    endless = "select sum(hash(x)) from range(1000000000000000) as numbers(x)"
    assert "over 2 seconds" in refusal(table_study(tmp_path, "spawners", TABLE, query=endless))
