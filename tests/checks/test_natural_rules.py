"""The rules of natural-origin series, on literal rows on both sides of each threshold."""

import pytest

from support.rules import fires_once, rows_of, table

FALL = {"stock": "fall", "scenario": "baseline"}
SERIES = FALL | {"series": "wild", "ages": [3, 4], "pools_ages": False}
SITE = {"series": "wild", "site": "A"}
# A year at a site with nothing wrong, and 1,000 spawners.
SOUND = SITE | {
    "age": 3,
    "sex": "both",
    "matrix": "pooled",
    "counted": 1000,
    "spawners": 1000,
    "hatchery_fish": 0,
    "scales": 100,
    "share": 1,
}
TWO_YEARS = table("year", [2003], [2004], **SOUND)


def site_cautions(sites=TWO_YEARS, **parents):
    return rows_of("int_natural__site_cautions", int_natural__site_spawners=sites, **parents)


def test_a_sound_site_has_no_caution():
    assert not site_cautions()


@pytest.mark.parametrize(
    ("check_id", "column", "reached", "short", "values"),
    [
        ("reads_unverified", "matrix", "none", "pooled", {}),
        ("untagged_mark_unknown", "perhaps_spared_fish", 11, 10, {"perhaps_spared_fish": 11}),
        ("sex_ratio_assumed", "misplaced_by_sex", 11, 10, {"misplaced_by_sex": 11}),
        ("share_at_bound.site", "share_as_read", 0.04, 0.039, {"share": "4%", "ages": 3}),
    ],
)
def test_cautions_of_a_sites_estimates(check_id, column, reached, short, values):
    sites = table(f"year {column}", (2003, reached), (2004, short), **SOUND | {"share": 0})
    rows = site_cautions(sites)
    assert fires_once(rows, check_id, **values)
    assert [row["year"] for row in rows] == [2003]


def test_a_count_that_lacks_a_part():
    gaps = table("year share", (2003, 0.04), (2004, 0.039), **SITE, names="Mill Creek")
    rows = site_cautions(int_natural__count_gaps=gaps)
    assert fires_once(rows, "count_incomplete", uncounted_names="Mill Creek", percent=4)


def test_scales_of_an_age_that_the_series_excludes():
    scales = table(
        "run_year read_age is_of_series_age scales",
        (2003, 3, True, 96),
        (2003, 5, False, 4),
        (2004, 3, True, 97),
        (2004, 5, False, 3),
        **SITE,
        is_sample=True,
    )
    rows = site_cautions(int_natural__scales=scales)
    assert fires_once(rows, "scales_of_other_ages.site", percent=4, other_ages=5)


def test_a_site_that_lacks_tags_in_most_years():
    sites = table("year hatchery_fish", (2003, 0), (2004, 0), (2005, 39), (2006, 400))
    rows = site_cautions([SOUND | site for site in sites])
    assert sorted((row["year"], row["check_id"], row["share"]) for row in rows) == [
        (year, "hatchery_tags_missing", 0.4) for year in (2003, 2004, 2005)
    ]


def test_a_site_whose_locations_match_no_tag():
    tags = table("year tags", (2003, 11), (2004, 10), series="wild", expansion=5, fish_per_tagged=2)
    parents = {
        "stg_study__natural_sites": [SITE | {"locations": ["TYPO"]}],
        "int_natural__spawner_tags": tags,
    }
    assert fires_once(site_cautions(**parents), "hatchery_tags_missing.never", share="11%")
    assert not site_cautions([TWO_YEARS[0], TWO_YEARS[1] | {"hatchery_fish": 5}], **parents)


@pytest.mark.parametrize(
    ("roles", "years"), [(["hatchery"], [2004]), (["hatchery", "spawning_ground"], [2003, 2004])]
)
def test_a_site_lacks_no_tags_where_true_zeros_cover_its_roles(roles, years):
    zeros = [{"places": ["own_hatchery"], "run_years": [2000, 2003]}]
    rows = site_cautions(
        [*TWO_YEARS, SOUND | {"year": 2005, "hatchery_fish": 400}],
        stg_study__natural_series=[SERIES],
        stg_study__natural_sites=[SITE | {"roles": roles}],
        stg_study__stocks=[FALL | {"true_zeros": zeros}],
    )
    assert sorted(row["year"] for row in rows) == years


def test_the_hatchery_run_lacks_the_fish_whose_tags_a_site_lacks():
    years = table("year", [2003], [2004], origin="hatchery", spawners=1000)
    rows = rows_of(
        "run_totals",
        stg_study__natural_series=[SERIES],
        int_natural__estimates=[{"series": "wild", "years": years}],
        int_quality__broods=[FALL | {"brood_year": 2000, "quality": "sound"}],
        int_natural__site_cautions=table(
            "year fish_at_risk", (2003, 40), (2004, 39), **SITE, check_id="hatchery_tags_missing"
        ),
    )
    assert [row["quality"] for row in rows] == ["doubtful", "sound"]


def test_a_sites_excluded_tags_expand_as_its_others_do():
    tags = table(
        "run_year disposition expansion fish_per_tag location_code",
        (2003, "used", 5, 2, "HERE"),
        (2003, "no_expansion", None, 2, "HERE"),
        (2003, "brood_not_in_study", None, 2, "HERE"),
        (2004, "no_expansion", None, 2, "HERE"),
        (2004, "no_expansion", None, 2, "ELSEWHERE"),
        **FALL,
        fishery_role="hatchery",
        is_unclipped_fish=False,
    )
    rows = site_cautions(
        stg_study__natural_series=[SERIES],
        stg_study__natural_sites=[SITE | {"locations": ["HERE"], "roles": ["hatchery"]}],
        int_recoveries__of_stocks=tags,
    )
    assert fires_once(rows, "hatchery_tags_missing.excluded", tags=2, fish=20)


def test_a_site_that_is_never_counted():
    named = table("site", ["A"], ["B"], series="wild")
    rows = site_cautions(TWO_YEARS[:1], stg_study__natural_sites=named)
    assert fires_once(rows, "site_never_counted")
    assert [(row["site"], row["share"]) for row in rows] == [("B", 0.5)]


@pytest.mark.parametrize(
    "code",
    [
        "outside_escapement_unplaced",
        "tags_without_location",
        "releases_without_tags",
        "hatchery_brood_missing",
    ],
)
def test_hatchery_fish_that_no_site_accounts_for(code):
    unplaced = table("year fish", (2003, 11), (2004, 10), series="wild", code=code)
    assert fires_once(site_cautions(int_natural__unplaced_fish=unplaced), code, fish=11)


def test_how_many_hatchery_fish_are_unplaced():
    """Brood 2000 returns 1 fish in 100. Brood 2001 has no tag, and half of brood 2002 is untagged."""
    rows = rows_of(
        "int_natural__unplaced_fish",
        stg_study__natural_series=[SERIES | {"sites": [{"site": "A"}]}],
        int_natural__releases=table(
            "brood_year represented unrepresented",
            (2000, 1000, 0),
            (2001, 3000, 0),
            (2002, 1000, 1000),
            series="wild",
        ),
        int_natural__spawner_tags=table(
            "brood_year year site lacks_location tags",
            (2000, 2003, "A", False, 5),
            (2000, 2003, None, True, 2),
            (2002, 2005, "A", False, 5),
            series="wild",
            age=3,
            expansion=2,
            fish_per_tagged=1,
        ),
    )
    assert {(row["code"], row["year"]): row["fish"] for row in rows} == pytest.approx(
        {
            ("tags_without_location", 2003): 4,
            ("hatchery_brood_missing", 2004): 30,
            ("releases_without_tags", 2005): 10,
        }
    )


def brood_cautions(series=SERIES, **parents):
    broods = {"int_natural__brood_recruits": table("brood_year", [2000], [2010], series="wild")}
    return rows_of("natural_cautions", stg_study__natural_series=[series], **broods, **parents)


def run_errors(*cautions):
    """Of the broods of 2000 and 2010, which each have 900 spawners of age 3 and 100 of age 4."""
    ages = [
        {"brood_year": year, "age": age, "sex": "both", "spawners": fish, "unfished_run": 2 * fish}
        for year in (2000, 2010)
        for age, fish in ((3, 900), (4, 100))
    ]
    return rows_of(
        "int_natural__run_errors",
        int_natural__estimates=[{"series": "wild", "ages": ages}],
        int_natural__site_cautions=cautions,
    )


@pytest.mark.parametrize(
    ("check_id", "share", "quality"),
    [
        ("doubtful_run", 0.04, "doubtful"),
        ("doubtful_run", 0.5, "doubtful"),
        ("doubtful_run.unusable", 0.51, "unusable"),
    ],
)
def test_a_brood_inherits_the_cautions_of_its_runs(check_id, share, quality):
    shares = (2003, share), (2004, share), (2013, 0.039), (2014, 0.039)
    sites = table("year share", *shares, **SITE, is_left_out=True, ages=[])
    sites = [site | {"share_at_risk": site["share"]} for site in sites]
    rows = brood_cautions(int_natural__run_errors=run_errors(*sites))
    years = "2003, 2004" if quality == "unusable" else 2003
    assert fires_once(rows, check_id, years=years, share=f"{share:.0%}")
    assert [row["quality"] for row in rows if row["code"] == "doubtful_run"] == [quality]


@pytest.mark.parametrize(("ages", "moved"), [([], None), ([3], None), ([4], "30%"), (None, "30%")])
def test_a_run_with_few_of_a_broods_fish_marks_it_only_if_its_ages_are_in_doubt(ages, moved):
    errors = run_errors(
        SITE | {"year": 2004, "share_at_risk": 0.3, "fish_at_risk": 300, "ages": ages}
    )
    rows = brood_cautions(int_natural__run_errors=errors)
    assert fires_once(rows, "doubtful_run", years=2004, share=moved) if moved else not rows
    graded = rows_of(
        "int_natural__ages",
        int_natural__run_errors=errors,
        int_natural__borrowed_rates=[
            {key: row[key] for key in ("series", "brood_year", "age")} for row in errors
        ],
    )
    (oldest,) = (row for row in graded if (row["brood_year"], row["age"]) == (2000, 4))
    assert (oldest["quality"], oldest["run_quality"]) == ("doubtful", "doubtful")


def test_few_scales_put_their_standard_error_at_risk():
    (row,) = site_cautions(table("year scales", (2003, 16), **SOUND))
    assert (row["share"], row["fish_at_risk"], row["ages"]) == (1, 125, None)


def test_pooled_ages_leave_out_fishing_in_the_river():
    donors = table("brood_year terminal_rate", (2000, 0.04), (2010, 0.039), **FALL)
    parents = {"cohort_rates": [donor | {"age": 3, "impact_rate": 0.2} for donor in donors]}
    rows = brood_cautions(SERIES | {"pools_ages": True}, **parents)
    assert fires_once(rows, "fishing_left_out", share="4%")
    assert not brood_cautions(**parents)


def test_doubts_of_the_tagged_broods_unclipped_rates():
    doubts = table(
        "year unflagged_share flag_reason",
        (2000, 0.04, None),
        (2010, None, "Why."),
        **FALL,
        period="brood",
    )
    rows = brood_cautions(int_quality__unclipped=doubts)
    assert fires_once(rows, "selective_flag_missing")
    assert fires_once(rows, "doubtful_unclipped_rates", reason="Why.")


def test_releases_with_no_count_of_untagged_fish():
    releases = table(
        "brood_year lacks_untagged_counts", (2000, True), (2010, False), **FALL, is_selected=True
    )
    assert fires_once(brood_cautions(int_stocks__releases=releases), "untagged_counts_missing")


def test_a_site_that_the_counts_do_not_have():
    rows = rows_of(
        "chk_natural__inputs",
        stg_study__natural_series=[SERIES | {"counts_id": "counts.csv"}],
        stg_study__natural_sites=[SITE | {"counts": ["upper", "lower"], "surveys": []}],
        stg_inputs__site_counts=[{"input_id": "counts.csv", "name": "upper"}],
    )
    assert fires_once(rows, "unmatched_site", series="wild", key="counts", name="lower")


def test_a_donor_that_matures_in_another_order_than_its_series():
    rows = rows_of(
        "chk_natural__inputs",
        stg_study__natural_series=table(
            "series natural_maturation_order", ("wild", None), ("stated", "after_mortality"), **FALL
        ),
        stg_study__stocks=[FALL | {"maturation_order": "before_mortality", "is_annual": False}],
    )
    assert fires_once(rows, "maturation_orders_differ", series="wild")
