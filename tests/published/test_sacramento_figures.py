"""Natural-origin cohorts, sizes, carcass models and management against their references and authors."""

import csv

import duckdb
import pytest

from salmon_warehouse.study import yaml_text
from support import central_valley
from support.check_messages import says
from support.running import SHARED, built, needs_shared
from support.studies import write_yaml

pytestmark = needs_shared
FOLDER = SHARED / "sacramento"
STUDY = (FOLDER / "study.yml").read_text() if FOLDER.is_dir() else ""


def expected(name):
    return str(FOLDER / "expected" / f"{name}.csv")


def located(folder, study, **tables):
    """A variation on the study, whose files are read where they lie."""
    (folder / "study").mkdir()
    (folder / "study" / "data").symlink_to(FOLDER / "data")
    (folder / "central-valley").symlink_to(central_valley.FOLDER)
    return write_yaml(folder / "study", study, **tables)


@pytest.fixture(scope="module")
def sacramento(tmp_path_factory):
    """With a second fall series that has the authors' quirk: no tags in the American River."""
    study = yaml_text.parse(STUDY) | {"replicates": 0}
    fall = study["natural_origin"]["fall"]
    sites = fall["sites"] | {"american": fall["sites"]["american"] | {"locations": "none"}}
    study["natural_origin"]["as_authors"] = fall | {"sites": sites}
    models = (
        "natural_cohorts",
        "natural_spawners",
        "natural_abundance",
        "run_totals",
        "cohort_abundance",
    )
    return built(located(tmp_path_factory.mktemp("sacramento"), study), *models, "stock_status")


@pytest.mark.parametrize(
    ("series", "name", "join"),
    [
        ("fall", "fall_broods_corrected", ""),
        ("as_authors", "fall_broods_as_authors", ""),
        ("winter", "winter_broods", "and ours.sex = theirs.sex and rates = 'pooled'"),
    ],
)
def test_cohorts_are_the_references(sacramento, series, name, join):
    rows = sacramento.rows(
        f"""
        select [ours.ocean_abundance, ours.impacts, ours.impact_rate, ours.maturation_rate, ours.unfished_run],
            [theirs.ocean_abundance, theirs.impacts, theirs.impact_rate, theirs.maturation_rate, theirs.unfished_run]
        from natural_cohorts as ours join read_csv(?) as theirs
            on ours.brood_year = theirs.brood_year and ours.age = theirs.age {join}
        where series = ?
        """,
        expected(f"reference_{name}"),
        series,
    )
    assert len(rows) == (108 if join else 24)
    for ours, theirs in rows:
        assert ours == pytest.approx(theirs, rel=1e-4, abs=1e-4)


def worst(tables, gap, table, name, keys, where):
    query = f"select count(*), max(abs({gap})) from {table} join read_csv(?) as theirs using ({keys}) where {where}"
    count, most = tables.one(query, expected(name))
    assert count >= 7
    return most


@pytest.mark.parametrize(
    ("gap", "name", "keys", "where", "tolerance"),
    [
        ("impact_rate - mean * 0.9816", "winter_broods", "sex", "measure = 'impact_rate'", 0.08),
        (
            "maturation_rate - mean",
            "winter_broods",
            "sex",
            "measure = 'maturation_rate' and brood_year between 2004 and 2012",
            0.04,
        ),
        (
            "maturation_rate - mean",
            "fall_broods",
            "",
            "measure = 'maturation_rate' and origin = 'natural'",
            0.04,
        ),
        (
            "ocean_abundance / (1 - 0.0561) / mean - 1",
            "fall_broods",
            "",
            "measure like '%abundance%' and origin = 'natural' and age = 2",
            0.1,
        ),
    ],
)
def test_broods_are_near_the_authors(sacramento, gap, name, keys, where, tolerance):
    where += f" and series = '{'winter' if keys else 'as_authors'}'"
    assert (
        worst(
            sacramento,
            gap,
            "natural_cohorts",
            name,
            f"brood_year, age{', sex' * bool(keys)}",
            where,
        )
        <= tolerance
    )


def test_yearly_figures_are_near_the_authors(sacramento):
    totals = "(select *, year as run_year from run_totals)"
    winter = "series = 'winter' and origin = 'natural' and run_year between 2007 and 2016"
    gap = "spawner_reduction_rate - spawner_reduction_median"
    assert worst(sacramento, gap, totals, "winter_years", "run_year", winter) <= 0.04
    fall = "series = 'as_authors' and measure = 'spawner_reduction' and origin != 'hatchery' and run_year <= 2018"
    assert (
        worst(
            sacramento,
            "spawner_reduction_rate - mean",
            totals,
            "fall_years",
            "run_year, origin",
            fall,
        )
        <= 0.035
    )
    spawners = """(
        select *, year as run_year, sum(spawners) over (partition by year) as basin
        from natural_spawners where series = 'as_authors'
    )"""
    keys = "site, run_year, age"
    assert (
        worst(
            sacramento,
            "(spawners - mean) / basin",
            spawners,
            "fall_natural_spawners",
            keys,
            "run_year < 2020",
        )
        <= 0.04
    )


@pytest.mark.parametrize(
    ("measure", "ours", "tolerance"),
    [
        ("september_abundance", "sum(staying) filter (month = 9)", 0.05),
        (
            "adult_ocean_impacts",
            "sum(impacts) filter (age > 2 or month = 9)",
            0.02,
        ),
        (
            "adults_unfished_this_year",
            "sum(ocean_abundance * 0.9816 ** 5 * maturation_rate) filter (month = 4 and age > 2)",
            0.08,
        ),
    ],
)
def test_the_whole_stock_from_september_to_august_is_near_the_authors(
    sacramento, measure, ours, tolerance
):
    months = f"""(
        with both_origins as (
            select months.*, maturation_rate, 'natural' as kind from natural_abundance as months
            join natural_cohorts using (series, brood_year, age) where series = 'as_authors'
            union all by name
            select months.*, maturation_rate, 'hatchery' as kind from cohort_abundance as months
            join cohort_rates using (stock, scenario, brood_year, age) where stock = 'sacramento_fall'
        ),
        stayers as (
            select *, impacts / nullif(ocean_abundance, 0) as rate,
                lead(ocean_abundance) over (partition by kind, brood_year order by year, month)
                    / (1 - 0.0184) / (1 - rate) as staying
            from both_origins
        )
        select year + (month >= 9)::integer as run_year, {ours} as fish from stayers group by 1
    )"""
    where = f"origin = 'total' and measure = '{measure}' and run_year between 2012 and 2018"
    assert (
        worst(sacramento, "fish / mean - 1", months, "fall_years", "run_year", where) <= tolerance
    )


def test_half_of_the_natural_broods_are_sound_once_the_closures_are_declared(tmp_path):
    study = yaml_text.parse(STUDY) | {"replicates": 0}
    fall, winter = study["stocks"].values()
    fall |= {"closed_years": [2008, 2009], "closed_river_years": [2008, 2009]}
    winter |= {
        "closed_years": [2008, 2009],
        "true_zeros": [{"places": "own_hatchery", "run_years": [2000, 2013]}],
    }
    tables = built(located(tmp_path, study), "natural_recruits")
    assert tables.one("select count(*), count_if(quality = 'sound') from natural_recruits") == (
        20,
        10,
    )
    causes = tables.rows(
        "select series, code, list(brood_year order by brood_year) from natural_cautions "
        "where brood_year is not null group by all order by all"
    )
    assert causes == [
        ("fall", "doubtful_run", [2008, 2009, 2013, 2014, 2015]),
        ("winter", "doubtful_rates", [2008]),
        ("winter", "doubtful_run", [2003, 2008, 2013, 2014]),
        ("winter", "fishing_left_out", [2007]),
    ]


def test_broods_that_a_missing_run_inflates_are_unusable_and_enter_no_fit(tmp_path):
    """Without the river tags of 2013, the broods of 2009 and 2010 seem 48 and 2.5 times their size."""
    kept = tmp_path / "recoveries.parquet"
    recoveries = duckdb.read_parquet(
        str(FOLDER / "data" / "fall" / "recoveries_*.parquet"), union_by_name=True
    )
    recoveries.filter("run_year != '2013' or fishery::integer < 44").write_parquet(str(kept))
    study = yaml_text.parse(STUDY) | {"replicates": 0}
    study["inputs"]["recoveries"] = str(kept)
    del study["stocks"]["sacramento_winter"], study["natural_origin"]["winter"]
    tables = built(located(tmp_path, study), "spawner_recruit_residuals")
    assert tables.one("select max(unfished_run) from int_natural__brood_recruits") > 9e6
    assert tables.rows(
        "select brood_year, recruits from natural_recruits where quality = 'unusable'"
    ) == [(2009, None), (2010, None)]
    fitted = tables.column(
        "select brood_year from spawner_recruit_residuals where model = 'ricker'"
    )
    assert fitted == [2008, *range(2011, 2016)]


def test_colemans_tags_of_2011_are_a_caution(sacramento):
    message = sacramento.one(
        "select message from natural_cautions where series = 'fall' and code = 'more_tags_than_fish'"
    )
    assert says(message, "more_tags_than_fish", hatchery_fish="129,250")


def test_raw_tags_give_the_references_s_msy(sacramento):
    s_msy = sacramento.one("select s_msy from spawner_recruit_fits where model = 'ricker'")
    assert s_msy == pytest.approx(53_007.97, rel=1e-4)


def test_index_forecasts_are_the_references_and_near_pfmcs(tmp_path):
    stock = yaml_text.parse(STUDY)["management"]["sacramento_fall"] | {"year": 2023}
    tables = built(located(tmp_path, {"management": {"a": stock}}), "abundance_forecasts")
    gap = "forecast / theirs.mean - 1"
    assert (
        worst(tables, gap, "abundance_forecasts", "reference_index_forecasts", "year", "true")
        < 1e-6
    )
    forecasts = tables.rows(
        "select forecast, forecast / exp(variance / 2) from abundance_forecasts where year > 2020"
    )
    assert [forecasts[0][0], forecasts[1][0], forecasts[2][1]] == pytest.approx(
        [270_958, 396_458, 169_767], rel=0.016
    )


def test_the_26_geometric_means(tmp_path):
    with (FOLDER / "data" / "management" / "status_table_V-4.csv").open() as file:
        printed = list(csv.DictReader(file))
    counts = [
        {"stock": number, "year": year, "fish": row[f"spawners_{year}"]}
        for number, row in enumerate(printed)
        for year in range(2017, 2023)
    ]
    stocks = {
        f"{number:02}": {
            "year": 2023,
            "spawners": {"path": "counts.csv", "where": {"stock": number}},
        }
        for number in range(len(printed))
    }
    tables = built(write_yaml(tmp_path, {"management": stocks}, counts=counts), "stock_status")
    means = tables.column(
        "select arg_max(geometric_mean, year) from stock_status group by stock order by stock"
    )
    assert len(means) == 26
    assert means == pytest.approx([float(row["geometric_mean"]) for row in printed], abs=1)


def test_the_22_fitted_means(tmp_path):
    study = yaml_text.parse(STUDY)
    fall = study["stocks"]["sacramento_fall"] | {"brood_years": [1998, 2016], "fit_sizes": True}
    releases = str(SHARED / "coastwide" / "releases_v50.parquet")
    duckdb.execute(
        """
        from read_parquet(?, union_by_name = true) where fishery::integer between 40 and 42 and tag_code in (
            select tag_code_or_release_id from read_parquet(?) where hatchery_location_code like '6FCSA%'
        )
        """,
        [str(SHARED / "coastwide" / "recoveries_*.parquet"), releases],
    ).df().to_csv(tmp_path / "sport.csv", index=False)
    inputs = study["inputs"] | {"releases": releases, "recoveries": "../sport.csv"}
    tables = built(located(tmp_path, {"inputs": inputs, "stocks": {"fall": fall}}), "size_fits")
    rows = tables.rows(
        "select ours.mean - theirs.mean, ours.sd - theirs.sd from size_fits as ours join read_csv(?) as theirs "
        "on ours.age = year_less_brood + 1 and ours.month = theirs.month",
        expected("fall_size_at_age"),
    )
    assert len(rows) == 22
    assert max(abs(mean) for mean, _ in rows) <= 0.1
    assert max(abs(sd) for _, sd in rows) <= 0.15


@pytest.mark.parametrize(
    ("survey", "software", "fit"),
    [
        ("butte_2022", "escapemr", "ours.aicc - theirs.aicc"),
        ("feather_2021", "esc_est", "negative_log_likelihood - minus_log_likelihood"),
    ],
)
def test_constant_and_sex_models_are_cdfws(tmp_path, survey, software, fit):
    files = {
        name: str(central_valley.FOLDER / "carcass" / f"{survey}_{name}.csv")
        for name in ("histories", "chops")
    }
    files["period_lengths"] = (
        [1, 1, 1, 2] if survey == "butte_2022" else None
    )  # as CDFW's run had them
    files["covariates"] = str(FOLDER / "data" / "carcass" / f"{survey}_covariates.csv")
    tables = built(
        write_yaml(tmp_path, {"replicates": 0, "carcass_surveys": {"s": files}}), "carcass_models"
    )
    rows = tables.rows(
        f"select {fit}, ours.escapement / theirs.escapement - 1 from carcass_models as ours "
        "join read_csv(?) as theirs using (capture, survival) where 'length' not in (capture, survival)",
        expected(f"carcass_{survey}_{software}"),
    )
    assert len(rows) == 4
    assert max(abs(gap) for gap, _ in rows) <= 1e-4
    assert max(abs(gap) for _, gap in rows) <= 0.005
    gaps = tables.column(
        "select ours.escapement / theirs.escapement - 1 from carcass_models as ours "
        "join read_csv(?) as theirs using (capture, survival) where theirs.survey = ?",
        expected("reference_carcass"),
        survey,
    )
    assert gaps == pytest.approx([0] * 9, abs=1e-4)
