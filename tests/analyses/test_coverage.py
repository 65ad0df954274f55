"""The coverage model, on a made-up stock whose every brood has the same fish."""

import pytest
import yaml

from support.check_messages import says
from support.five_broods import forecast_section, tags
from support.running import built
from support.studies import release, stock, write_rows, write_study

BROODS = range(2000, 2008)
HATCHERY = "6FTEST   HAT"
# Years after the brood, month and day, fishery, expansion and tags: 400 fish.
CHINOOK = [
    (3, "0715", 10, 4, 15),
    (4, "0715", 10, 4, 5),
    (3, "0715", 40, 4, 10),
    (3, "1015", 50, 1, 90),
    (4, "1015", 50, 1, 50),
    (3, "1020", 54, 5, 16),
    (4, "1020", 54, 5, 12),
]
COHO = [(2, "1015", 50, 1, 4), (3, "0815", 40, 4, 25), (3, "1015", 50, 1, 100)]
_MODELS = ("warnings", "brood_summary", "program_broods", "recovery_coverage", "fish_accounts")


def recoveries(without=lambda year, fishery: False, events=CHINOOK, broods=BROODS, prefix="06"):
    rows = [row for year in broods for row in tags(events, year, f"{prefix}{year}")]
    return [
        row | {"recovery_location_code": HATCHERY} if row["fishery"] == 50 else row
        for row in rows
        if not without(int(row["run_year"]), row["fishery"])
    ]


def releases(broods=BROODS, prefix="06", **changes):
    return [
        release(f"{prefix}{year}", year, non_cwt_1st_mark_count=0, **changes) for year in broods
    ]


def write(folder, rows, released=None, programs=None, sections=None, inputs=None, **keys):
    keys = {"brood_years": [2000, 2007], "nonlanded_mortality": False, "data_through": 2015, **keys}
    programs = {"data_through": 2015, "home": "stream", "stream_characters": 3, **(programs or {})}
    sections = {"format": 2, "replicates": 0, "programs": programs, **(sections or {})}
    stocks = {"fall": stock(**keys)}
    return write_study(folder, rows, released or releases(), stocks, sections, **(inputs or {}))


def results(*arguments, **keys):
    tables = built(write(*arguments, **keys), *_MODELS)
    assert not tables.problems("error")
    assert not tables.rows("from fish_accounts where abs(expected_fish - accounted_fish) > 1e-4")
    return tables


def doubts(tables, table):
    """The codes of each brood that is not sound. Straying is not the subject here."""
    query = f"select brood_year, list(code order by code) from {table} where true"
    if table == "program_cautions":
        query += " and (affects = 'all' or contains(affects, 'survival'))"
    return dict(tables.rows(f"{query} group by all"))


def statuses(tables, year, source_type="stock"):
    query = "select place, status from recovery_coverage where run_year = ? and source_type = ?"
    return dict(tables.rows(query, year, source_type))


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    return results(tmp_path_factory.mktemp("whole"), recoveries())


def test_whole_data_have_no_gap_and_no_effect(whole):
    assert whole.rows(
        "select distinct status, abs(tags - expected_tags) < 0.01 from recovery_coverage"
    ) == [("reported", True)]
    assert not doubts(whole, "cautions") | doubts(whole, "program_cautions")
    assert whole.rows(
        "select distinct spawner_reduction_rate_gap_effect, early_life_survival_gap_effect, survival_gap_effect, "
        "mean_age_gap_effect from brood_summary join program_broods using (brood_year)"
    ) == [(0, 0, 0, 0)]


def test_an_estimate_and_its_gap_effect_add_up_to_the_true_value(tmp_path, whole):
    tables = results(tmp_path, recoveries(lambda year, fishery: (year, fishery) == (2006, 50)))
    assert doubts(tables, "cautions") == {year: ["run_year_missing"] for year in (2002, 2003)}
    assert doubts(tables, "program_cautions") == {
        year: ["program_run_missing"] for year in (2002, 2003)
    }
    for table, name, tolerance in (
        ("program_broods", "survival", 1e-3),
        ("program_broods", "stray_share", 1e-3),
        ("program_broods", "mean_age", 1e-3),
        # The effect on a cohort is calculated without the months of its catch.
        ("brood_summary", "spawner_reduction_rate", 0.03),
        ("brood_summary", "early_life_survival", 0.03),
    ):
        true = whole.one(f"select {name} from {table} where brood_year = 2003")
        query = f"select {name}, {name}_gap_effect from {table} where brood_year = 2003"
        value, effect = tables.one(query)
        assert value != pytest.approx(true, rel=0.04), name
        assert value + effect == pytest.approx(true, rel=tolerance), name
    message = tables.one("select message from program_cautions where brood_year = 2003")
    assert says(message, "gap_in", years=2006)
    entry = '{places: own_hatchery, run_years: [2006, 2006], releases: {tag_code: "062000"}}'
    assert says(message, "gap_advice", entries=entry)
    assert says(message, "gap_in.own_hatchery", hatchery=HATCHERY)
    assert says(message, "gap_effect.mean_age", size="0.2", direction="high")


def test_a_small_gap_is_shown_and_leaves_the_brood_sound(tmp_path):
    tables = results(tmp_path, recoveries(lambda year, fishery: (year, fishery) == (2011, 10)))
    assert statuses(tables, 2011)["troll"] == "gap"
    assert not doubts(tables, "cautions") | doubts(tables, "program_cautions")
    query = "select survival_gap_effect * tagged from program_broods where brood_year = 2007"
    assert tables.one(query) == pytest.approx(20, rel=0.01)


def test_a_brood_that_lacks_half_of_its_fish_keeps_its_counts_and_its_whole_parts(tmp_path):
    tables = results(
        tmp_path, recoveries(lambda year, fishery: year in (2005, 2006) and fishery >= 50)
    )
    assert tables.one(
        "select quality, ocean_impacts, spawner_reduction_rate, missing_share from brood_summary "
        "where brood_year = 2002"
    ) == ("unusable", 120, None, pytest.approx(0.7, abs=0.005))
    assert tables.one(
        "select quality, fish, survival, escapement_survival, marine_survival from program_broods "
        "where brood_year = 2002"
    ) == ("unusable", 120, None, None, 0.012)
    assert len(set(tables.column("select gap from cautions where code = 'run_year_missing'"))) == 1


def test_a_fishery_that_may_have_been_closed_withholds_no_rate(tmp_path):
    events = [*CHINOOK, (3, "0716", 10, 20, 30)]
    tables = results(
        tmp_path, recoveries(lambda year, fishery: year == 2006 and fishery < 50, events)
    )
    query = "select quality, missing_share > 0.5, spawner_reduction_rate > 0 from brood_summary where brood_year = 2003"
    assert tables.one(query) == ("doubtful", True, True)


@pytest.mark.parametrize(
    ("fisheries", "places", "code", "program_code"),
    [
        ((50,), "own_hatchery", "run_year_missing", "program_run_missing"),
        ((10, 40), ["troll", "other_marine"], "ocean_year_missing", "program_catch_missing"),
    ],
)
def test_a_gap_can_be_declared_a_true_zero(tmp_path, fisheries, places, code, program_code):
    rows = recoveries(lambda year, fishery: year in (2005, 2006) and fishery in fisheries)
    tables = results(tmp_path, rows)
    assert doubts(tables, "cautions")[2002] == [code]
    assert doubts(tables, "program_cautions")[2002] == [program_code]

    # What the stock declares holds for its program.
    tables = results(tmp_path, rows, true_zeros={"places": places, "run_years": [2005, 2006]})
    assert not doubts(tables, "cautions") | doubts(tables, "program_cautions")
    assert set(statuses(tables, 2005, "program").values()) == {"reported", "declared"}


def test_a_programs_true_zero_holds_for_its_releases_and_year_alone(tmp_path):
    def lacks_returns(year, fishery):
        return year in (2004, 2009) and fishery == 50

    rows = recoveries(lacks_returns) + recoveries(lacks_returns, prefix="07")
    zero = {"places": "own_hatchery", "run_years": 2004, "releases": {"run": 1}}
    tables = results(
        tmp_path, rows, releases() + releases(prefix="07", run=1), {"true_zeros": zero}
    )
    assert tables.rows(
        "select contains(source, 'spring'), run_year, status from recovery_coverage "
        "where source_type = 'program' and status != 'reported' order by all"
    ) == [(False, 2004, "gap"), (False, 2009, "gap"), (True, 2004, "declared"), (True, 2009, "gap")]


@pytest.mark.parametrize(("caught", "status"), [(0, "closed"), (1000, "gap"), (None, "gap")])
def test_catch_sample_records_show_a_closure(tmp_path, caught, status):
    samples = [
        {
            "reporting_agency": "TEST",
            "catch_year": year,
            "catch_sample_id": 1,
            "catch_location_code": "6MO      PRPP",
            "species": 1,
            "fishery": 10,
            "number_caught": caught if year == 2006 else 1000,
            "number_sampled": 0 if year == 2006 else 250,
        }
        for year in range(2003, 2012)
        if year != 2006 or caught is not None
    ]
    rows = recoveries(lambda year, fishery: (year, fishery) == (2006, 10))
    tables = results(tmp_path, rows, inputs={"catch_samples": samples})
    assert statuses(tables, 2006)["troll"] == statuses(tables, 2006, "program")["troll"] == status


@pytest.mark.parametrize(("effort", "status"), [(0, "closed"), (1000, "gap")])
def test_effort_shows_a_closure(tmp_path, effort, status):
    years = [
        {
            "year": year,
            "month": 7,
            "area": "SF",
            "sector": "sport",
            "effort": effort if year == 2006 else 1000,
        }
        for year in range(2002, 2009)
    ]
    rows = recoveries(lambda year, fishery: (year, fishery) == (2006, 40))
    folder = write(tmp_path, rows, sections={"forecast": forecast_section(tmp_path, years)})
    assert statuses(built(folder, "recovery_coverage"), 2006)["other_marine"] == status


def test_one_brood_borrows_the_pattern_of_the_hatcherys_others(tmp_path):
    rows = recoveries(lambda year, fishery: (year, fishery) == (2007, 50))
    tables = results(
        tmp_path, rows, programs={"releases": {"tag_code": "062003"}}, brood_years=[2003, 2003]
    )
    assert doubts(tables, "cautions") == {2003: ["run_year_missing"]}
    assert tables.one("select survival_gap_effect * tagged from program_broods") == pytest.approx(
        50, rel=0.02
    )


@pytest.mark.parametrize(
    ("fisheries", "code", "program_code"),
    [
        ((50, 54), "run_year_missing", "program_run_missing"),
        ((10, 40), "ocean_year_missing", "program_catch_missing"),
    ],
)
def test_a_download_of_one_tag_code_that_lacks_a_main_year(tmp_path, fisheries, code, program_code):
    rows = recoveries(lambda year, fishery: year == 2003 and fishery in fisheries, broods=[2000])
    tables = results(tmp_path, rows, releases([2000]), brood_years=[2000, 2000])
    assert code in doubts(tables, "cautions")[2000]
    assert doubts(tables, "program_cautions") == {2000: [program_code]}
    assert tables.one("select survival_gap_effect from program_broods") is None
    assert "gap" in statuses(tables, 2003).values()


def test_wild_fish_need_no_hatchery_and_their_gaps_are_found(tmp_path):
    wild = releases(hatchery_location_code="", rearing_type="W", stock_location_code="6FWILD")
    rows = recoveries(lambda year, fishery: fishery == 50 or (year, fishery) == (2006, 54))
    tables = results(tmp_path, rows, wild)
    assert doubts(tables, "cautions") == {year: ["run_year_missing"] for year in (2002, 2003)}
    assert set(doubts(tables, "program_cautions")) == {2002, 2003}


@pytest.mark.parametrize("species", [2, 3], ids=["coho", "steelhead"])
def test_a_missing_year_of_fish_with_one_main_age_is_no_weak_brood(tmp_path, species):
    weak = [(*event[:4], event[4] // 4) for event in COHO]
    rows = recoveries(lambda year, fishery: year == 2006, COHO, BROODS[:-1]) + recoveries(
        events=weak, broods=[2007]
    )
    rows = [row | {"species": species} for row in rows]
    tables = results(tmp_path, rows, releases(species=species), method="annual", max_age=3)
    for table in ("brood_summary", "program_broods"):
        assert tables.rows(f"select brood_year, quality from {table} where quality != 'sound'") == [
            (2003, "unusable")
        ]
    assert (
        tables.one("select survival_gap_effect from program_broods where brood_year = 2003") is None
    )


def test_a_return_that_is_recorded_as_a_traps_in_some_years_is_no_gap(tmp_path):
    rows = [
        row | {"fishery": 52} if row["fishery"] == 50 and int(row["run_year"]) < 2006 else row
        for row in recoveries()
    ]
    assert not doubts(results(tmp_path, rows), "program_cautions")


def test_a_survey_that_ends_is_a_gap_although_the_harvest_falls(tmp_path):
    rows = recoveries(lambda year, fishery: year >= 2006 and fishery in (40, 54))
    tables = results(tmp_path, rows, true_zeros={"places": "other_marine"})
    assert statuses(tables, 2008)["spawning_grounds"] == "gap"
    assert "run_year_missing" in doubts(tables, "cautions")[2005]


def test_an_occasional_survey_does_not_make_up_for_a_hatcherys_year(tmp_path):
    def is_lost(year, fishery):
        return (year, fishery) == (2009, 50) or (year < 2008 and fishery == 54)

    events = [*CHINOOK, (3, "1021", 54, 1.5, 100)]
    assert statuses(results(tmp_path, recoveries(is_lost, events)), 2009)["own_hatchery"] == "gap"


def test_a_long_gap_of_few_heavily_expanded_tags(tmp_path):
    events = [*CHINOOK[:5], (3, "1020", 54, 40, 4)]
    rows = recoveries(lambda year, fishery: 2004 <= year <= 2008 and fishery == 54, events)
    assert set(doubts(results(tmp_path, rows), "program_cautions")) == set(range(2001, 2006))


def test_one_tag_code_whose_carcasses_skip_an_age(tmp_path):
    events = [*CHINOOK, (5, "1020", 54, 5, 3)]
    rows = recoveries(lambda year, fishery: (year, fishery) == (2004, 54), events, broods=[2000])
    tables = results(tmp_path, rows, releases([2000]), brood_years=[2000, 2000])
    assert doubts(tables, "program_cautions") == {2000: ["program_run_missing"]}
    assert statuses(tables, 2004)["spawning_grounds"] == "gap"


def test_one_tag_code_whose_last_run_is_absent_or_whose_first_was_not_sampled(tmp_path):
    one_brood = {"released": releases([2000]), "brood_years": [2000, 2000]}
    rows = recoveries(lambda year, fishery: year == 2004, broods=[2000])
    messages = results(tmp_path, rows, **one_brood).column("select message from warnings")
    assert any(says(text, "data_end_early.programs", last_run_seen=2003) for text in messages)

    rows = recoveries(lambda year, fishery: year == 2003 and fishery >= 50, broods=[2000])
    tables = results(tmp_path, rows, unsampled_years={"river": 2003}, **one_brood)
    assert doubts(tables, "program_cautions") == {2000: ["program_run_missing"]}


def test_added_spawners_fill_a_gap_but_do_not_hide_a_silent_hatchery(tmp_path):
    def adding(rows, *fish):
        outside = [
            {"stock": "fall", "brood_year": year, "age": age, "spawners": spawners}
            for year, age, spawners in fish
        ]
        inputs = {"outside_escapement": outside}
        return doubts(results(tmp_path, rows, inputs=inputs, outside_escapement="adds"), "cautions")

    rows = recoveries(lambda year, fishery: (year, fishery) == (2006, 50))
    assert not adding(rows, (2003, 3, 90), (2002, 4, 50))
    rows = recoveries(lambda year, fishery: fishery == 50, [*CHINOOK, (3, "1016", 52, 1, 1)])
    assert adding(rows, *((year, 3, 5) for year in BROODS))[2003] == ["home_unreported"]


def test_carcasses_that_alone_have_an_expansion_of_one(tmp_path):
    rows = [
        row | {"estimated_number": 1} if (row["run_year"], row["fishery"]) == ("2006", 54) else row
        for row in recoveries()
    ]
    tables = results(tmp_path, rows)
    assert doubts(tables, "cautions")[2003] == ["unexpanded_carcasses"]
    assert doubts(tables, "program_cautions")[2003] == ["program_carcasses"]


def test_one_code_of_many_with_unresolved_tags(tmp_path):
    prefixes = [str(number) for number in range(10, 16)]
    rows = [row for prefix in prefixes for row in recoveries(prefix=prefix, broods=[2000])]
    for row in rows[:198:2]:
        row["tag_status"] = 7
    released = [row for prefix in prefixes for row in releases([2000], prefix)]
    tables = built(write(tmp_path, rows, released, brood_years=[2000, 2000]), "tag_survival")
    assert tables.column("select tag_code from tag_survival where quality != 'sound'") == ["102000"]


def test_the_remedy_of_two_gaps_declares_those_alone(tmp_path):
    rows = recoveries(lambda year, fishery: year in (2004, 2007, 2010) and fishery in (10, 40))
    remedies = results(tmp_path, rows).column(
        "select remedy from cautions where brood_year in (2001, 2007)"
    )
    zeros = [zero for remedy in remedies for zero in yaml.safe_load(f"[{remedy.split('`')[1]}]")]
    assert set(doubts(results(tmp_path, rows, true_zeros=zeros), "cautions")) == {2004}


def test_a_stock_with_no_catch_is_doubtful_until_that_is_declared(tmp_path):
    rows = recoveries(lambda year, fishery: fishery < 50)
    tables = results(tmp_path, rows, closed_river_years=list(range(2002, 2013)))
    assert doubts(tables, "cautions") == {year: ["no_catch"] for year in BROODS}
    assert statuses(tables, 2005)["troll"] == "gap"
    tables = results(
        tmp_path, rows, true_zeros={"places": ["troll", "other_marine", "river_harvest"]}
    )
    assert not doubts(tables, "cautions") | doubts(tables, "program_cautions")


def test_hatchery_fish_that_never_return_to_it(tmp_path):
    rows = recoveries(lambda year, fishery: fishery == 50)
    tables = results(tmp_path, rows)
    assert not doubts(tables, "cautions")
    assert "hatchery_returns_absent" in tables.column("select code from warnings")

    # A stray shows that these are RMIS's recoveries at large, and no single survey's.
    rows += [
        row | {"recovery_id": "stray"} for row in tags([(3, "1015", 52, 1, 1)], 2003, "062003")
    ]
    assert doubts(results(tmp_path, rows), "cautions") == {
        year: ["home_unreported"] for year in BROODS
    }
    assert not doubts(results(tmp_path, rows, true_zeros={"places": "own_hatchery"}), "cautions")


def test_a_year_with_no_river_harvest(tmp_path):
    events = [*CHINOOK, (3, "0920", 46, 8, 10)]
    tables = results(
        tmp_path, recoveries(lambda year, fishery: (year, fishery) == (2006, 46), events)
    )
    assert doubts(tables, "cautions") == {2003: ["river_harvest_year_missing"]}


def test_a_tag_code_that_was_not_downloaded(tmp_path):
    rows = recoveries() + recoveries(prefix="07", broods=BROODS[1:])
    tables = results(tmp_path, rows, releases() + releases(prefix="07"))
    assert doubts(tables, "cautions") == {2000: ["tag_code_missing"]}
    assert doubts(tables, "program_cautions") == {2000: ["program_code_missing"]}


def test_a_hatchery_that_was_not_downloaded(tmp_path):
    released = releases() + releases(prefix="07", hatchery_location_code="6FOTHER")
    assert doubts(results(tmp_path, recoveries(), released), "cautions")[2000] == [
        "tag_code_missing"
    ]


def test_a_partly_clipped_group_with_no_recorded_marks(tmp_path):
    partly = releases(cwt_2nd_mark="0000", cwt_2nd_mark_count=5000)
    assert doubts(results(tmp_path, recoveries(), partly), "program_cautions")[2000] == [
        "program_clip_unknown"
    ]


def test_the_account_names_what_only_the_programs_count(tmp_path):
    tables = results(tmp_path, recoveries(), fisheries=[10, 50, 54])
    assert set(tables.rows("select expected_fish, differences from fish_accounts")) == {
        (400, "excluded_fishery +40.0")
    }


def test_an_outside_escapement_of_two_programs_is_divided_and_doubted(tmp_path):
    outside = [
        {"stock": "fall", "brood_year": year, "age": age, "spawners": 500}
        for year in BROODS
        for age in (3, 4)
    ]
    rows = recoveries() + recoveries(prefix="07")
    released = releases(release_location_rmis_basin="A") + releases(
        prefix="07", release_location_rmis_basin="B"
    )
    totals = [{"location_code": HATCHERY, "year": 2005, "count": 1000}]
    write_rows(tmp_path / "totals.csv", totals)
    folder = write(
        tmp_path,
        rows,
        released,
        {"site_totals": "totals.csv"},
        inputs={"outside_escapement": outside},
    )
    tables = built(folder, *_MODELS, "hatchery_shares")
    assert set(tables.column("select escapement_survival * tagged from program_broods")) == {500}
    assert "program_outside_shared" in tables.column("select code from program_cautions")
    hatchery_fish, reason = tables.one("select hatchery_fish, reason from hatchery_shares")
    assert hatchery_fish == 280
    assert says(reason, "site_superseded", share="100%")


@pytest.mark.parametrize(
    ("check_id", "earlier", "later"),
    [
        (
            "program_split",
            {"release_location_rmis_basin": "OLD"},
            {"release_location_rmis_basin": "NEW"},
        ),
        ("program_split.run", {"run": 3}, {"run": 8}),
    ],
)
def test_the_remedy_of_a_split_program_joins_it(tmp_path, check_id, earlier, later):
    released = [
        row
        | {
            "release_location_code": "6FTEST  R",
            "last_release_date": f"{row['brood_year'] + 1}0501",
        }
        for row in releases(BROODS[:4], **earlier) + releases(BROODS[4:], **later)
    ]
    tables = results(tmp_path, recoveries(), released)
    message, remedy = tables.one(
        "select message, remedy from warnings where code = 'program_split'"
    )
    assert says(message, check_id, site="6FTEST  R")
    groups = yaml.safe_load(remedy.split("`")[3])
    tables = results(tmp_path, recoveries(), released, {"groups": groups})
    assert tables.rows("select program, count(*) from program_broods group by all") == [("NAME", 8)]
    assert "program_split" not in tables.column("select code from warnings")


def test_a_programs_release_with_a_serious_problem_is_a_warning(tmp_path):
    released = [*releases(BROODS[1:], study_integrity="N"), *releases([2000], study_integrity="W")]
    tables = results(tmp_path, recoveries(), released, brood_years=[2001, 2007])
    message = tables.one("select message from warnings where code = 'troubled_release'")
    assert says(message, "troubled_release.program", tag_codes="062000")


def test_a_few_tags_of_a_main_return_do_not_pass_for_a_weak_brood(tmp_path):
    events = [(3, "0815", 40, 4, 25), (3, "1015", 50, 1, 300)]
    rows = recoveries(events=events)
    lost = [row for row in rows if (int(row["run_year"]), row["fishery"]) == (2006, 50)][12:]
    tables = results(tmp_path, [row for row in rows if row not in lost], releases(species=2))
    assert doubts(tables, "program_cautions") == {2003: ["program_run_missing"]}
    assert "run_year_missing" in doubts(tables, "cautions")[2003]


def test_a_brood_that_is_weak_everywhere_is_no_gap(tmp_path):
    rows = recoveries(events=[(3, "0815", 40, 4, 100), (3, "1015", 50, 1, 300)])
    kept = [
        row for number, row in enumerate(rows) if row["tag_code"] != "062003" or number % 8 == 0
    ]
    assert not doubts(results(tmp_path, kept, releases(species=2)), "program_cautions")


def test_carcasses_that_never_have_an_expansion_are_not_taken_for_one_fish_each(tmp_path):
    rows = [row | {"estimated_number": ""} if row["fishery"] == 54 else row for row in recoveries()]
    tables = results(tmp_path, rows)
    assert set(doubts(tables, "cautions")) == set(BROODS)
    assert doubts(tables, "program_cautions") == {year: ["program_unexpanded"] for year in BROODS}


def test_brood_years_do_not_hide_a_gap_that_the_other_broods_show(tmp_path):
    broods = range(2000, 2012)
    rows = recoveries(lambda year, fishery: fishery == 54 and 2007 <= year <= 2011, broods=broods)
    window = {"brood_years": [2004, 2007]}
    tables = results(tmp_path, rows, releases(broods), programs=window, **window)
    for table in ("cautions", "program_cautions"):
        assert set(doubts(tables, table)) == {2004, 2005, 2006, 2007}


def test_the_entry_of_one_programs_remedy_leaves_another_programs_gap(tmp_path):
    def lost(year, fishery):
        return year == 2006 and fishery < 50

    rows = recoveries(lost) + recoveries(lost, prefix="07")
    released = releases() + releases(prefix="07", run=1)
    query = "select remedy from program_cautions where program like '%.fall.%' and gap is not null"
    remedy = results(tmp_path, rows, released).column(query)[0]
    entries = yaml.safe_load(f"[{remedy.split('`')[1]}]")
    tables = results(tmp_path, rows, released, programs={"true_zeros": entries})
    assert tables.column("select distinct program from program_cautions where gap is not null") == [
        "chinook.6FTEST___HAT.spring.clipped"
    ]


def test_fish_of_a_new_stage_that_begin_within_a_gap_of_their_hatchery(tmp_path):
    broods = range(2000, 2012)
    rows = recoveries(lambda year, fishery: fishery == 54 and year >= 2009, broods=broods)
    released = [
        *(releases([year], last_release_date=f"{year + 1}0515")[0] for year in broods[:6]),
        *(releases([year], last_release_date=f"{year + 1}0915")[0] for year in broods[6:]),
    ]
    tables = results(tmp_path, rows, released, brood_years=[2006, 2011])
    assert set(doubts(tables, "cautions")) == set(broods[6:])
    assert set(doubts(tables, "program_cautions")) >= set(broods[6:])


@pytest.mark.parametrize(("successor", "years"), [(None, {2002, 2003, 2004}), ("NEW", set())])
def test_an_agency_that_has_no_row_in_some_years(tmp_path, successor, years):
    events = [*CHINOOK, (3, "0716", 10, 8, 15), (4, "0716", 10, 8, 15)]
    rows = []
    for row in recoveries(events=events):
        agency = "NORTH" if row["recovery_date"].endswith("0716") else "TEST"
        if agency == "NORTH" and int(row["run_year"]) in (2006, 2007):
            agency = successor
        if agency:
            rows.append(row | {"reporting_agency": agency})
    tables = results(tmp_path, rows)
    for table in ("cautions", "program_cautions"):
        assert set(doubts(tables, table)) == years
        assert set(tables.column(f"select gap from {table} where gap is not null")) <= {
            "almost no tags from NORTH in 2006-2007"
        }


@pytest.mark.parametrize(
    "lost", [range(2006, 2007), range(2009, 2020)], ids=["one year", "the last years"]
)
def test_an_agency_that_has_only_its_inland_rows(tmp_path, lost):
    events = [*CHINOOK, (3, "0716", 10, 8, 15), (4, "0716", 10, 8, 15)]
    rows = [
        row | {"reporting_agency": "NORTH"}
        if row["fishery"] == 50 or row["estimated_number"] == 8
        else row
        for row in recoveries(events=events)
        if row["estimated_number"] != 8 or int(row["run_year"]) not in lost
    ]
    affected = {year - age for year in lost for age in (3, 4)} & set(BROODS)
    assert set(doubts(results(tmp_path, rows), "cautions")) == affected


def test_a_tag_code_that_lacks_a_place_which_its_relatives_have(tmp_path):
    rows = [row for row in recoveries() if (row["tag_code"], row["fishery"]) != ("062003", 54)]
    tables = results(tmp_path, rows, programs={"group_by": "tag_code"}, brood_years=[2003, 2003])
    assert set(doubts(tables, "cautions")) == set(doubts(tables, "program_cautions")) == {2003}


def test_a_small_hatcherys_gap_marks_its_tag_code_in_a_large_group(tmp_path):
    large = [(*event[:4], 8 * event[4]) for event in CHINOOK]
    small = [
        row | {"recovery_location_code": "6FOTHER  HAT"} if row["fishery"] == 50 else row
        for row in recoveries(lambda year, fishery: (year, fishery) == (2006, 50), prefix="07")
    ]
    released = releases() + releases(prefix="07", hatchery_location_code="6FOTHER  HAT")
    groups = {"groups": {"both": {"run": 3}}}
    study = write(tmp_path, recoveries(events=large) + small, released, programs=groups)
    tables = built(study, "tag_survival", "program_broods")
    assert tables.one("select quality from program_broods where brood_year = 2003") == "sound"
    assert tables.column("select quality from tag_survival where brood_year = 2003") == [
        "sound",
        "doubtful",
    ]


def test_programs_whose_last_year_is_inferred_are_not_told_to_lower_it(tmp_path):
    rows = recoveries(lambda year, fishery: year > 2008)
    assert not results(tmp_path, rows, programs={"data_through": None}, data_through=2008).warns(
        "data_end_early.programs"
    )


def test_a_gap_is_sized_by_the_broods_of_its_era(tmp_path):
    heavy = [(3, "0715", 10, 4, 150), (3, "1015", 50, 1, 30), (4, "1015", 50, 1, 20)]
    light = [(3, "0715", 10, 4, 20), (3, "1015", 50, 1, 60), (4, "1015", 50, 1, 40)]
    rows = recoveries(events=heavy, broods=range(1980, 1995))
    rows += recoveries(
        lambda year, fishery: (year, fishery) == (2005, 50), light, range(1995, 2008)
    )
    tables = results(tmp_path, rows, releases(range(1980, 2008)), brood_years=[1980, 2007])
    assert tables.one(
        "select survival_gap_effect * tagged from program_broods where brood_year = 2002"
    ) == pytest.approx(60, rel=0.15)


def test_one_brood_that_lacks_the_catch_of_its_oldest_age(tmp_path):
    rows = recoveries(lambda year, fishery: year == 2007 and fishery < 50, broods=[2003])
    tables = results(tmp_path, rows, releases([2003]), brood_years=[2003, 2003])
    assert doubts(tables, "cautions") == {2003: ["ocean_year_missing"]}


def test_a_program_whose_only_tags_are_unresolved_has_no_upper_limit(tmp_path):
    rows = recoveries() + [row | {"tag_status": 7} for row in recoveries(prefix="07")[:3]]
    tables = results(tmp_path, rows, releases() + releases(prefix="07", run=1))
    query = "select count(survival_upper) from program_broods where program like '%spring%'"
    assert tables.one(query) == 0


def test_a_year_without_the_net_catch_of_a_place_that_has_sport_catch(tmp_path):
    events = [*CHINOOK, (3, "0915", 20, 8, 30)]
    tables = results(
        tmp_path, recoveries(lambda year, fishery: (year, fishery) == (2006, 20), events)
    )
    for table in ("cautions", "program_cautions"):
        assert set(doubts(tables, table)) == {2003}
        assert (
            tables.one(f"select gap from {table} where gap is not null")
            == "almost no marine net catch in 2006"
        )


def test_several_small_tag_codes_that_were_not_downloaded(tmp_path):
    small = [
        release(f"07200{n}", 2003, cwt_1st_mark_count=600, non_cwt_1st_mark_count=0)
        for n in range(5)
    ]
    tables = results(tmp_path, recoveries(), releases() + small)
    assert doubts(tables, "program_cautions") == {2003: ["program_code_missing"]}


def test_a_brood_that_lacks_an_age_in_a_year_when_others_have_tags(tmp_path, whole):
    rows = [
        row for row in recoveries() if (row["tag_code"], int(row["run_year"])) != ("062003", 2007)
    ]
    tables = results(tmp_path, rows)
    assert doubts(tables, "cautions") == {2003: ["run_year_missing"]}
    assert doubts(tables, "program_cautions") == {2003: ["program_run_missing"]}
    assert says(tables.one("select message from cautions"), "gap_in.brood", brood_year=2003)
    query = "select survival + survival_gap_effect from program_broods where brood_year = 2003"
    assert tables.one(query) == pytest.approx(whole.one(query), rel=0.01)


@pytest.mark.parametrize(
    ("species", "released_on", "events", "absent_age"),
    [
        (3, "20010501", [(2, "1015", 50, 1, 60), (3, "1015", 50, 1, 60), (4, "1015", 50, 1, 3)], 2),
        (1, "20020501", [(3, "1015", 50, 1, 9), (4, "1015", 50, 1, 60), (5, "1015", 50, 1, 60)], 5),
    ],
)
def test_a_lone_brood_whose_commonest_age_is_beside_an_empty_year(
    tmp_path, species, released_on, events, absent_age
):
    events = [*events, *((age, "0715", 40, 2, 4) for age, *_ in events)]
    released = releases([2000], species=species, last_release_date=released_on)
    for name, absent, expected in (("whole", None, False), ("cut", 2000 + absent_age, True)):
        rows = recoveries(lambda year, _, absent=absent: year == absent, events, broods=[2000])
        (tmp_path / name).mkdir()
        tables = results(tmp_path / name, rows, released, brood_years=[2000, 2000])
        assert (
            "program_run_missing" in doubts(tables, "program_cautions").get(2000, [])
        ) is expected


def test_a_lone_coho_brood_whose_hatchery_has_its_jacks_alone(tmp_path):
    events = [(2, "1015", 50, 1, 12), (3, "0815", 40, 4, 25), (3, "1015", 52, 1, 45)]
    rows = recoveries(events=events, broods=[2000])
    tables = results(tmp_path, rows, releases([2000], species=2), brood_years=[2000, 2000])
    assert "program_run_missing" in doubts(tables, "program_cautions")[2000]


@pytest.mark.parametrize(("tags", "token_tags"), [(4, 0), (10, 2)])
def test_a_survey_of_few_heavy_tags_that_lacks_almost_all_of_its_fish(tmp_path, tags, token_tags):
    usual = [*CHINOOK[:5], (3, "1020", 54, 40, tags)]
    poor = [*CHINOOK[:5], (3, "1020", 54, 2, token_tags)]
    rows = recoveries(events=usual, broods=[2000, 2001, 2002, 2006, 2007])
    rows += recoveries(events=poor, broods=[2003, 2004, 2005])
    tables = results(tmp_path, rows)
    assert statuses(tables, 2007)["spawning_grounds"] == "gap"
    assert "run_year_missing" in doubts(tables, "cautions")[2004]


@pytest.mark.parametrize(("lacks_troll", "doubted"), [(True, {2003, 2004}), (False, set())])
def test_a_short_run_within_a_gap_of_its_hatcherys_other_run(tmp_path, lacks_troll, doubted):
    """Neither has troll catch in 2006-08, but only the long series has other years to show it."""
    events = [(3, "0715", 10, 4, 80), (4, "0715", 40, 4, 10), *CHINOOK[2:]]

    def without(year, fishery):
        return fishery == 10 and 2006 <= year <= 2008

    short = recoveries(without, events, broods=[2003, 2004], prefix="07")
    long = recoveries(lambda *row: lacks_troll and without(*row), events, broods=range(1998, 2011))
    released = releases(range(1998, 2011)) + releases([2003, 2004], prefix="07", run=2)
    tables = built(write(tmp_path, long + short, released), "program_broods")
    query = (
        "select brood_year from program_broods where program like '%summer%' and quality != 'sound'"
    )
    assert set(tables.column(query)) == doubted
