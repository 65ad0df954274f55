"""What is built on doubtful broods is graded by how far they move it, on both sides of each threshold."""

import numpy as np
import pytest

from salmon_methods.goals.production import Broods, ProductionSettings, changes_without
from support.rules import fires_once, rows_of, table

FALL = {"stock": "fall", "scenario": "baseline"}
RUN = [{"study_file": "study.yml"}]


def graded_series(sound, doubtful, ricker, beverton_holt=0.0):
    qualities = ["doubtful"] * doubtful + ["sound"] * sound
    curves = table(
        "model change_without_doubtful",
        ("ricker", ricker),
        ("beverton_holt", beverton_holt),
        series="wild",
        beta=0.001,
    )
    for curve in curves:
        curve["most_changed"] = None if curve["change_without_doubtful"] is None else "S_MSY"
    (graded,) = rows_of(
        "int_goals__quality",
        stg_study__production=[{"series": "wild"}],
        int_goals__broods=table(
            "brood_year quality", *enumerate(qualities, 2000), series="wild", is_incomplete=False
        ),
        int_goals__curves=curves,
    )
    parents = {"int_goals__quality": [graded], "int_goals__curves": curves}
    fits = rows_of("spawner_recruit_fits", stg_study__production=[{"series": "wild"}], **parents)
    warnings = rows_of("chk_goals__results", stg_study__run=RUN, **parents)
    return {fit["model"] for fit in fits if fit["quality"] == "doubtful"}, warnings


@pytest.mark.parametrize(
    ("sound", "doubtful", "change"), [(12, 1, 0.05), (13, 13, 0), (12, 0, None)]
)
def test_a_curve_that_doubtful_broods_hardly_move_is_sound(sound, doubtful, change):
    assert graded_series(sound, doubtful, change, change) == (set(), [])


@pytest.mark.parametrize(
    ("sound", "doubtful", "change", "check_id", "values"),
    [
        (12, 1, -0.06, "weak_series.moved", {"change": "6%", "direction": "lower"}),
        (12, 1, None, "weak_series.no_refit", {"brood_years": 2000, "curve": "Ricker"}),
        (11, 1, 0, "weak_series", {"broods": 12, "sound_broods": 11}),
        (13, 14, 0, "weak_series", {"sound_broods": 13}),
        (0, 20, None, "weak_series", {"sound_broods": 0}),
        (10, 1, 0, "weak_series.few_and_doubtful", {"broods": 11}),
    ],
)
def test_a_curve_is_doubtful_if_they_move_it_or_too_few_remain(
    sound, doubtful, change, check_id, values
):
    curves, warnings = graded_series(sound, doubtful, change)
    assert curves == {"ricker", "beverton_holt"}
    assert len(warnings) == 1
    assert fires_once(warnings, check_id, **values)


def test_a_moved_beverton_holt_curve_leaves_the_ricker_curve_sound():
    curves, warnings = graded_series(12, 1, ricker=0.05, beverton_holt=0.3)
    assert curves == {"beverton_holt"}
    assert fires_once(warnings, "weak_series.moved", curve="Beverton-Holt", change="30%")


def test_a_curve_whose_density_dependence_is_one_broods_has_no_refit():
    spawners = np.append(np.linspace(100, 200, 12), 2000)
    recruits = spawners * np.exp(1 + 0.001 * spawners * np.where(spawners > 200, -1, 1))
    broods = Broods(np.arange(13.0), spawners, recruits, covariates=np.empty((13, 0)))
    settings = ProductionSettings("wild", True, False, False, replicates=0, seed=1)
    assert changes_without(settings, "ricker", broods, spawners > 200) is None


@pytest.mark.parametrize(
    ("quality", "models"),
    [("sound", ["random_walk"]), ("doubtful", ["random_walk", "state_space"])],
)
def test_a_state_space_fit_follows_the_ricker_curve(quality, models):
    rows = rows_of(
        "int_goals__fit_cautions",
        int_goals__posteriors=table(
            "model", ["state_space"], ["random_walk"], series="wild", draws=4000, r_hat=1
        ),
        int_goals__quality=[{"series": "wild", "doubtful_broods": "2000", "quality": quality}],
    )
    assert sorted(row["model"] for row in rows if row["check_id"] == "fit_doubtful_input") == models


def maturation_cautions(sound, doubtful, doubtful_rate=0.5, averaged=slice(None), own_rate=0.5):
    """The maturation rates at age 3 of the complete broods, which the brood of 2020 takes."""
    donors = dict(enumerate([*sound, *doubtful], 2000))
    doubted = list(donors)[len(sound) :]
    rows = rows_of(
        "cautions",
        int_cohorts__broods=[
            FALL | {"cohort_id": year, "brood_year": year, "data_through": 2023}
            for year in (*donors, 2020)
        ],
        int_cohorts__estimates=table(
            "brood_year donor_broods fishing_broods spawner_reduction_rate",
            *((year, [], [], doubtful_rate if year in doubted else 0.5) for year in donors),
            (2020, list(donors)[averaged], list(donors), 0.3),
            **FALL,
        ),
        int_cohorts__ages=table(
            "brood_year maturation_rate", *donors.items(), (2020, own_rate), **FALL, age=3
        ),
        int_quality__cautions=[
            {"cohort_id": year, "code": "few_tags", "quality": "doubtful"} for year in doubted
        ],
    )
    return [row for row in rows if row["brood_year"] == 2020]


def test_a_projection_is_graded_by_how_far_doubtful_broods_move_its_maturation():
    assert not maturation_cautions([0.5] * 3, [0.59])
    rows = maturation_cautions([0.5] * 3, [0.62])
    assert fires_once(
        rows, "doubtful_maturation.moved", brood_years=2003, change="6%", direction="higher"
    )


def test_a_projection_is_graded_by_how_far_they_move_its_future_fishing():
    assert not maturation_cautions([0.5] * 3, [0.5], doubtful_rate=0.89)
    rows = maturation_cautions([0.5] * 3, [0.5], doubtful_rate=0.98)
    assert fires_once(rows, "doubtful_maturation.rates", rate_change=0.06)


@pytest.mark.parametrize(("sound", "doubtful"), [(0, 4), (1, 1), (2, 3)])
def test_a_projection_from_too_few_sound_broods_is_doubtful_though_all_agree(sound, doubtful):
    assert fires_once(maturation_cautions([0.5] * sound, [0.5] * doubtful), "doubtful_maturation")
    assert not maturation_cautions([0.5] * 2, [0.5] * 2)


def contact_cautions(sound, doubtful, rates=(0.2, 0.2), limits=(0.3, 0.3), unmatched=0):
    model = {"analysis": "hindcast", "scenario": "baseline"}
    years = [
        {"year": 2000 + index, "tags": 50, "is_doubtful": index < doubtful}
        for index in range(sound + doubtful)
    ]
    return rows_of(
        "int_impacts__cautions",
        int_impacts__contact_sets=[model | {"contact_years": years, "doubtful_broods": doubtful}],
        int_impacts__without_doubtful=table(
            "is_upper_limit rate rate_without",
            *([(False, *rates), (True, *limits)] if rates else []),
            **model,
            subject="1990",
            unmatched_effort_share=unmatched,
        ),
    )


@pytest.mark.parametrize(
    ("check_id", "key", "reached", "short", "values"),
    [
        ("moved", "rates", (0.2, 0.211), (0.2, 0.209), {"subject": 1990, "rate_without": 0.211}),
        ("moved", "rates", (0.01, 0.007), (0.01, 0.009), {"rate": 0.01}),
        ("upper_limit", "limits", (0.3, 0.28), (0.3, 0.29), {"rate_without": 0.28}),
        ("only_source", "unmatched", 0.11, 0.1, {"effort_share": "11%"}),
    ],
)
def test_a_hindcast_is_graded_by_how_far_doubtful_years_move_it(
    check_id, key, reached, short, values
):
    rows = contact_cautions(3, 1, **{key: reached})
    assert fires_once(rows, f"doubtful_contact_years.{check_id}", years=2000, **values)
    assert not contact_cautions(3, 1, **{key: short})


@pytest.mark.parametrize(
    ("sound", "doubtful", "rates"),
    [(2, 1, (0.2, 0.2)), (3, 4, (0.2, 0.2)), (0, 5, None), (5, 1, None), (5, 1, (0.2, None))],
)
def test_a_hindcast_that_cannot_be_repeated_without_them_is_doubtful(sound, doubtful, rates):
    assert fires_once(contact_cautions(sound, doubtful, rates), "doubtful_contact_years")


@pytest.mark.parametrize("averaged", [slice(0), slice(2)], ids=["assumed", "of_sound_broods"])
def test_future_fishing_is_graded_whatever_gives_the_maturation(averaged):
    assert not maturation_cautions([0.5] * 3, [0.5], 0.89, averaged)
    rows = maturation_cautions([0.5] * 3, [0.5], 0.98, averaged)
    assert fires_once(rows, "doubtful_maturation.rates", brood_years=2003, rate_change=0.06)


def test_future_fishing_from_too_few_sound_broods_is_doubtful_unless_few_fish_remain():
    rows = maturation_cautions([], [0.5], averaged=slice(0), own_rate=0.94)
    assert fires_once(rows, "doubtful_maturation.rates_unsized", brood_years=2000)
    assert not maturation_cautions([], [0.5], averaged=slice(0), own_rate=0.96)


def test_an_unusable_donor_has_an_unknown_error_and_weighs_by_its_likely_fish():
    brood = FALL | {"cohort_id": 1, "brood_year": 2000}
    fish = dict.fromkeys(("river_harvest", "missing_impacts", "missing_river_harvest"), 0)
    fish |= {"age": 3, "impacts": 20, "spawners": 10, "missing_spawners": 70}
    (row,) = rows_of(
        "int_natural__donor_errors",
        stg_study__natural_series=[FALL],
        int_quality__broods=[brood | {"quality": "unusable"}],
        cohort_rates=[FALL | {"brood_year": 2000, "age": 3, "quality": "unusable"}],
        int_coverage__cohort_ages=[brood | fish],
    )
    assert (row["is_doubtful_brood"], row["is_doubtful_age"]) == (True, True)
    assert (row["ocean_abundance"], row["ocean_error"], row["missing_spawners"]) == (100, 1, 70)


def donor_error(code, effect=0.1, missing_impacts=0, tags=10_000, share=None):
    """Of a brood that lost 20 of its 100 fish at sea."""
    brood = FALL | {"cohort_id": 1, "brood_year": 2000}
    cohort = FALL | {"brood_year": 2000}
    (row,) = rows_of(
        "int_natural__donor_errors",
        stg_study__natural_series=[FALL],
        int_quality__broods=[brood | {"quality": "doubtful"}],
        cautions=[cohort | {"code": code, "share": share}],
        int_cohorts__estimates=[cohort | {"spawner_reduction_rate": 0.2}],
        cohort_rates=[
            cohort | {"age": 3, "ocean_abundance": 100, "impact_rate": 0.2, "supporting_tags": tags}
        ],
        int_coverage__effects=[{"cohort_id": 1, "rate_effect": effect}],
        int_coverage__cohort_ages=table(
            "impacts river_harvest spawners missing_impacts missing_river_harvest missing_spawners",
            (20, 0, 80, missing_impacts, 0, 0),
            **brood,
            age=3,
        ),
    )
    return row["ocean_error"]


def test_the_size_of_a_donors_doubt():
    noise = np.sqrt(0.2 / 0.8 / 10_000)
    assert donor_error("ocean_year_missing", missing_impacts=30) == pytest.approx(0.3 + noise)
    assert donor_error("few_tags", tags=25) == pytest.approx(0.1)
    assert donor_error("weighty_tag", share=0.16) == pytest.approx(0.2 + noise)
    assert donor_error("ocean_year_missing", effect=None) == 1
    assert donor_error("unexpanded_carcasses") == 1


def natural_grades(doubts, pools_ages=False, oldest_recruits=100, reduction=0.5):
    """`doubts` has the errors of donors, by brood and age. The natural brood of 2000 has 1,000 recruits."""
    series = [FALL | {"series": "wild", "ages": [3, 4], "pools_ages": pools_ages}]
    donors = [
        FALL
        | {"brood_year": year, "age": age, "ocean_abundance": 950 if age == 3 else 50}
        | dict.fromkeys(("ocean_error", "ocean_gap_error", "river_error", "missing_spawners"), 0)
        | dict.fromkeys(("is_doubtful_brood", "is_doubtful_age"), (year, age) in doubts)
        | {"is_unsized": False}
        | doubts.get((year, age), {})
        for year in (1999, 2000, 2001)
        for age in (3, 4)
    ]
    ages = table(
        "age unfished_run spawners",
        (3, 1000 - oldest_recruits, 500),
        (4, oldest_recruits, 50),
        brood_year=2000,
        sex="both",
    )
    borrowed = rows_of(
        "int_natural__borrowed_rates",
        stg_study__natural_series=series,
        int_natural__estimates=[{"series": "wild", "ages": ages}],
        int_natural__donor_errors=donors,
        int_natural__releases=[{"series": "wild", "brood_year": 2000, "fish_per_counted": 4}],
    )
    cautions = rows_of(
        "natural_cautions",
        stg_study__natural_series=series,
        int_natural__brood_recruits=[
            {"series": "wild", "brood_year": 2000, "spawner_reduction_rate": reduction}
        ],
        int_natural__borrowed_rates=borrowed,
    )
    graded = rows_of(
        "int_natural__ages",
        int_natural__borrowed_rates=borrowed,
        int_natural__run_errors=table(
            "age maturation_rate",
            (3, 1 - oldest_recruits / 1000),
            (4, 1),
            series="wild",
            brood_year=2000,
        ),
    )
    return cautions, sorted(row["age"] for row in graded if row["quality"] == "doubtful")


UNSIZED = {"ocean_error": 1, "is_unsized": True}


def test_a_doubtful_oldest_age_marks_a_natural_brood_only_if_it_holds_enough_recruits():
    assert natural_grades({(2000, 4): UNSIZED}, oldest_recruits=39) == ([], [4])
    assert natural_grades({(2000, 4): UNSIZED}, oldest_recruits=100) == ([], [3, 4])
    cautions, _ = natural_grades({(2000, 4): UNSIZED}, oldest_recruits=110)
    assert fires_once(cautions, "doubtful_rates", brood_years=2000, share="11%")


def test_an_error_at_one_age_reaches_the_older_ones():
    cautions, ages = natural_grades({(2000, 3): {"ocean_error": 0.11}})
    assert fires_once(cautions, "doubtful_rates.moved", share="11%")
    assert ages == [3, 4]


def test_a_pooled_donor_counts_by_its_share_of_the_pool():
    assert natural_grades({(1999, 4): UNSIZED}, pools_ages=True) == ([], [3, 4])
    assert natural_grades({(1999, 4): {"ocean_error": 0.5}}, pools_ages=True) == ([], [])
    cautions, _ = natural_grades({(2000, 3): UNSIZED}, pools_ages=True)
    assert fires_once(cautions, "doubtful_rates", share="95%")


def test_the_spawners_that_a_donor_lacks_pass_for_natural_fish():
    cautions, _ = natural_grades({(2000, 3): {"missing_spawners": 25}}, pools_ages=True)
    assert fires_once(cautions, "doubtful_rates.moved", share="18%")


@pytest.mark.parametrize("pools_ages", [False, True])
def test_so_do_those_that_a_sound_donor_lacks(pools_ages):
    sound = {"is_doubtful_brood": False, "is_doubtful_age": False, "river_error": 0.5}
    cautions, _ = natural_grades({(2000, 3): sound | {"missing_spawners": 25}}, pools_ages)
    assert fires_once(cautions, "doubtful_rates.moved", share="18%")


def test_a_thin_age_of_a_sound_donor_counts_by_its_share_of_the_pool():
    thin = {(2000, 4): {"is_doubtful_brood": False, "ocean_error": 0.03}}
    assert natural_grades(thin, pools_ages=True) == ([], [])
    alone = {
        (2001, 3): {"is_doubtful_brood": False, "is_doubtful_age": False, "ocean_abundance": 0}
    }
    assert natural_grades(thin | alone, pools_ages=True) == ([], [4])


def test_a_brood_whose_recruits_are_almost_all_from_a_doubtful_rate_is_unusable():
    cautions, _ = natural_grades({(2000, 3): UNSIZED}, reduction=0.9)
    assert fires_once(cautions, "doubtful_rates.unusable", factor=10)
    cautions, _ = natural_grades({(2000, 3): UNSIZED}, reduction=0.89)
    assert [row["quality"] for row in cautions] == ["doubtful"]
    assert natural_grades({}, reduction=0.95) == ([], [])


@pytest.mark.parametrize(("error", "quality"), [(0.5, "unusable"), (0.49, "doubtful")])
def test_a_brood_that_a_donors_gap_moves_by_half_is_unusable(error, quality):
    cautions, _ = natural_grades({(2000, 3): {"ocean_error": 0.6, "ocean_gap_error": error}})
    assert [row["quality"] for row in cautions] == [quality]
    found = fires_once(cautions, "doubtful_rates.unusable_gap", gap_share="50%")
    assert found == (quality == "unusable")


def test_a_hindcast_year_in_a_gap_of_the_size_limits_is_doubtful():
    """The default of 2000 has no stated limit before it, and that of 2004 is the one before it."""
    model = {"analysis": "hindcast", "scenario": "baseline"}
    limits = [(20, True), (24, False), (20, True), (22, False), (22, True), (24, False)]
    rows = rows_of(
        "hindcast_rates",
        int_impacts__models=[model | {"quality": "sound"}],
        int_impacts__hindcast=[
            {"scenario": "baseline", "year": year} for year in range(2000, 2006)
        ],
        int_impacts__strata=table(
            "year size_limit is_size_limit_assumed",
            *((year, *limit) for year, limit in enumerate(limits, 2000)),
            **model,
            effort=100,
        ),
    )
    assert [row["year"] for row in rows if row["quality"] == "doubtful"] == [2002]
