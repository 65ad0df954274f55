"""The rules that grade broods, ages and years, on literal rows on both sides of each threshold."""

import pytest

from support.rules import fires_once, rows_of, table

FALL = {"stock": "fall", "scenario": "baseline"}
BROODS = table("cohort_id brood_year", (1, 2000), (2, 2001), first_age=2, is_annual=False, **FALL)
USED = FALL | {"disposition": "used"}


def totals(columns, *rows):
    zeros = dict.fromkeys(("outside_tags", "ocean_tags", "impacts", "river_harvest"), 0)
    return table(columns, *rows, **zeros, tags=50, spawners=100)


def test_an_age_with_few_tags():
    rows = rows_of(
        "int_quality__ages",
        int_cohorts__totals=totals(
            "cohort_id age tags ocean_tags",
            (1, 3, 9, 6),
            (2, 3, 10, 8),
            (3, 2, 1, 1),
            (3, 3, 10, 0),
        ),
    )
    assert {row["cohort_id"] for row in rows if row["reason"]} == {1, 2}
    assert fires_once([row for row in rows if row["cohort_id"] == 1], "age_few_tags", limit=10)
    assert fires_once([row for row in rows if row["cohort_id"] == 2], "age_few_river_tags", limit=3)


def test_a_gap_spoils_a_younger_age_only_if_it_is_large():
    rows = rows_of(
        "int_quality__ages",
        int_cohorts__totals=totals("cohort_id age", (1, 3), (2, 3)),
        int_quality__dam_gaps=table("cohort_id missing", (1, 2.5), (2, 2.4), year=2004, age=4),
    )
    assert fires_once(rows, "age_data_missing", years=2004)
    assert [row["cohort_id"] for row in rows if row["has_gap"]] == [1]


def test_catch_that_is_younger_than_the_size_table():
    january_of_age_3 = 36
    rows = rows_of(
        "int_quality__ages",
        int_cohorts__totals=totals("cohort_id age", (1, 3), (2, 3)),
        int_cohorts__broods=BROODS,
        stg_study__stocks=[FALL | {"size_input_id": "sizes", "nonlanded_mortality": True}],
        stg_inputs__size_at_age=[{"input_id": "sizes", "age": 3, "month": 1}],
        int_cohorts__pools=table(
            "cohort_id size_month tags",
            (1, january_of_age_3 - 1, 26),
            (1, january_of_age_3, 74),
            (2, january_of_age_3 - 1, 25),
            (2, january_of_age_3, 75),
            age=3,
            is_ocean=True,
        ),
    )
    assert fires_once(rows, "age_without_sizes")


def calendar_years(columns, *rates, doubtful=(), missing=()):
    broods = sorted({rate[0] for rate in rates})
    return rows_of(
        "int_quality__calendar_years",
        int_stocks__settings=[FALL],
        cohort_rates=table(columns, *rates, **FALL, outside_spawners=0, ocean_abundance=500),
        int_quality__broods=[
            FALL
            | {"cohort_id": year, "brood_year": year}
            | {"quality": "doubtful" if year in doubtful else "sound"}
            for year in broods
        ],
        int_coverage__cohort_missing=missing,
    )


RATES = "brood_year age spawners tags"


def test_a_year_with_few_tags():
    rows = calendar_years(RATES, (2000, 3, 100, 29), (2001, 3, 100, 30))
    assert fires_once(rows, "year_few_tags", limit=30)


def test_a_year_that_lacks_fish():
    missing = table("cohort_id spawners", (2000, 5), (2001, 4), age=3, impacts=0, river_harvest=0)
    rows = calendar_years(RATES, (2000, 3, 95, 50), (2001, 3, 95, 50), missing=missing)
    assert fires_once(rows, "year_lacks_fish", share="5%")


@pytest.mark.parametrize(("age_4_fish", "fires"), [(11, True), (9, False)])
def test_a_year_that_lacks_an_age(age_4_fish, fires):
    age_3_fish = 100 - age_4_fish
    rows = calendar_years(
        RATES, (2000, 3, age_3_fish, 50), (2000, 4, age_4_fish, 50), (2001, 3, age_3_fish, 50)
    )
    assert fires_once(rows, "year_lacks_ages", share=f"{age_4_fish}%") == fires


@pytest.mark.parametrize(("doubtful_fish", "fires"), [(50, True), (49, False)])
def test_a_year_of_doubtful_broods(doubtful_fish, fires):
    rows = calendar_years(
        RATES, (2000, 4, doubtful_fish, 50), (2001, 3, 100 - doubtful_fish, 50), doubtful=[2000]
    )
    share = f"{doubtful_fish}%"
    assert fires_once(rows, "year_of_doubtful_broods", share=share, brood_years=2000) == fires


def test_a_rate_that_is_too_high_and_sizes_that_are_too_uncertain():
    rows = rows_of(
        "int_quality__estimates",
        int_cohorts__broods=BROODS,
        int_cohorts__estimates=table(
            "brood_year spawner_reduction_rate size_error",
            (2000, 0.9, 0.24),
            (2001, 0.89, 0.25),
            **FALL,
        ),
    )
    assert fires_once(rows, "implausible_rate", spawner_reduction_rate="90%")
    assert fires_once(rows, "uncertain_sizes", size_error="25%")


def test_catch_with_no_location():
    rows = rows_of(
        "int_quality__excluded_tags",
        int_quality__recoveries=table(
            "cohort_id disposition lacks_location landed_fish",
            (1, "no_fishery_group", True, 51),
            (1, "used", False, 49),
            (2, "no_fishery_group", True, 50),
            (2, "used", False, 50),
            side="ocean",
            is_spawner=False,
            tags=10,
            expanded_tags=10,
        ),
    )
    assert fires_once(rows, "location_missing", share="51%")


def test_a_year_that_the_outside_escapement_or_the_dam_survival_lacks():
    gaps = "cohort_id year missing brood_spawners"
    rows = rows_of(
        "int_quality__outside_escapement",
        int_quality__outside_gaps=table(gaps, (1, 2003, 5, 95), (2, 2004, 4, 96)),
        int_quality__dam_gaps=table("cohort_id year missing", (1, 2003, 4), (2, 2004, 5), age=3),
        int_cohorts__totals=totals("cohort_id age", (1, 3), (2, 3)),
    )
    assert fires_once(rows, "outside_year_missing", years=2003, share="5%")
    assert fires_once(rows, "dam_survival_missing", years=2004, share="5%")


@pytest.mark.parametrize(
    ("tags", "expected"),
    [(0, ["tag_code_not_recovered.unusable"]), (9, []), (10, ["tag_code_not_recovered"])],
)
def test_a_tag_code_with_no_recovery_beside_one_of_its_size(tags, expected):
    released = FALL | {"brood_year": 2000, "is_selected": True, "counted_fish": 1000}
    rows = rows_of(
        "int_quality__outside_escapement",
        int_cohorts__broods=BROODS,
        int_stocks__releases=table("tag_code", ["060001"], ["060002"], **released),
        int_recoveries__of_stocks=[USED | {"tag_code": "060001"}] * tags,
        int_annual__escapement_cohorts=[{"cohort_id": 1, "spawners": 100}],
    )
    assert [row["check_id"] for row in rows] == expected
    values = {"tag_codes": "060002", "share": "50%"} if tags else {"share": "100%"}
    assert all(fires_once(rows, check_id, **values) for check_id in expected)


def catch(share, **spoiled):
    """Two broods' catch. These values hold for this share of the first's, and for less of the second's."""
    plain = USED | {
        "fishery_group": "troll",
        "age": 3,
        "year": 2003,
        "month": 6,
        "area": "SF",
        "sector": "commercial",
        "size_limit": 26,
        "is_size_limit_assumed": False,
        "tagging_weight": 1,
        "release_deaths_per_harvest": 0,
    }
    rows = []
    for brood_year, fish in ((2000, share), (2001, share - 1)):
        rows.append(plain | spoiled | {"brood_year": brood_year, "expansion": fish})
        rows.append(plain | {"brood_year": brood_year, "expansion": 100 - fish})
    return {"int_cohorts__broods": BROODS, "int_recoveries__of_stocks": rows}


LIMITS = table("year", [2002], [2004], month=6, area="SF", applies_to="commercial", size_limit=27)


def test_a_default_size_limit_between_years_with_another():
    parents = catch(5, is_size_limit_assumed=True)
    rows = rows_of("int_quality__regulations", int_stocks__regulation_rules=LIMITS, **parents)
    assert fires_once(rows, "size_limit_missing", share="5%", years=2003)


def test_catch_that_no_size_limit_can_be_found_for():
    parents = catch(10, is_size_limit_assumed=True, area="other")
    rows = rows_of("int_quality__regulations", int_stocks__regulation_rules=LIMITS, **parents)
    assert fires_once(rows, "area_unknown", placeless_share="10%")
    assert not rows_of("int_quality__regulations", **parents)


def test_catch_in_a_group_with_no_incidental_rates():
    wants_rates = FALL | {"wants_incidental_deaths": True}
    parents = {
        "stg_inputs__incidental_rates": [{"fishery_group": "troll", "from_year": 1990}],
        **catch(15, fishery_group="net"),
    }
    settings = [wants_rates | {"counts_nonlanded_deaths": True}]
    rows = rows_of("int_quality__regulations", int_stocks__settings=settings, **parents)
    assert fires_once(rows, "incidental_rates_missing", share="15%", fishery_groups="net")

    del parents["int_cohorts__broods"]
    rows = rows_of("chk_annual__inputs", int_stocks__settings=settings, **parents)
    assert fires_once(rows, "group_without_rates", fishery_groups="net in 2003-2004")


def test_contacts_borrowed_from_a_doubtful_brood_or_from_none():
    estimates = table("brood_year", [2000], [2001], **FALL, status="complete", borrowed_impacts=3)
    parents = {
        "int_cohorts__broods": BROODS,
        "int_cohorts__estimates": estimates,
    }
    assert fires_once(rows_of("cautions", **parents), "doubtful_contacts.absent", brood_year=1999)

    doubt = {"cohort_id": 1, "code": "few_tags", "quality": "doubtful"}
    rows = rows_of("cautions", int_quality__cautions=[doubt], **parents)
    of_second = [row for row in rows if row["brood_year"] == 2001]
    assert fires_once(of_second, "doubtful_contacts", brood_year=2000)


def test_an_implausible_vulnerability():
    fits = table("stock vulnerability", ("a", 1.6), ("b", 1.5), ("c", 0.1), ("d", 0.09))
    fits = [FALL | fit for fit in fits]
    rows = rows_of(
        "chk_cohorts__projections",
        sublegal_fits=fits,
        stg_study__stocks=[FALL | {"stock": fit["stock"], "fits_sizes": True} for fit in fits],
    )
    assert fires_once(rows, "vulnerability_implausible", stock="stock a", vulnerability=1.6)
    assert fires_once(rows, "vulnerability_implausible.low", stock="stock d", vulnerability="0.090")


def test_stocks_whose_recoveries_are_absent_or_end_early():
    settings = {"scenario": "baseline", "data_through": 2010, "last_brood": 2000, "max_age": 5}
    rows = rows_of(
        "chk_cohorts__runs",
        int_stocks__settings=table("stock", ["none"], ["ocean"], ["early"], ["whole"], **settings),
        int_recoveries__of_stocks=table(
            "stock run_year is_ocean",
            ("ocean", 2003, True),
            ("early", 2003, False),
            ("whole", 2004, False),
            **USED,
        ),
    )
    assert fires_once(rows, "no_recoveries", stock="none")
    assert fires_once(rows, "no_recoveries.river", stock="ocean")
    assert fires_once(rows, "data_end_early", stock="early", data_through=2010, last_run_seen=2003)


@pytest.mark.parametrize(("is_coho", "year"), [(False, 2003), (True, 1998)])
def test_sport_catch_that_may_have_been_mark_selective(is_coho, year):
    recoveries = table(
        "cohort_id fishery fish",
        (1, 40, 4),
        (1, 10, 96),
        (2, 40, 3),
        (2, 10, 97),
        year=year,
        age=3,
        disposition="used",
        lacks_selective_flag=True,
    )
    rows = rows_of(
        "int_quality__unclipped",
        int_quality__recoveries=recoveries,
        int_cohorts__broods=BROODS,
        int_stocks__settings=[FALL | {"is_other_species": is_coho}],
    )
    assert [(row["year"], row["unflagged_share"]) for row in rows if row["period"] == "brood"] == [
        (2000, 0.04)
    ]
