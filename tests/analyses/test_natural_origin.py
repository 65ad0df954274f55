"""Natural-origin fish, fitted sizes and carcass covariates, in made-up and simulated studies."""

import numpy as np
import pytest

from salmon_methods.sizes.length_at_age import LegalLengths, fit_legal_lengths, youngest_cutoff
from salmon_warehouse.simulation.ocean import size_at_age
from salmon_warehouse.simulation.river import carcass_survey
from support.check_messages import says
from support.running import built, refusal
from support.studies import brood, recovery, release, stock, write_rows, write_study, write_yaml

SERIES = {
    "stock": "fall",
    "counts": "counts.csv",
    "scales": "scales.csv",
    "brood_years": [2000, 2000],
}
YEARS = (2002, 2003, 2004)


def scales(year, site="A", reads=(20, 60, 20), **more):
    known = [{"year": year, "site": site, "known_age": age, "read_age": age} for age in (2, 3, 4)]
    return known + [
        {"year": year, "site": site, "read_age": age, **more}
        for age, count in enumerate(reads, 2)
        for _ in range(count)
    ]


def river(folder, counts, reads, recoveries=None, study=None, **keys):
    write_rows(folder / "counts.csv", counts)
    write_rows(folder / "scales.csv", reads)
    return write_study(
        folder, recoveries, study={"natural_origin": {"wild": SERIES | keys}, **(study or {})}
    )


def test_spawners_are_the_count_less_the_hatchery_fish_and_borrow_their_rates(tmp_path):
    counts = [{"year": year, "fish": 1000} for year in YEARS]
    study = river(tmp_path, counts, [row for year in YEARS for row in scales(year)])
    tables = built(study, "natural_cohorts", "natural_recruits", "brood_summary")
    # Each tagged fish stands for two. The spawning grounds had 78 tagged fish in 2003, and 16.5 in 2004.
    assert tables.column("select spawners from natural_cohorts") == pytest.approx(
        [200, (1000 - 78) * 0.6 - 78, (1000 - 16.5) * 0.2 - 16.5]
    )
    assert tables.column("select impact_rate from natural_cohorts") == pytest.approx(
        tables.column("select impact_rate from cohort_rates where age <= 4")
    )
    assert tables.one("select quality from natural_recruits") == "doubtful"
    assert tables.column("select code from natural_cautions") == ["doubtful_rates"]


def two_hatcheries(folder, releases, lost=(), **keys):
    """Three broods of two hatcheries, of which the second lacks brood 2001 in some way."""
    years = range(2002, 2007)
    counts = [{"year": year, "fish": 2000} for year in years]
    rows = [
        row
        for released in releases
        for row in brood(released["brood_year"], released["tag_code_or_release_id"], extra=12)
        if released["tag_code_or_release_id"] not in lost
    ]
    write_rows(folder / "counts.csv", counts)
    write_rows(folder / "scales.csv", [row for year in years for row in scales(year)])
    series = {"natural_origin": {"wild": SERIES | {"brood_years": [2000, 2002]}}}
    stocks = {"fall": stock(brood_years=[2000, 2002], **keys)}
    tables = built(
        write_study(folder, rows, releases, stocks, series), "natural_cautions", "natural_spawners"
    )
    assert tables.column("select quality from natural_spawners where year = 2004 and age = 3") == [
        "doubtful"
    ]
    return " ".join(tables.column("select message from natural_cautions where year = 2004"))


BOTH_HATCHERIES = [
    release(f"{prefix}{year}", year, hatchery_location_code=f"6F{prefix}")
    for prefix in ("06", "07")
    for year in range(2000, 2003)
]


def test_excluded_releases_of_the_stocks_hatcheries_do_not_pass_for_natural_fish(tmp_path):
    messages = two_hatcheries(tmp_path, BOTH_HATCHERIES, exclude={"tag_code": "072001"})
    assert says(messages, "hatchery_tags_missing.unselected")


def test_nor_does_a_brood_that_one_hatchery_lacks_in_both_files(tmp_path):
    releases = [row for row in BOTH_HATCHERIES if row["tag_code_or_release_id"] != "072001"]
    assert says(two_hatcheries(tmp_path, releases), "hatchery_brood_missing.one_hatchery")


def test_nor_a_tag_code_with_no_recovery(tmp_path):
    assert not two_hatcheries(tmp_path, BOTH_HATCHERIES, lost=["072001"])


def test_a_blank_count_of_scales_is_not_taken_for_one(tmp_path):
    counts = [{"year": year, "fish": 1000} for year in YEARS]
    reads = [{"year": 2002, "read_age": age, "count": count} for age, count in ((2, 40), (3, ""))]
    assert "scales.csv, row 3: column count is blank" in refusal(river(tmp_path, counts, reads))


def test_a_share_scales_its_sites_count_and_one_of_an_unknown_site_is_a_warning(tmp_path):
    write_rows(
        tmp_path / "shares.csv",
        [{"year": 2002, "site": "A", "share": 0.5}, {"year": 2003, "site": "A.", "share": 0.5}],
    )
    counts = [{"year": year, "site": "A", "fish": 1000} for year in YEARS]
    reads = [row for year in YEARS for row in scales(year)]
    tables = built(river(tmp_path, counts, reads, count_shares="shares.csv"), "natural_spawners")
    assert tables.column("select counted from natural_spawners where age = 3") == [500, 1000, 1000]
    assert tables.warns("unused_site.shares", sites="`A.`")


@pytest.mark.parametrize(
    ("check_id", "scale_years", "keys"),
    [("no_aged_counts", [1999], {}), ("no_female_share", YEARS, {"by_sex": True})],
)
def test_counts_that_cannot_be_divided_by_age_or_sex_are_rejected(
    tmp_path, check_id, scale_years, keys
):
    counts = [{"year": year, "fish": 1000} for year in YEARS]
    reads = [row for year in scale_years for row in scales(year, sex="F")]
    assert built(river(tmp_path, counts, reads, **keys), "checks").rejects(check_id, series="wild")


@pytest.mark.parametrize(("read", "is_few"), [(19, True), (20, False)])
def test_under_twenty_scales_are_few(tmp_path, read, is_few):
    counts = [{"year": year, "fish": 1000} for year in YEARS]
    reads = [*scales(2002), *scales(2003), *scales(2004, reads=(5, 5, read - 10))]
    tables = built(river(tmp_path, counts, reads), "natural_cautions", "warnings")
    assert ("few_scales" in tables.column("select code from natural_cautions")) == is_few
    assert tables.warns("natural_cautions", series="wild", brood_years=2000, quality="doubtful")


@pytest.mark.parametrize(
    ("fish", "check_id", "share", "parents"),
    [(100, "parent_site_missing", "10%", 900), (900, "parent_site_missing.unknown", "50%", None)],
)
def test_parents_that_lack_a_site(tmp_path, fish, check_id, share, parents):
    rows = [{"year": year, "site": "A", "fish": 900} for year in (1999, 2000, 2001)]
    rows += [{"year": year, "site": "B", "fish": fish} for year in (1999, 2001)]
    write_rows(tmp_path / "parents.csv", rows)
    counts = [{"year": year, "fish": 1000} for year in YEARS]
    reads = [row for year in YEARS for row in scales(year)]
    tables = built(
        river(tmp_path, counts, reads, parent_spawners="parents.csv"), "natural_recruits"
    )
    caution = tables.one("select message from natural_cautions where code = 'parent_site_missing'")
    assert says(caution, check_id, share=share)
    assert tables.one("select parent_spawners from natural_recruits") == parents


def test_each_fault_of_a_site_is_a_caution(tmp_path):
    counts = [{"year": year, "site": site, "fish": 100} for year in YEARS for site in "AB"][:-1]
    reads = [*scales(2002), *scales(2003), *scales(2004, reads=(5, 5, 0))]
    sites = {
        "A": {"locations": "6MO      PRPP", "roles": "spawning_ground"},
        "B": {"locations": "none"},
    }
    tables = built(river(tmp_path, counts, reads, sites=sites), "natural_recruits")
    assert tables.rows(
        "select year, site, code from natural_cautions where site is not null order by all"
    ) == [
        (2002, "A", "hatchery_tags_missing"),
        (2002, "B", "no_scales"),
        (2003, "A", "more_tags_than_fish"),
        (2003, "B", "hatchery_tags_missing"),
        (2003, "B", "no_scales"),
        (2004, "A", "clipped_at_zero"),
        (2004, "A", "few_scales"),
        (2004, "B", "no_count"),
    ]


def test_a_brood_that_lacks_a_run_or_whose_tagged_brood_was_all_caught_has_no_recruits(tmp_path):
    counts = [{"year": year, "fish": 1000} for year in YEARS]
    rows = [row for row in brood() if not row["recovery_date"].startswith("200410")]
    study = river(
        tmp_path,
        counts,
        [row for year in YEARS for row in scales(year)],
        rows,
        brood_years=[2000, 2001],
    )
    tables = built(study, "natural_recruits")
    assert tables.rows("select recruits, quality from natural_recruits") == [(None, "unusable")] * 2
    first, second = tables.column("select message from natural_cautions where code = 'not_rebuilt'")
    assert "exploitation rate of 100% in one month" in first
    assert "The run of 2005 has no count with scales" in second


def test_sexes_are_aged_apart_and_a_count_can_come_from_a_carcass_survey(tmp_path):
    for name, rows in carcass_survey(2000, np.random.default_rng(1)).items():
        write_rows(tmp_path / f"{name}.csv", rows)
    counts = [{"year": year, "fish": 1000, "female_share": 0.75} for year in YEARS]
    reads = [
        row
        for year in YEARS
        for row in (*scales(year, reads=(0, 30, 0), sex="F"), *scales(year, sex="male"))
    ]
    survey = {"carcass_surveys": {"s": {"histories": "histories.csv", "chops": "chops.csv"}}}
    study = river(
        tmp_path,
        counts,
        reads,
        study=survey,
        by_sex=True,
        rates="pooled_ages",
        surveys={2003: "s"},
        sex_ratio="whole_count",
    )
    tables = built(study, "natural_cohorts")
    natural = tables.one("select escapement from carcass_escapement where method = 'cjs'") - 2 * 78
    assert tables.rows("select sex, spawners from natural_cohorts where age = 3 order by sex") == [
        ("both", pytest.approx(natural * 0.9)),
        ("female", pytest.approx(natural * 0.75)),
        ("male", pytest.approx(natural * 0.25 * 0.6)),
    ]


def test_the_demos_recruits_are_near_the_truth_and_give_a_curve(demo, demo_folder):
    ratios = demo.column(
        "select ours.recruits / truth.recruits from natural_recruits as ours "
        "join read_csv(?) as truth using (brood_year) where ours.recruits is not null",
        str(demo_folder / "simulated" / "natural_truth.csv"),
    )
    assert len(ratios) >= 8
    assert np.mean(ratios) == pytest.approx(1, abs=0.07)
    fit = demo.record(
        "from spawner_recruit_fits where series = 'simulated_wild' and model = 'ricker'"
    )
    assert fit["s_max_lower"] < 1500 < fit["s_max_upper"]
    assert fit["quality"] == "doubtful"
    warnings = demo.column("select message from warnings where code = 'weak_series'")
    assert any(says(one, "weak_series.few", series="simulated_wild") for one in warnings)


def test_there_is_no_s_msy_where_alpha_is_near_1(tmp_path):
    broods = [
        {
            "brood_year": year,
            "spawners": fish,
            "recruits": fish * np.exp(0.02 - fish / 1e4 + 0.01 * (-1) ** year),
        }
        for year, fish in enumerate(range(1000, 9000, 1000), 2000)
    ]
    goal = {
        "escapement_goal": {
            "production": {"a": {"spawner_recruit": "broods.csv", "recruits": "adults"}}
        }
    }
    tables = built(write_yaml(tmp_path, goal, broods=broods), "spawner_recruit_fits")
    assert tables.one("select s_msy, reason from spawner_recruit_fits where model = 'ricker'") == (
        None,
        "there is no yield to speak of (alpha is 1.02)",
    )


def test_fitted_sizes_allow_for_the_size_limit(demo):
    fits = demo.rows("select age, month, mean, sd from size_fits")
    errors = [mean - size_at_age(age, month).mean for age, month, mean, _ in fits]
    assert len(errors) >= 4
    assert abs(np.mean(errors)) < 0.5


def test_lengths_that_crowd_against_the_limit_give_no_fit():
    inches = np.random.default_rng(1).normal(14, 7, 20_000)
    legal = inches[inches > 22]
    assert (
        fit_legal_lengths(LegalLengths(legal, np.full(len(legal), 22.0), np.ones(len(legal))))
        is None
    )


def test_a_truncated_month_is_fitted_and_too_few_lengths_are_refused(tmp_path):
    inches = np.random.default_rng(1).normal(20, 2, 3000)
    rows = [
        recovery(
            f"{month}-{number}",
            f"20020{month}15",
            40,
            1,
            length=round((25.4 * one - 26.504) / 1.0403),
        )
        for month in (6, 8)
        for number, one in enumerate(inches[inches > 19] + month - 6)
    ]
    stocks = {"fall": stock(size_at_age=None, fit_sizes=True)}
    tables = built(
        write_study(tmp_path / "a", [*brood(), *rows], [release()], stocks),
        "size_fits",
        "legal_shares",
    )
    assert tables.one("select mean, sd from size_fits where month = 6") == pytest.approx(
        (20, 2), abs=0.3
    )
    share = (
        "select proportion_legal from legal_shares where age = 3 and month = ? and size_limit = 20"
    )
    assert tables.one(share, 6) < tables.one(share, 7) < tables.one(share, 8)
    assert "no age has more than 0" in refusal(
        write_study(tmp_path / "b", stocks=stocks), "cohort_rates"
    )


def test_a_covariate_finds_the_carcasses_that_a_constant_rate_misses(tmp_path):
    tables = carcass_survey(6000, np.random.default_rng(1), unevenness=0.5)
    section = {name: f"{name}.csv" for name in tables}
    study = write_yaml(tmp_path, {"replicates": 200, "carcass_surveys": {"s": section}}, **tables)
    found = built(study, "carcass_models", "carcass_escapement")
    best = found.record("from carcass_models where is_best")
    constant = found.one("select escapement from carcass_escapement where method = 'cjs'")
    assert found.one(
        "select escapement from carcass_models where capture = 'constant' and survival = 'constant'"
    ) == (pytest.approx(constant, rel=1e-4))
    assert best["capture"] == "sex"
    assert constant < best["escapement_lower"] < 6000 < best["escapement_upper"]

    write_rows(tmp_path / "covariates.csv", tables["covariates"][1:])
    assert built(study, "checks").rejects("unpaired_carcass", "histories.csv, row 2", survey="s")


def test_reading_error_biases_raw_reads_and_not_adjusted_ones(demo):
    bias = dict(demo.rows("select method, avg(bias) from scale_error_effects group by method"))
    rmse = dict(demo.rows("select method, avg(rmse) from scale_error_effects group by method"))
    assert abs(bias["raw"]) > 3 * abs(bias["pooled"])
    assert rmse["no_error"] < rmse["pooled"] < rmse["annual"]


def test_a_cutoff_is_suggested_only_where_lengths_have_two_groups():
    random = np.random.default_rng(1)
    adults = random.normal(820, 45, 200)
    assert 630 < youngest_cutoff(np.append(adults, random.normal(550, 45, 25))) < 720
    assert youngest_cutoff(adults) is None
