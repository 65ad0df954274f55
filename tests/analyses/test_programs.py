"""Tagging programs, against simulated Chinook and coho and against sums done by hand."""

import copy
import math

import numpy as np
import pytest
import yaml

from benchmarks.accuracy.programs import PROGRAMS, achieved_cv, coverage, write_programs
from salmon_warehouse.simulation.programs import LENGTH_CHANGE_PER_DECADE, Coast
from support.check_messages import says
from support.running import built, check, cli, refusal
from support.studies import recovery, release, write_study

RIVER = "chinook.9FSIMA_HAT.fall.subyearling.ALDR.clipped"
TRUCKED = "chinook.9FSIMA_HAT.fall.subyearling.SBAY.marine.clipped"
COHO = "coho.9FSIMB_HAT.fall.yearling.BRCH.clipped"


@pytest.fixture(scope="module")
def simulated():
    return Coast(np.random.default_rng(3), 2022).run(PROGRAMS[:3], range(2003, 2021))


def programs(folder, tables, *models, **keys):
    found = built(
        write_programs(folder, tables, **keys), "checks", "programs", "program_broods", *models
    )
    assert not found.problems("error")
    return found


@pytest.fixture(scope="module")
def whole(simulated, tmp_path_factory):
    models = (
        "program_trends",
        "program_cautions",
        "release_contrasts",
        "hatchery_shares",
        "program_distribution",
    )
    return programs(tmp_path_factory.mktemp("whole"), simulated, *models)


def test_estimates_are_unbiased_and_their_intervals_cover_the_truth():
    for name, (cases, bias, covered) in coverage(range(1990, 2060)).items():
        assert cases >= 70, name
        # A share is a ratio, which is low on average where a brood has under one stray tag. The manual gives that.
        assert abs(bias) < 0.06 or name == "stray share", name
        assert covered >= 0.9, name


@pytest.mark.parametrize("measure", ["survival", "exploitation_rate"])
def test_the_fish_to_tag_give_the_wanted_precision(measure):
    assert 0.15 < achieved_cv(measure, 0.2, range(1940, 2090)) < 0.22


def test_each_species_is_finished_at_its_own_age(whole):
    assert whole.rows(
        "select program, placement, last_age, max(brood_year) filter (is_finished) "
        "from programs join program_broods using (program) group by all order by all"
    ) == [(RIVER, "in_basin", 5, 2017), (TRUCKED, "marine", 5, 2017), (COHO, "in_basin", 3, 2019)]


def test_trends_contrasts_and_distribution_recover_the_truth(whole):
    lower, upper = whole.one(
        "select change_per_decade_lower, change_per_decade_upper from program_trends where program = ? and age = 3",
        RIVER,
    )
    assert lower < LENGTH_CHANGE_PER_DECADE < upper < 0
    overall = whole.record("from release_contrasts where brood_year is null")
    assert (overall["broods"], overall["quality"]) == (15, "sound")
    assert overall["survival_ratio_lower"] < 2 < overall["survival_ratio_upper"]
    assert overall["treatment_stray_share"] == pytest.approx(0.4, abs=0.03)
    assert dict(
        whole.rows(
            "select area, sum(fish) / sum(sum(fish)) over () from program_distribution "
            "where area is not null group by 1"
        )
    ) == pytest.approx({"AK": 0.25, "SBC": 0.25, "SF": 0.5}, abs=0.02)


def test_without_locations_survival_and_identifiers_are_the_same_and_straying_is_unknown(
    whole, simulated, tmp_path
):
    tables = programs(
        tmp_path, {k: v for k, v in simulated.items() if k != "locations"}, "release_contrasts"
    )
    query = "select program, brood_year, survival, quality from program_broods"
    assert tables.rows(query) == whole.rows(query)
    assert tables.rows("select distinct stray_share, stray_quality from program_broods") == [
        (None, "doubtful")
    ]
    assert tables.one("select check_id from chk_programs__inputs") == "basins_missing"
    assert tables.warns("basins_missing")
    assert (
        tables.one("select control from release_contrasts where brood_year is null") == "freshwater"
    )


def test_a_filter_changes_no_identifier_and_no_hatchery_share(whole, simulated, tmp_path):
    keys = {
        "releases": {"species": 1},
        "exclude": {"release_location_code": "6MOSFSIM"},
        "brood_years": [2010, 2012],
    }
    tables = programs(tmp_path, simulated, "hatchery_shares", **keys)
    query = "select program, brood_year, survival from program_broods"
    assert tables.rows(query) == whole.rows(
        f"{query} where program = ? and brood_year between 2010 and 2012", RIVER
    )
    values = "select columns(lambda name: not regexp_matches(name, 'quality|reason')) from hatchery_shares"
    assert tables.rows(values) == whole.rows(values)
    # But the codes that it omits are not checked for gaps.
    for study, is_filtered in ((tables, True), (whole, False)):
        reasons = study.column("select reason from hatchery_shares where reason is not null")
        assert any(says(reason, "site_unchecked") for reason in reasons) == is_filtered


@pytest.mark.parametrize(
    "is_lost",
    [
        lambda row: row["run_year"] == 2012 and row["fishery"] >= 50,
        lambda row: row["run_year"] == 2012 and row["fishery"] == 50,
        lambda row: row["fishery"] >= 50,
    ],
    ids=["a year's escapement", "a year's hatchery returns", "all escapement"],
)
def test_a_survival_that_missing_escapement_moves_is_not_sound(whole, simulated, tmp_path, is_lost):
    kept = [row for row in simulated["recoveries"] if not is_lost(row)]
    query = "select fish / tagged, quality from program_broods"
    pairs = zip(
        programs(tmp_path, simulated | {"recoveries": kept}).rows(query),
        whole.rows(query),
        strict=True,
    )
    moved = [quality for (survival, quality), (true, _) in pairs if survival < 0.85 * true]
    assert moved
    assert "sound" not in moved


def test_release_groups_with_no_tags_make_the_hatchery_share_a_minimum(simulated, tmp_path):
    tables = copy.deepcopy(simulated)
    first = next(row for row in tables["releases"] if row["brood_year"] == 2010)
    tables["releases"].append(
        first
        | {
            "tag_code_or_release_id": "!1",
            "cwt_1st_mark_count": 0,
            "non_cwt_1st_mark_count": 900_000,
        }
    )
    # This shows that the file lists the untagged releases of the later broods too.
    last = max(tables["releases"], key=lambda row: row["brood_year"])
    tiny = {"tag_code_or_release_id": "!2", "cwt_1st_mark_count": 0, "non_cwt_1st_mark_count": 1}
    tables["releases"].append(last | tiny)
    # With one hatchery alone in the inputs, every share is a minimum.
    other = {"tag_code_or_release_id": "979999", "hatchery_location_code": "9FSIMC HAT"}
    tables["releases"].append(first | other)
    caught = next(row for row in tables["recoveries"] if row["fishery"] == 10)
    tables["recoveries"].append(caught | {"recovery_id": "other", "tag_code": "979999"})
    tables["site_totals"] = [
        {"location_code": "9FSIMA HAT", "year": year, "species": 1, "fish": fish}
        for year, fish in ((2013, 50_000), (2018, 50_000), (2019, 10))
    ]
    assert programs(tmp_path, tables, "hatchery_shares").rows(
        "select is_minimum, hatchery_share > 1, quality from hatchery_shares"
    ) == [(True, False, "doubtful"), (False, False, "sound"), (False, True, "doubtful")]


def by_hand(folder, section=None, **inputs):
    """Two codes of 10,000 tagged fish, of which the second is never recovered."""
    rows = [
        recovery("1", "20030615", 10, 4),
        recovery("2", "20031001", 46, 3, recovery_location_code="6FTEST"),
        recovery(
            "3", "20031015", 50, "", recovery_location_code="6FTEST   HAT", catch_sample_id="7"
        ),
        recovery("4", "20041015", 54, 6, recovery_location_code="6FTEST   FORK"),
        recovery("5", "20041015", 54, 2, recovery_location_code="6FOTHER"),
        recovery("unread", tag_status=2),
        recovery("voluntary", sample_type=5),
        recovery("smolt", "20020501", 72),
        recovery("minijack", "20011001"),
        recovery("misread", "20111001"),
    ]
    releases = [release(code, last_release_date="20010501") for code in ("060001", "060002")]
    section = {"home": "stream", "stream_characters": 6, "data_through": 2010, **(section or {})}
    return write_study(folder, [*rows, rows[0]], releases, {}, {"programs": section}, **inputs)


def test_the_sums_by_hand(tmp_path):
    tables = built(by_hand(tmp_path), "program_broods", "tag_survival", "site_composition")
    brood = tables.record("from program_broods")
    assert (brood["tags"], brood["fish"], brood["release_year_tags"], brood["unexpanded_tags"]) == (
        5,
        16,
        1,
        1,
    )
    spread = math.exp(1.96 * math.sqrt((16 + 9 + 1 + 36 + 4) / 16**2 + 0.15**2 / 2))
    wanted = (
        "survival",
        "survival_upper",
        "marine_survival",
        "river_survival",
        "stray_share",
        "mean_age",
    )
    assert [brood[name] for name in wanted] == pytest.approx(
        [8e-4, 8e-4 * spread, 2e-4, 1.5e-4, 2 / 9, 35 / 9]
    )
    assert tables.rows("select survival, survival_lower is null from tag_survival") == [
        (16e-4, False),
        (0, True),
    ]
    assert tables.one("select tagged_fish, fish from site_composition where fishery = 10") == (4, 8)


def test_overrides_catch_samples_and_other_streams_apply(tmp_path):
    overrides = [
        {"file": "recoveries.csv", "row": 2, "action": "exclude", "estimated_number": ""},
        {"file": "recoveries.csv", "row": 7, "action": "include", "estimated_number": 10},
    ]
    sample = {"reporting_agency": "TEST", "catch_year": 2003, "catch_sample_id": 7, "fishery": 50}
    sample |= {"catch_location_code": "6FTEST   HAT", "number_caught": 100, "number_sampled": 20}
    study = by_hand(
        tmp_path, {"other_streams": "6FTEST   FORK"}, overrides=overrides, catch_samples=[sample]
    )
    tables = built(study, "program_broods", "hatchery_shares")
    assert tables.one("select fish, stray_share from program_broods") == (26, 18 / 23)
    assert tables.one("select count_source, hatchery_share from hatchery_shares") == (
        "catch_samples",
        0.1,
    )


def test_regrouping_and_named_comparisons(tmp_path):
    sides = {"treatment": {"tag_code": "060002"}, "control": {"tag_code": "060001"}}
    section = {
        "groups": {"pens": {"tag_code": 60002}},
        "group_by": "tag_code",
        "comparisons": {"diet": sides},
    }
    tables = built(by_hand(tmp_path, section), "programs", "release_contrasts")
    assert tables.column("select program from programs") == ["060001", "pens"]
    assert tables.rows("select brood_year, survival_ratio, quality from release_contrasts") == [
        (None, None, "doubtful"),
        (2000, 0, "doubtful"),
    ]


@pytest.mark.parametrize(
    ("section", "named"),
    [
        ({"releases": {"runn": 3}}, "`runn`"),
        ({"groups": {"a": {"run": 3}, "b": {"tag_code": 60002}}}, "060002"),
        ({"home": "basin"}, "stream_characters"),
    ],
)
def test_a_bad_section_is_rejected(tmp_path, section, named):
    assert named in refusal(by_hand(tmp_path, section), "checks")


def test_a_study_of_programs_alone_names_its_fishery_groups(simulated, tmp_path):
    tables = programs(tmp_path, simulated, "program_distribution", "dim_fishery_groups")
    names = tables.column(
        "select group_name from program_distribution left join dim_fishery_groups using (fishery_group) "
        "where fishery_group is not null"
    )
    assert names
    assert None not in names


def test_a_section_that_selects_nothing_is_rejected(tmp_path):
    assert built(by_hand(tmp_path, {"releases": {"run": 9}}), "checks").rejects("no_programs")


def test_a_recovery_that_a_program_needs_must_be_readable(tmp_path):
    study = by_hand(tmp_path)
    path = study / "recoveries.csv"
    path.write_text(path.read_text().replace("060001,1,6", "060001,1,six"))
    (error,) = check(study).errors
    assert "recoveries.csv, row 5" in error


def test_init_recognizes_downloads_by_content_and_writes_a_study_that_runs(simulated, tmp_path):
    downloads = write_programs(tmp_path, simulated) / "my downloads"
    downloads.mkdir()
    for name, new in (
        ("releases", "CSV1.TXT"),
        ("recoveries", "releases [2].csv"),
        ("true_shares", "notes.csv"),
    ):
        (tmp_path / f"{name}.csv").rename(downloads / new)
    printed = cli(
        "init", tmp_path / "study", "--from", downloads, tmp_path / "locations.csv"
    ).stdout
    assert "notes.csv is not used" in printed
    assert "salmon-warehouse refresh" in printed
    study = yaml.safe_load((tmp_path / "study" / "study.yml").read_text())
    assert study["inputs"]["recoveries"] == ["../my downloads/releases [2].csv"]
    assert [one["first_age"] for one in study["stocks"].values()] == [3, 2, 2]
    tables = built(tmp_path / "study", "checks", "programs", "brood_summary")
    assert not tables.problems("error")
    assert tables.one("select count(*), bool_and(is_simulated) from programs") == (3, True)
    assert tables.one("select count(spawner_reduction_rate) from brood_summary") >= 30

    assert "exists already" in cli("init", tmp_path / "study", "--from", downloads, expect=2).stderr
    lacking = cli("init", tmp_path / "other", "--from", downloads / "CSV1.TXT", expect=2).stderr
    assert "query Recoveries" in lacking
    assert not (tmp_path / "other").exists()
