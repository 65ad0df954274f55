"""The keys of the annual assessment, on a made-up stock whose every brood has the same fish."""

import pytest

from salmon_warehouse.common.errors import WarehouseError
from support.check_messages import says
from support.five_broods import tags
from support.running import built
from support.studies import release, stock, write_rows, write_study

BROODS = range(2000, 2008)
HATCHERY = "6FTEST   HAT"
RIVER = "6FTEST R"
# Years after the brood, month and day, fishery, expansion and tags. Each tagged fish is one of two.
EVENTS = [
    (3, "0715", 10, 4, 15),
    (4, "0715", 10, 4, 10),
    (2, "1015", 50, 1, 10),
    (3, "1015", 50, 1, 90),
    (4, "1015", 50, 1, 50),
    (3, "1020", 54, 5, 16),
    (4, "1020", 54, 5, 12),
    (3, "0920", 46, 2, 15),
]
COUNTS = [{"year": year, "location_code": RIVER, "fish": 1000} for year in range(2004, 2010)]
RUNS = [
    {"year": year + age, "age": age, "fish": fish}
    for year in BROODS
    for age, fish in ((2, 100), (3, 2000), (4, 1100))
]
_MODELS = ("warnings", "cohort_rates", "recovery_coverage")


def assessed(
    folder, without=(), files=None, sections=None, models=_MODELS, changes=None, more=(), **keys
):
    """`without` is the run years and fisheries that the recoveries lack."""
    rows = [
        row
        | {"recovery_location_code": {50: HATCHERY, 54: RIVER}.get(row["fishery"], "6MO")}
        | (changes or {}).get(row["fishery"], {})
        for year in BROODS
        for row in tags(EVENTS, year)
        if (int(row["run_year"]), row["fishery"]) not in without
    ]
    rows += [row | {"recovery_id": f"more{number}"} for number, row in enumerate(more)]
    for name, table in (files or {}).items():
        write_rows(folder / f"{name}.csv", table)
    keys = {
        "brood_years": [2000, 2007],
        "nonlanded_mortality": False,
        "max_age": 4,
        "data_through": 2011,
    } | keys
    study = {"format": 2, "replicates": 0, "max_lag_years": None} | (sections or {})
    releases = [release(f"06{year}", year) for year in BROODS]
    return built(write_study(folder, rows, releases, {"fall": stock(**keys)}, study), *models)


def filled(folder, counts=COUNTS, without=((2006, 54),), **keys):
    return assessed(folder, without, files={"counts": counts}, site_totals="counts.csv", **keys)


def added(tables):
    return tables.rows(
        "select brood_year, age, round(filled_fish, 3) from cohort_rates where filled_fish != 0"
    )


def test_a_missing_site_takes_its_usual_share_and_the_ages_of_the_year(tmp_path):
    # 280 of each count of 1,000 are the stock's. The hatchery has 20, 180 and 100 fish by age.
    assert added(filled(tmp_path)) == [(2002, 4, 93.333), (2003, 3, 168), (2004, 2, 18.667)]


def test_broods_outside_the_study_count_toward_the_share_and_the_ages(tmp_path):
    assert added(filled(tmp_path, brood_years=[2003, 2003])) == [(2003, 3, 168)]


def test_a_count_of_adults_gives_the_ratio_of_adults(tmp_path):
    counts = [row | {"first_age": 3} for row in COUNTS]
    assert added(filled(tmp_path, counts)) == [(2002, 4, 100), (2003, 3, 180), (2004, 2, 20)]


def test_the_tags_of_a_reach_belong_to_the_count_of_its_stream(tmp_path):
    counts = [row | {"hatchery_share": 0.28} for row in COUNTS]
    reach = {54: {"recovery_location_code": f"{RIVER} 01"}}
    assert not added(filled(tmp_path, counts, without=(), changes=reach))


@pytest.mark.parametrize(
    "keys", [{"unsampled_years": {"river": 2006}}, {}], ids=["unsampled", "no share"]
)
def test_a_site_that_is_not_filled(tmp_path, keys):
    tables = filled(tmp_path, COUNTS if keys else [COUNTS[2]], **keys)
    assert not added(tables)
    messages = tables.column(
        "select message from cautions where code = 'site_not_filled' and brood_year > 2000"
    )
    assert len(messages) == (0 if keys else 3)
    assert all(says(message, "site_not_filled", years=2006) for message in messages)


def test_a_gap_names_the_input_that_would_fill_it(tmp_path):
    tables = assessed(
        tmp_path, without=[(2005, 54), (2009, 46)], changes={46: {"estimated_number": 8}}
    )
    remedies = dict(tables.rows("select code, min(remedy) from cautions group by code"))
    assert says(remedies["run_year_missing"], "gap_advice.stock_site")
    assert says(remedies["river_harvest_year_missing"], "gap_advice.river_harvest")


@pytest.mark.parametrize(
    ("counts", "keys", "check_id"),
    [
        ([COUNTS[0] | {"site": "a"}, COUNTS[0] | {"site": "b"}], {}, "site_counted_twice"),
        (
            [COUNTS[0] | {"hatchery_share": 0.3}],
            {"expand_for_tagging": False},
            "site_share_of_whole_release",
        ),
        (
            [COUNTS[0] | {"hatchery_share": 0.3}],
            {"scenarios": {"part": {"releases": {"tag_code": "062003"}}}},
            "site_share_of_whole_release.scenario",
        ),
    ],
)
def test_counts_that_cannot_be_used(tmp_path, counts, keys, check_id):
    assert says(filled(tmp_path, counts, models=["checks"], **keys).problems("error"), check_id)


def test_counts_of_another_species_are_a_warning(tmp_path):
    assert filled(tmp_path, [row | {"species": 2} for row in COUNTS]).warns("filling_unused")


def test_a_stated_rate_replaces_the_river_catch_of_its_age_and_older_ones(tmp_path):
    rates = [{"year": 2006, "age": 3, "rate": 0.5}]
    tables = assessed(
        tmp_path,
        files={"rates": rates},
        river_harvest_rates="rates.csv",
        models=[*_MODELS, "fishery_mortalities"],
    )
    assert added(tables) == [(2002, 4, 220), (2003, 3, 280)]
    assert tables.rows(
        "select age, terminal_rate from cohort_rates where brood_year + age = 2006 order by age"
    ) == [
        (2, 0),
        (3, 0.5),
        (4, 0.5),
    ]
    assert tables.rows(
        "select age, deaths from fishery_mortalities where year = 2006 and is_terminal order by age"
    ) == [(3, 340), (4, 220)]


def test_a_stated_rate_in_a_selective_river_is_doubtful(tmp_path):
    tables = assessed(
        tmp_path,
        files={"rates": [{"year": 2006, "age": 3, "rate": 0.15}]},
        changes={46: {"adclip_selective_fishery": "S"}},
        river_harvest_rates="rates.csv",
    )
    assert "river_rate_selective" in tables.column(
        "select code from cautions where brood_year = 2003"
    )


def test_the_harvest_rate_has_an_interval_that_filling_does_not_narrow_to_nothing(tmp_path):
    tables = filled(tmp_path, sections={"replicates": 300})
    lower, rate, upper, of_counts = tables.one(
        "select ocean_harvest_rate_lower, ocean_harvest_rate, ocean_harvest_rate_upper, "
        "ocean_harvest / ocean_abundance from cohort_rates where brood_year = 2002 and age = 4"
    )
    assert 0.5 * rate < lower < 0.9 * rate < 1.1 * rate < upper < 1.6 * rate
    assert rate == pytest.approx(of_counts)


def managed(folder, runs=RUNS, forecast=None, files=None, models=None, series=None, **keys):
    sections = {
        "natural_origin": {"river": {"stock": "fall", "river_runs": "runs.csv", **(series or {})}},
        "management": {
            "river": {
                "year": 2010,
                "forecast": {"method": "siblings", "natural_origin": "river", **(forecast or {})},
                "control_rule": {"kind": "piecewise", "points": [[0, 0], [10_000, 0.5]]},
            }
        },
    }
    models = models or ["warnings", "abundance_forecasts", "harvest_limits", "natural_cohorts"]
    return assessed(
        folder, files={"runs": runs, **(files or {})}, sections=sections, models=models, **keys
    )


def test_the_natural_run_is_the_run_less_the_hatcherys(tmp_path):
    tables = managed(tmp_path)
    assert tables.rows(
        "select distinct age, round(river_run) from natural_cohorts order by age"
    ) == [
        (2, 80),
        (3, 1600),
        (4, 880),
    ]


def test_runs_in_thousands_are_doubtful(tmp_path):
    tables = managed(tmp_path, [row | {"fish": row["fish"] / 1000} for row in RUNS])
    assert "more_tags_than_run" in tables.column("select code from natural_cautions")
    assert tables.one("select quality from harvest_limits where is_coming_year") == "doubtful"


@pytest.mark.parametrize(
    ("runs", "check_id"),
    [
        ([*RUNS, {"year": 2006, "age": 5, "fish": 9}], "run_of_other_age"),
        (RUNS[1::3] + RUNS[2::3], "no_river_runs"),
    ],
)
def test_runs_of_other_ages_than_the_series(tmp_path, runs, check_id):
    assert says(managed(tmp_path, runs, models=["checks"]).problems("error"), check_id)


def test_the_natural_area_share_is_that_of_the_five_years_before(tmp_path):
    shares = [
        {"year": year, "share": 0.1 if year < 2005 or year > 2009 else 0.5}
        for year in range(2000, 2013)
    ]
    query = "select spawners_per_fish from abundance_forecasts where year = 2010 and age = 4"
    tables = managed(
        tmp_path, forecast={"natural_area_share": "shares.csv"}, files={"shares": shares}
    )
    assert tables.one(query) == pytest.approx(0.5 * (1 - 0.0184) ** 12)


def test_a_file_that_differs_from_the_series_is_a_doubt(tmp_path):
    past = [{"year": year, "fish": 4.5} for year in range(1990, 2008)]
    tables = managed(
        tmp_path, forecast={"ages": {3: {"abundance": "past.csv"}}}, files={"past": past}
    )
    quality, reason = tables.one("select quality, reason from harvest_limits where is_coming_year")
    assert quality == "doubtful"
    assert says(reason, "forecast_sources_differ", key="abundance")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"series": {"counts": "runs.csv"}}, "takes the place of `counts`"),
        ({"forecast": {"ages": {5: {"spawners_per_fish": 1}}}}, "age 5 is not one of"),
        ({"forecast": {"natural_origin": "sea"}}, "no natural-origin series"),
        ({"method": "annual", "river_harvest_rates": "runs.csv"}, "needs `method: monthly`"),
    ],
)
def test_keys_that_do_not_go_together(tmp_path, keys, words):
    with pytest.raises(WarehouseError, match=words):
        managed(tmp_path, **keys)


def test_an_old_age_with_few_river_tags_takes_the_rates_of_the_age_before(tmp_path):
    runs = RUNS + [{"year": year + 5, "age": 5, "fish": 20} for year in BROODS]
    tables = managed(tmp_path, runs, series={"ages": [2, 3, 4, 5]}, max_age=5, data_through=2012)
    four, five = tables.rows(
        "select ocean_harvest_rate, quality from age_totals where brood_year = 2003 and age > 3 order by age"
    )
    reason = tables.one("select reason from abundance_forecasts where year = 2010 and age = 4")
    assert reason is None
    assert (four[1], five) == ("sound", (four[0], "doubtful"))
    assert (
        tables.one("select quality from abundance_forecasts where is_coming_year and age = 5")
        != "sound"
    )


def test_a_site_with_neither_a_count_nor_a_tag(tmp_path):
    tables = filled(tmp_path, [row for row in COUNTS if row["year"] != 2006])
    message = tables.one(
        "select message from cautions where brood_year = 2003 and code = 'site_not_filled'"
    )
    assert says(message, "site_not_filled.no_count", years=2006)


def test_filling_a_small_site_leaves_the_gap_of_a_large_one(tmp_path):
    creek = {"recovery_location_code": "6FTEST C"}
    more = [
        row
        for year in (2000, 2001, 2002, 2004, 2005)
        for row in tags([(3, "1020", 54, 5, 2)], year, **creek)
    ]
    more += tags([(3, "1020", 54, 5, 1)], 2003, recovery_location_code=RIVER)
    counts = [row | {"location_code": "6FTEST C", "fish": 100} for row in COUNTS[:5]]
    tables = filled(tmp_path, counts, more=more)
    assert added(tables)
    assert "run_year_missing" in tables.column("select code from cautions where brood_year = 2003")


def test_the_first_and_last_counts_do_not_lower_the_usual_share(tmp_path):
    counts = [{"year": year, "location_code": RIVER, "fish": 1000} for year in range(2003, 2012)]
    assert sum(fish for *_, fish in added(filled(tmp_path, counts))) == pytest.approx(280, rel=0.02)


def test_runs_that_lack_an_age_at_which_tagged_fish_return(tmp_path):
    older = [
        row
        for year in BROODS
        for row in tags([(5, "1015", 50, 1, 20)], year, recovery_location_code=HATCHERY)
    ]
    tables = managed(tmp_path, more=older, max_age=5, data_through=2012)
    assert "run_lacks_ages" in tables.column("select code from natural_cautions")
    assert tables.one("select quality from harvest_limits where is_coming_year") == "doubtful"


def test_a_year_with_no_run_does_not_pass_the_cap_at_the_unclipped_rate(tmp_path):
    runs = [row for row in RUNS if row["year"] != 2007]
    tables = managed(tmp_path, runs, changes={10: {"adclip_selective_fishery": "S"}})
    query = "select ocean_harvest_rate, quality from {} where brood_year = 2003 and age = 4"
    clipped_rate, _ = tables.one(query.format("cohort_rates"))
    reason = tables.one("select reason from age_totals where year = 2007 and age = 4")
    assert says(reason, "total_of_two_marks")
    assert tables.one(query.format("age_totals")) == (pytest.approx(clipped_rate), "doubtful")


def test_a_forecast_from_a_run_that_is_smaller_than_its_tags(tmp_path):
    runs = [row | {"fish": 10} if (row["year"], row["age"]) == (2009, 3) else row for row in RUNS]
    reason = managed(tmp_path, runs).one(
        "select reason from abundance_forecasts where year = 2010 and age = 4"
    )
    assert says(reason, "forecast_of_doubtful_run", year=2009)


def test_a_site_that_never_has_a_tag_and_whose_counts_end(tmp_path):
    counts = [row | {"location_code": "6FTEST C", "hatchery_share": 0.2} for row in COUNTS[:3]]
    tables = filled(tmp_path, counts, without=())
    message = tables.one("select message from cautions where brood_year = 2006")
    assert says(message, "site_not_filled.no_count", years="2008-2010")


def test_counts_in_thousands_are_rejected(tmp_path):
    tables = filled(tmp_path, [row | {"fish": 1} for row in COUNTS], models=["checks"])
    assert says(tables.problems("error"), "site_count_below_tags", ratio=280)


@pytest.mark.parametrize(("closed", "broods"), [([], [2002, 2003]), ([2006], [])])
def test_a_year_with_neither_a_rate_nor_river_catch(tmp_path, closed, broods):
    years = range(2003, 2012)
    tables = assessed(
        tmp_path,
        without=[(year, 46) for year in years],
        files={"rates": [{"year": year, "age": 3, "rate": 0.08} for year in years if year != 2006]},
        river_harvest_rates="rates.csv",
        closed_river_years=closed,
    )
    assert (
        tables.column("select brood_year from cautions where code = 'river_rate_missing'") == broods
    )


def test_an_age_that_the_rates_of_its_year_omit(tmp_path):
    years = range(2003, 2012)
    rates = [{"year": year, "age": age, "rate": 0.08} for year in years for age in (3, 4)]
    tables = assessed(
        tmp_path,
        without=[(year, 46) for year in years],
        files={"rates": [row for row in rates if (row["year"], row["age"]) != (2006, 3)]},
        river_harvest_rates="rates.csv",
    )
    query = "select brood_year from cautions where code = 'river_rate_missing'"
    assert tables.column(query) == [2003]


def test_an_age_that_is_largely_filled_in_a_brood_that_is_not(tmp_path):
    rates = [{"year": 2006, "age": 4, "rate": 0.2}]
    tables = assessed(tmp_path, files={"rates": rates}, river_harvest_rates="rates.csv")
    young, old = tables.rows(
        "select quality, reason from cohort_rates where brood_year = 2002 and age > 2 order by age"
    )
    assert (young[0], old[0]) == ("sound", "doubtful")
    assert says(old[1], "age_filled")


def test_the_reasons_of_totals_and_forecasts(tmp_path):
    older = tags([(5, "0715", 10, 4, 12), (5, "1015", 50, 1, 5)], 2001)
    runs = RUNS + [{"year": year + 5, "age": 5, "fish": 20} for year in (1999, *BROODS)]
    keys = {"series": {"ages": [2, 3, 4, 5]}, "max_age": 5, "data_through": 2012}
    tables = managed(tmp_path, runs, without=[(2009, 54)], more=older, **keys)
    reasons = " ".join(filter(None, tables.column("select reason from age_totals")))
    assert says(reasons, "total_without_rates")
    assert says(reasons, "total_of_doubtful_rates")
    assert says(reasons, "total_of_borrowed_rates")
    reason = tables.one("select reason from abundance_forecasts where year = 2010 and age = 5")
    assert says(reason, "forecast_of_doubtful_broods")


def test_natural_area_shares_that_end_long_before(tmp_path):
    files = {"shares": [{"year": 2001, "share": 0.5}]}
    tables = managed(tmp_path, forecast={"natural_area_share": "shares.csv"}, files=files)
    reason = tables.one("select reason from harvest_limits where is_coming_year")
    assert says(reason, "forecast_of_old_shares", year=2001)
