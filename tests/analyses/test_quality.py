"""Each way in which data can fail to support a rate, and the key that mends it."""

import pytest

from support.check_messages import says
from support.five_broods import (
    BROODS,
    USUAL,
    causes,
    five_broods,
    message,
    of_brood,
    results,
    study,
    tags,
)
from support.running import built, check, cli
from support.studies import release, stock, write_study, write_yaml


@pytest.fixture(scope="module")
def faulty(tmp_path_factory):
    """A brood for each fault, under the defaults of format 1 and with every mending key."""
    catch, hatchery, carcasses = USUAL[:2], USUAL[2:3], USUAL[3:]
    broods = {
        2000: USUAL,
        2001: catch,
        2002: [*catch, *hatchery, (3, "1020", 54, "", 20), (4, "1020", 54, "", 12)],
        2003: [*USUAL, (3, "1020", 54, "", 10)],
        2004: [*USUAL, (3, "0715", 15, 4, 5), (3, "", 40, 4, 3)],
        2005: [*catch, *hatchery, (3, "1020", 52, 3, 20), (4, "1020", 52, 3, 12)],
        2006: [*USUAL, (6, "1020", 54, 3, 12)],
        2007: [(3, "0715", 40, 4, 2), (3, "1015", 50, 1, 4), (3, "1020", 54, 3, 4)],
        2008: [*USUAL, (3, "0715", 10, 90, 1)],
        2009: [(3, "0715", 40, 40, 80), (3, "1015", 50, 1, 10)],
        2010: [*hatchery, *carcasses, (3, "0715", 40, 4, 12), (4, "0915", 10, 4, 12)],
        2011: [*catch, *hatchery, (3, "1020", 54, 1, 20), (4, "1020", 54, 1, 12)],
    }
    mended = {"fisheries": "all", "missing_expansion": 3, "missing_month": 7, "max_age": None}
    return results(
        tmp_path_factory.mktemp("faulty"),
        [row for year, events in broods.items() for row in tags(events, year)],
        [release(f"06{year}", year, non_cwt_1st_mark_count=0) for year in broods],
        {"comparisons": {"c": {"stocks": ["fall", {"stock": "fall", "scenario": "mended"}]}}},
        format=1,
        models=("rate_correlations", "data_quality", "nonlanded_shares", "cohort_abundance"),
        brood_years=[2000, 2011],
        data_through=2020,
        scenarios={"mended": mended},
    )


@pytest.mark.parametrize(
    ("year", "code", "quality", "is_mended"),
    [
        (2001, "no_spawners", "unusable", False),
        (2002, "river_tags_left_out", "unusable", True),
        (2003, "river_tags_left_out", "doubtful", True),
        (2004, "catch_left_out", "doubtful", True),
        (2005, "river_tags_left_out", "unusable", True),
        (2006, "river_tags_left_out", "doubtful", True),
        (2007, "few_tags", "doubtful", False),
        (2008, "weighty_tag", "doubtful", False),
        (2009, "few_spawners", "unusable", False),
        (2010, "catch_without_run", "doubtful", False),
        (2011, "unexpanded_carcasses", "doubtful", False),
    ],
)
def test_a_fault_marks_its_brood(faulty, year, code, quality, is_mended):
    assert (year, code, quality) in causes(faulty)
    assert of_brood(faulty, "quality", year=year) == quality
    assert ((year, code, quality) not in causes(faulty, "mended")) == is_mended


@pytest.mark.parametrize(
    ("year", "code", "check_id", "values"),
    [
        (2001, "no_spawners", "no_spawners", {}),
        (2002, "river_tags_left_out", "tags_excluded.no_expansion", {"tags": 32, "years": "2005, 2006"}),
        (2003, "river_tags_left_out", "river_tags_left_out", {"share_of_tags": "16%"}),
        (2004, "catch_left_out", "tags_excluded.fishery", {"tags": 5, "fisheries": 15}),
        (2004, "catch_left_out", "tags_excluded.no_month", {"tags": 3}),
        (2005, "river_tags_left_out", "tags_excluded.fishery", {"tags": 32, "fisheries": 52}),
        (2006, "river_tags_left_out", "tags_excluded.river_age", {"tags": 12, "ages": 6}),
        (2007, "few_tags", "few_tags", {"all_tags": 10, "spawner_tags": 8}),
        (2008, "weighty_tag", "weighty_tag", {"fish": 90}),
        (2009, "few_spawners", "few_spawners.unusual", {"percent": 0.3}),
        (2010, "catch_without_run", "catch_without_run", {"ages": 5}),
        (2011, "unexpanded_carcasses", "unexpanded_carcasses", {"unexpanded_share": "62%"}),
    ],
)  # fmt: skip
def test_a_caution_gives_the_values_behind_it(faulty, year, code, check_id, values):
    assert says(message(faulty, code, year), check_id, **values)


def test_mended_broods_get_the_rates_of_a_whole_one(faulty):
    whole = of_brood(faulty, "spawner_reduction_rate")
    assert of_brood(faulty, "quality") == "sound"
    for year in (2002, 2005):
        assert of_brood(faulty, "spawner_reduction_rate", "mended", year) == pytest.approx(whole)
    assert of_brood(faulty, "spawners", "mended", 2006) == 116 + 36


def test_an_unusable_brood_has_its_counts_and_no_estimate_and_feeds_nothing(faulty):
    found = of_brood(
        faulty, "ocean_impacts, spawner_reduction_rate, early_life_survival", year=2001
    )
    assert found == (72, None, None)
    for table, column in (
        ("cohort_rates", "coalesce(impact_rate, maturation_rate, ocean_abundance)"),
        ("cohort_abundance", "ocean_abundance"),
        ("fishery_rates", "coalesce(impact_rate, contact_rate)"),
        ("nonlanded_shares", "rate"),
    ):
        query = f"select distinct quality from {table} where {column} is not null order by 1"
        assert faulty.column(query) == ["doubtful", "sound"]
    assert faulty.one(
        "select broods, doubtful_broods, quality from rate_correlations "
        "where scenario = 'baseline' and measure = 'spawner_reduction_rate' and other_measure = measure"
    ) == (8, 7, "doubtful")


def test_rows_with_no_expansion_have_a_share_of_rows_and_none_of_fish(faulty):
    query = "select share, row_share from data_quality where item = 'no_expansion' and brood_year = 2002"
    assert faulty.one(query) == (None, pytest.approx(32 / 70))


def test_an_old_age_with_few_tags_is_doubtful_in_a_sound_brood(tmp_path):
    tables = results(tmp_path, tags([*USUAL, (5, "0715", 10, 4, 1)]), brood_years=[2000, 2000])
    assert tables.rows("select quality, supporting_tags from cohort_rates where age > 3") == [
        ("sound", 19),
        ("doubtful", 1),
    ]


@pytest.mark.parametrize(
    ("fisheries", "code", "side"),
    [((50, 54), "run_year_missing", "river"), ((10, 40), "ocean_year_missing", "ocean")],
)
def test_a_year_with_no_recovery_is_doubted_and_can_be_declared(tmp_path, fisheries, code, side):
    rows = five_broods(lambda row: row["run_year"] != "2005" or row["fishery"] not in fisheries)
    scenarios = {"unsampled": {"unsampled_years": {side: 2005}}, "closed": {"closed_years": 2005}}
    tables = results(tmp_path, rows, scenarios=scenarios)
    assert causes(tables) == {(2001, code, "doubtful"), (2002, code, "doubtful")}
    assert says(message(tables, code, 2001), "gap_in", years=2005)
    assert causes(tables, "unsampled") == {(y, "unsampled_year", "unusable") for y in (2001, 2002)}
    assert bool(causes(tables, "closed")) == (side == "river")


def test_a_missing_year_with_all_of_a_broods_catch_has_the_catchs_share(tmp_path):
    def keep(row):
        return row["fishery"] != 10 and (row["run_year"], row["fishery"]) != ("2005", 40)

    # So few fish per tag that rounding matters.
    rows = [row | {"estimated_number": 0.011} for row in five_broods(keep)]
    tables = results(tmp_path, rows)
    (share,) = tables.column("select share from cautions where code = 'ocean_year_missing'")
    assert share == pytest.approx(12 / 64, abs=1e-4)


def test_a_year_with_its_hatchery_and_no_spawning_survey_is_doubted(tmp_path):
    tables = results(
        tmp_path, five_broods(lambda row: (row["run_year"], row["fishery"]) != ("2005", 54))
    )
    caution = message(tables, "run_year_missing", 2002)
    assert says(caution, "gap_in", what="spawning-ground tags", years=2005)


def test_a_year_without_the_return_of_one_of_two_hatcheries_is_doubted(tmp_path):
    second = [
        row for year in BROODS for row in tags([*USUAL, (3, "1016", 50, 1, 30)], year, f"07{year}")
    ]
    rows = five_broods() + [
        row for row in second if (row["run_year"], row["fishery"]) != ("2005", 50)
    ]
    releases = [
        release(f"{start}{year}", year, hatchery_location_code=start, non_cwt_1st_mark_count=0)
        for year in BROODS
        for start in ("06", "07")
    ]
    tables = built(
        write_study(
            tmp_path,
            rows,
            releases,
            {
                "fall": stock(
                    releases={"run": 3}, brood_years=[2000, 2004], nonlanded_mortality=False
                )
            },
        ),
        "cautions",
    )
    assert causes(tables) == {(2002, "hatchery_year_missing", "doubtful")}
    caution = message(tables, "hatchery_year_missing", 2002)
    assert says(caution, "gap_in", what="returns to 7", years=2005)


def test_mean_maturation_leaves_out_unusable_broods_and_names_doubtful_ones(tmp_path):
    spoiled = tags([*USUAL[:3], (3, "1020", 54, "", 40)], 2000)
    rows = [
        *spoiled,
        *tags([*USUAL, (3, "0715", 10, 90, 1)], 2001),
        *tags(USUAL[::2][:2] + USUAL[3:4], 2002),
    ]
    tables = results(tmp_path, rows, brood_years=[2000, 2002], data_through=2005, max_age=4)
    _, lent, borrowed = tables.column("select maturation_rate from cohort_rates where age = 3")
    assert borrowed == pytest.approx(lent)
    caution = message(tables, "doubtful_maturation", 2002)
    assert says(caution, "doubtful_maturation", brood_years=2001)


def test_a_projection_from_a_rare_age_is_doubtful(tmp_path):
    tables = results(
        tmp_path, tags(), brood_years=[2000, 2000], data_through=2003, assumed_maturation={3: 0.05}
    )
    assert causes(tables) == {
        (2000, code, "doubtful") for code in ("early_projection", "implausible_survival")
    }


def test_a_carcass_estimate_below_the_carcasses_handled_is_withheld(tmp_path):
    histories = (
        [[1, 0, 0, 0]] * 40
        + [[1, 2, 0, 0]] * 10
        + [[0, 1, 2, 0]] * 5
        + [[0, 1, 0, 0]] * 5
        + [[0, 0, 1, 2]] * 3
    )
    write_yaml(
        tmp_path,
        {"carcass_surveys": {"late": {"histories": "histories.csv", "chops": "chops.csv"}}},
        histories=[dict(enumerate(history, 1)) for history in histories],
        chops=[{1: 400, 2: 10, 3: 5, 4: 2}],
    )
    tables = built(tmp_path, "warnings")
    escapement, reason = tables.one(
        "select escapement, reason from carcass_escapement where method = 'cjs'"
    )
    assert escapement is None
    assert "fewer than the 480 carcasses handled" in reason
    assert {"survey_began_late", "survey_without_estimate"} <= set(
        tables.column("select code from warnings")
    )


def test_check_leads_with_the_cautions(tmp_path):
    folder = study(tmp_path, tags(USUAL[:2]), brood_years=[2000, 2000])
    assert [row["code"] for row in check(folder).cautions] == ["no_spawners"]
    assert cli("check", folder).stdout.startswith(
        "Cautions (1, and a refresh may find more):\n- no_spawners (1 unusable)\n    fall, brood 2000"
    )
