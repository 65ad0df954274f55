"""People's own tables load as they are, with at most a key added to the study."""

import pytest

from salmon_warehouse.common.errors import InputError
from salmon_warehouse.ingest.studies import read_study
from support.check_messages import says
from support.running import SHARED, built, check, needs_shared, refusal
from support.saving import write_workbook
from support.studies import brood, release, stock, write_rows, write_study, write_yaml

BROODS = "2001,1000,2700\n2002,2000,4100\n2003,3000,4400\n2004,4000,4900\n2005,500,1500\n"


def study(folder, text, sections):
    (folder / "table.csv").write_text(text, encoding="utf-8")
    return write_yaml(folder, {"replicates": 0, "max_lag_years": None, **sections})


def production(folder, text, series=None, **keys):
    series = {"spawner_recruit": {"path": "table.csv", **keys}, **(series or {})}
    return study(folder, text, {"escapement_goal": {"production": {"s": series}}})


def fitted(folder):
    tables = built(folder, "warnings", "spawner_recruit_residuals")
    assert not tables.problems("error")
    return tables.rows(
        "select distinct brood_year, spawners, recruits from spawner_recruit_residuals order by 1"
    )


def escapement(folder, text, **keys):
    tables = built(
        study(folder, text, {"escapement_goal": {"escapement": {"path": "table.csv", **keys}}}),
        "checks",
        "escapement_counts",
    )
    assert not tables.problems("error")
    return tables.rows("select year, component, fish, is_preliminary from escapement_counts")


EXPECTED = [tuple(map(int, line.split(","))) for line in BROODS.split()]
TWO_STOCKS = "Stock,brood_year,spawners,recruits\n" + "".join(
    f"Upper River,{line}\nLower,{line[:4]},7,#REF!\n" for line in BROODS.split()
)


def test_where_keeps_one_series_and_the_others_cannot_stop_it(tmp_path):
    assert fitted(production(tmp_path, TWO_STOCKS, where={"stock": "upper river"})) == EXPECTED
    assert built(tmp_path, "input_files").one(
        "select data_rows, rows_left_out from input_files"
    ) == (5, 5)


def test_rows_that_where_misses_by_a_slip_or_a_blank_are_warnings(tmp_path):
    text = f"{TWO_STOCKS}Uper River,2006,1,1\n,2007,1,1\n"
    (warning,) = check(production(tmp_path, text, where={"stock": "Upper River"})).warnings
    assert "looks misspelled: Uper River" in warning
    assert "1 rows have a blank stock" in warning


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "`where: {Stock: its value}`. `Stock` has: Upper River, Lower."),
        ({"where": {"stok": "Lower"}}, "`where` names `stok`, which is not a column of the file. Did you mean `Stock`?"),
        ({"where": {"stock": "Lowr"}}, "It has: Upper River, Lower."),
        ({"where": {"stock": "Lower"}}, 'has `#REF!`, which is not a number of at least 0. Say what it means with `values: {recruits: {"#REF!": "..."}}`, where `null` is a blank'),
        ({"scale": {"recruit": 5}}, "`scale` names `recruit`, which is no column of numbers. Did you mean `recruits`?"),
    ],
)  # fmt: skip
def test_a_refusal_names_the_key_with_the_files_own_value(tmp_path, keys, message):
    assert message in refusal(production(tmp_path, TWO_STOCKS, **keys), "warnings")


def test_unfinished_broods_may_say_na_and_errors_outside_the_study_are_warnings(tmp_path):
    text = f"brood_year,spawners,recruits,notes\n1999,#DIV/0!,5,#REF!\n2000,9,#VALUE!\n{BROODS}2006,700,#N/A\n"
    assert fitted(production(tmp_path, text, {"brood_years": [2001, 2010]})) == EXPECTED
    (warning,) = [
        one for one in check(tmp_path).warnings if "row 2: column spawners has `#DIV/0!`" in one
    ]
    assert says(warning, "similar_warnings", count=2)
    assert "row 3: column recruits has `#VALUE!`" in refusal(
        production(tmp_path, text, {"brood_years": [2000, 2010]}), "warnings"
    )


@pytest.mark.parametrize(("month", "stops"), [(6, True), (1, False)])
def test_a_bad_size_limit_stops_the_study_only_if_a_fish_was_caught_under_it(
    tmp_path, month, stops
):
    write_study(
        tmp_path,
        size_limits=[{"year": 2003, "fishery": 10, "area": "SF", "month": month, "limit": "#REF!"}],
    )
    assert bool(check(tmp_path).errors) == stops


def test_thousands_footnotes_and_codes_for_a_blank(tmp_path):
    text = "year,spawners a/,recruits\n2001,1.0a/,2.7\n2002b/,2,4.1 c/\n2003,3,4.4\n2004,4,4.9\n2005,0.5,1.5\n2006,1,-999\n2007,1,NAc/\n2008,1,ND\n"
    assert fitted(production(tmp_path, text, scale=1000, missing="nd")) == EXPECTED
    assert any("-999 is read as a blank" in one for one in check(tmp_path).warnings)


def test_a_covariate_of_minus_999_is_missing_and_not_a_number(tmp_path):
    text = "year,spawners,recruits,flow\n" + BROODS.replace("\n", ",1.5\n") + "2006,5,5,-999\n"
    tables = built(production(tmp_path, text, {"covariate": "flow"}), "checks")
    assert tables.rejects("missing_covariate", "table.csv, row 7", column="flow")


def test_a_heading_that_stands_twice_is_chosen_by_its_number(tmp_path):
    text = "year,total,total\n" + BROODS
    assert '"total #1"' in refusal(
        production(tmp_path, text, columns={"spawners": "total", "recruits": "total"})
    )
    assert (
        fitted(production(tmp_path, text, columns={"spawners": "total #1", "recruits": "total #2"}))
        == EXPECTED
    )


GRANDTAB = [
    (1975, "Battle", 100, False),
    (1976, "Battle", 1200, False),
    (1977, "Battle", 300, True),
]


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ('YEAR,Battle\n1975,100\n1976,"1,200"\n[1977],300\n', {}),
        ("Year,Battle,Battle SE,Notes\nNov 1974 - Apr 1975,100,5,low water\nNov 1975 - Apr 1976,1200,7,\n[Nov 1976 - Apr 1977],300,9,1\n", {}),
        ("Year,Run,River,Count\n1975,Fall,Battle,100\n1975,Spring,Battle,1\n1976,Fall,Battle,1200\n1977,Fall,Battle,[300]\n", {"where": {"Run": "Fall"}, "columns": {"component": "River", "fish": "Count"}}),
        ("Run,River,1975,1976,[1977]\nFall,Battle,100,1200,300\nSpring,Battle,1,2,3\n", {"where": {"Run": "Fall"}}),
        ("year,Battle\n1975,0.1\n1976,1.2a/\n1977,0.3*\n", {"scale": 1000}),
    ],
    ids=["brackets", "seasons and notes", "long", "years across", "thousands"],
)  # fmt: skip
def test_grandtab_as_people_keep_it(tmp_path, text, keys):
    assert escapement(tmp_path, text, **keys) == GRANDTAB


def test_a_row_of_totals_is_a_component_where_the_years_run_across(tmp_path):
    rows = escapement(tmp_path, "River,2001,2002,2003\nMill Creek,1,2,3\nTotal,4,5,6\n")
    assert rows[:2] == [(2001, "Mill Creek", 1, False), (2001, "Total", 4, False)]


@pytest.mark.parametrize(
    "header",
    [
        "Year,Hatchery,,River,\n,Adults,Jacks,Adults,Jacks\n",
        "Fall run\n,Hatchery,,River,\nYear,Adults,Jacks,Adults,Jacks\n",
        "Run,Hatchery,,River,\nYear,Adults,Jacks,Adults,Jacks\n",
    ],
)
def test_a_header_of_two_rows(tmp_path, header):
    assert [row[1:3] for row in escapement(tmp_path, f"{header}2001,1,2,3,4\n")] == [
        ("Hatchery Adults", 1),
        ("Hatchery Jacks", 2),
        ("River Adults", 3),
        ("River Jacks", 4),
    ]


def test_a_header_of_three_rows_in_a_workbook_with_an_error_in_an_unused_column(tmp_path):
    grid = [
        ["Brood", "Natural", "", ""],
        ["year", "spawners", "recruits", "ratio"],
        ["", "(fish)", "(fish)", ""],
    ]
    write_workbook(tmp_path / "book.xlsx", {"S": [*grid, *([*row, "=1/0"] for row in EXPECTED)]})
    assert fitted(production(tmp_path, "", path="book.xlsx")) == EXPECTED


def test_an_agencys_words_are_understood_or_mapped(tmp_path):
    text = "date,sex,origin,spawn_status\n2015-08-20,F,Nat,Spawned\n2015-08-21,Unk,AD,Unk\n2015-08-27,F,X1,PreSpawn\n2015-08-28,F,X1,\n"
    sections = {"carcass_records": {"creek": {"path": "table.csv"}}}
    assert "has `X1` in rows 4-5" in refusal(study(tmp_path, text, sections))
    sections["carcass_records"]["creek"]["values"] = {"origin": {"x1": "natural"}}
    assert built(study(tmp_path, text, sections), "carcass_summary").rows(
        "select origin, carcasses, not_fully_spawned from carcass_summary"
    ) == [("hatchery", 1, 0), ("natural", 3, 1)]


def test_releases_with_counts_by_clip_and_no_mark_code(tmp_path):
    counts = {
        "tagged_adclipped": 10000,
        "tagged_unclipped": 500,
        "untagged_adclipped": 29500,
        "untagged_unclipped": "",
    }
    write_study(tmp_path, releases=[{"tag_code": "060001", "brood_year": 2000, "run": 3, **counts}])
    tables = built(tmp_path, "brood_summary")
    assert tables.one("select released, river_harvest from brood_summary") == (40000, 4 * 8)


def test_exclude_leaves_groups_out_and_lookalikes_with_a_blank_are_a_warning(tmp_path):
    releases = [
        release(),
        release("060002"),
        release("060003", hatchery_location_code=""),
        release("060004", hatchery_location_code="", species=2),
    ]
    chosen = {"releases": {"hatchery_location_code": "6FTEST   HAT"}}
    pens = stock(releases={"tag_code": "060002"})
    write_study(tmp_path, releases=releases, stocks={"fall": stock(**chosen), "pens": pens})
    assert "`exclude: {tag_code: 060002}`" in refusal(tmp_path, "checks")
    for exclude, warns in (
        ({"tag_code": 60002}, True),
        ([{"tag_code": 60002}, {"tag_code": 60003, "run": 3}], False),
    ):
        write_study(
            tmp_path,
            releases=releases,
            stocks={"fall": stock(**chosen, exclude=exclude), "pens": pens},
        )
        tables = built(tmp_path, "release_groups", "checks")
        assert tables.column("select stock from release_groups") == ["fall", "pens", None, None]
        assert (
            tables.warns(
                "blank_in_selecting_column",
                blank_columns="hatchery_location_code",
                tag_codes="060003",
            )
            == warns
        )


def test_one_warning_per_cause_and_file(tmp_path):
    strangers = [row | {"species": 2} for row in brood()]
    (warning,) = built(write_study(tmp_path, strangers), "warnings").records(
        "from warnings where code = 'other_species'"
    )
    assert (warning["occurrences"], warning["source_row"]) == (22, 2)
    assert says(warning["message"], "similar_warnings.some", count=22, examples="row 2")


def test_a_few_scales_of_a_stray_age_do_not_void_the_compositions(tmp_path):
    reads = [(3, 3)] * 20 + [(4, 4)] * 20 + [("", 3)] * 60 + [("", 4)] * 39 + [("", 5)]
    write_rows(
        tmp_path / "reads.csv",
        [{"year": 2010, "known_age": known, "read_age": read} for known, read in reads],
    )
    tables = built(
        write_yaml(tmp_path, {"scale_ages": {"s": {"reads": "reads.csv"}}}), "scale_compositions"
    )
    assert tables.column(
        "select share from scale_compositions where method = 'annual'"
    ) == pytest.approx([0.6, 0.39, 0.01])


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16", "utf-16-le"])
def test_a_study_file_in_another_encoding(tmp_path, encoding):
    (tmp_path / "study.yml").write_text("name: Rivière – fall\n", encoding=encoding)  # noqa: RUF001
    assert read_study(tmp_path).study.name == "Rivière \N{EN DASH} fall"


@pytest.mark.parametrize(
    "text", ["name: " + "[" * 5000 + "]" * 5000, "stocks: &a {x: {scenarios: *a}}"]
)
def test_a_study_file_that_is_nested_absurdly_gets_a_message(tmp_path, text):
    (tmp_path / "study.yml").write_text(text)
    with pytest.raises(InputError, match=r"study\.yml"):
        read_study(tmp_path)


@needs_shared
def test_the_sacramento_tables_load_as_they_are(tmp_path):
    def file(name, **keys):
        return {"path": str(SHARED / "sacramento" / "data" / f"{name}.csv"), **keys}

    klamath = {"spawners": "total #2", "recruits": "total #1"}
    sections = {
        "escapement_goal": {
            "escapement": [
                file("fall/river_escapement", columns={"component": "River", "fish": "Count"}),
                file(
                    "fall/hatchery_escapement", columns={"component": "Hatchery", "fish": "Count"}
                ),
                file("management/sacramento_table_II-1", scale=1000),
            ],
            "production": {
                "k": {
                    "spawner_recruit": file(
                        "management/klamath_table_II-3", columns=klamath, scale=1000
                    )
                }
            },
            "outcome_error": file(
                "management/klamath_table_II-4", where={"age": "Age-3"}, years=[1985, 2021]
            ),
        },
        "replacement_rates": {
            "winter": file("management/winter_table_II-2", columns={"spawners": "escapement"}),
            "broodstock": file("winter/broodstock", columns={"spawners": "Hatchery Escapement"}),
            "klamath": file("management/limits_table_V-5", where={"stock": "klamath_fall"}),
        },
        "outside_series": {
            "share": file("fall/battle_creek_share", columns={"value": "share"}),
            "rate": file("management/klamath_table_II-3", columns={"value": "age4 #2"}),
        },
        "scale_ages": {
            "feather": {
                "reads": file(
                    "fall/scale_ages", where={"River": "FRH"}, columns={"known_age": "CWT Age"}
                )
            }
        },
    }
    tables = built(
        write_yaml(tmp_path, {"replicates": 0, **sections}),
        "checks",
        "escapement_counts",
        "replacement_rates",
        "scale_compositions",
    )
    assert not tables.problems("error")
    assert tables.one("select preseason from outcome_errors where year = 1986") == 426_000
    assert tables.one(
        "select spawners, recruits from int_goals__broods where brood_year = 2021"
    ) == (54_200, 193_600)
    assert (
        tables.one(
            "select fish from escapement_counts where year = 1983 and component = 'spawners'"
        )
        == 110_200
    )
    assert (
        tables.one("select spawners from replacement_rates where series = 'winter' and year = 2001")
        == 8224
    )
    assert tables.one("select count(share) from scale_compositions where method = 'annual'") > 30
