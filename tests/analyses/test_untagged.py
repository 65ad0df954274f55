"""Untagged releases, the contribution to fisheries, and the hatchery share, against sums done by hand."""

import pytest
import yaml

from support.check_messages import says
from support.hatchery import BROODS, HATCHERY, RIVER, each_brood, found, released, results
from support.running import built
from support.studies import write_rows, write_yaml

ELSEWHERE = {"release_location_code": "3FBIR R", "release_location_rmis_basin": "BRCH"}
NEIGHBOR = {"hatchery_location_code": "3FALD PEN"}
MODELS = ("untagged_releases", "hatchery_contributions", "hatchery_shares", "site_composition")


def untagged(year, code="!1", **changes):
    return released(code, year, tagged=0, **{"untagged": 300_000} | changes)


def tagged(year):
    return [released("61", year, avg_weight=6)]


def fish(year):
    """In each year, 80 tagged fish are caught at sea, 20 of them selectively, and 200 return."""
    return [
        *found("61", year, 10, 30, 2),
        *found("61", year, 45, 10, 2, adclip_selective_fishery="S"),
        *found("61", year, 50, 100),
        *found("61", year, 54, 20, 5),
    ]


def evaluated(folder, more=untagged, recoveries=None, totals=None, programs=None, **inputs):
    releases = each_brood(lambda year: [*tagged(year), more(year)])
    total = {"year": 2010, "location_code": HATCHERY, "fish": 500}
    write_rows(folder / "totals.csv", totals or [total])
    programs = {"site_totals": "totals.csv", **(programs or {})}
    return results(
        folder, releases, recoveries or each_brood(fish), *MODELS, programs=programs, **inputs
    )


def contribution(tables, hatchery=HATCHERY):
    return tables.one(
        "select sum(fish_with_untagged), min(year_quality), min(if(year_quality = 'sound', null, reason)) "
        "from hatchery_contributions where run_year = 2010 and hatchery_location_code = ?",
        hatchery,
    )


def share(tables):
    return tables.one(
        "select hatchery_share_with_untagged, quality_with_untagged, reason_with_untagged from hatchery_shares"
    )


def basins(of_hatchery):
    return [
        {"location_code": HATCHERY, "location_type": 3, "name": "Alder", "rmis_basin": of_hatchery}
    ]


def test_the_old_columns_keep_their_meaning_and_are_doubtful(tmp_path):
    tables = evaluated(tmp_path)
    assert contribution(tables) == (320, "sound", None)
    assert share(tables) == (0.8, "sound", None)
    assert tables.one(
        "select hatchery_share, quality, untagged_share, represented_share, is_minimum from hatchery_shares"
    ) == (0.2, "doubtful", 0.75, 1, True)
    assert tables.one(
        "select fish, quality, fish_with_untagged from site_composition where run_year = 2010 and fishery = 10"
    ) == (60, "doubtful", 240)


@pytest.mark.parametrize(
    ("changes", "tier"),
    [
        ({}, "site"),
        ({"avg_weight": 3}, "site"),
        ({"release_location_code": "3FALD FORK"}, "basin"),
        (ELSEWHERE, "hatchery"),
        (NEIGHBOR, "neighbor"),
        (NEIGHBOR | ELSEWHERE, "region"),
        (NEIGHBOR | ELSEWHERE | {"release_location_rmis_region": "FAR"}, None),
        ({"avg_weight": 2.9}, None),
        ({"run": 1}, None),
        ({"release_stage": "E"}, None),
    ],
    ids=str,
)
def test_the_tiers(tmp_path, changes, tier):
    releases = [*tagged(2007), untagged(2007, **changes)]
    programs = {"untagged_match": "region"}
    tables = results(tmp_path, releases, fish(2007), "untagged_releases", programs=programs)
    *match, reason = tables.one("select fish, tier, added_weight, reason from untagged_releases")
    assert match == [300_000, tier, 3 if tier else None]
    assert tier or says(
        reason, "untagged_unmatched.fry" if "release_stage" in changes else "untagged_unmatched"
    )


def test_each_mark_takes_the_codes_of_its_own_mark_in_proportion(tmp_path):
    releases = [
        *tagged(2007),
        released("62", 2007, tagged=50_000),
        released("63", 2007, mark="0000"),
        untagged(2007, non_cwt_2nd_mark="0000", non_cwt_2nd_mark_count=40_000),
        untagged(2007, "!2", rearing_type="W"),
        untagged(2007, "!3", study_integrity="D"),
    ]
    assert results(tmp_path, releases, fish(2007), "untagged_releases").rows(
        "select mark, tag_code, fish, added_weight from untagged_releases"
    ) == [
        ("clipped", "612007", 200_000, 2),
        ("clipped", "622007", 100_000, 2),
        ("unclipped", "632007", 40_000, 0.4),
    ]


def test_unclipped_fish_of_a_clipped_code_add_nothing_to_selective_catch(tmp_path):
    tables = evaluated(tmp_path, lambda year: untagged(year, mark="0000"))
    assert contribution(tables)[0] == 4 * 60 + 20


def test_fish_that_no_code_represents_are_a_doubt_with_a_remedy(tmp_path):
    def distant(year):
        return untagged(year, **ELSEWHERE)

    tables = evaluated(tmp_path, distant)
    for value, quality, reason in (contribution(tables), share(tables)):
        assert (value in (80, 0.2), quality) == (True, "doubtful")
        assert says(reason, "year_unrepresented", share="75%")
    reason = tables.one("select distinct reason from untagged_releases")
    assert says(reason, "untagged_unmatched.wider", tier="hatchery")

    wide = evaluated(tmp_path, distant, programs={"untagged_match": "hatchery"})
    assert (contribution(wide)[0], share(wide)[0]) == (320, 0.2)
    assert says(contribution(wide)[2], "year_of_wide_tiers", share="75%")

    match = {"untagged": ELSEWHERE, "tagged": {"release_location_code": RIVER}}
    in_basin = evaluated(
        tmp_path, distant, programs={"represented_by": match}, locations=basins("BRCH")
    )
    assert (contribution(in_basin)[:2], share(in_basin)[:2]) == (
        (320, "doubtful"),
        (0.2, "doubtful"),
    )
    stated = evaluated(
        tmp_path, distant, programs={"represented_by": match}, locations=basins("ALDR")
    )
    # The match gives their marine catch, and not that of the river in which they were released.
    assert (contribution(stated)[:2], share(stated)) == ((320, "doubtful"), (0.2, "sound", None))

    none = evaluated(tmp_path, distant, programs={"represented_by": {"untagged": ELSEWHERE}})
    assert contribution(none) == (80, "sound", None)
    assert says(
        none.one("select distinct reason from untagged_releases"), "untagged_unmatched.no_fish"
    )


def test_a_stated_match_holds_within_its_brood(tmp_path):
    match = {"untagged": {"mark": "untagged"}, "tagged": {"tag_code": "612007"}}
    tables = evaluated(tmp_path, programs={"represented_by": match})
    reasons = dict(tables.rows("select brood_year, reason from untagged_releases"))
    assert reasons.pop(2007) is None
    assert all(says(reason, "untagged_unmatched.stated") for reason in reasons.values())


def test_the_catch_of_sea_pens_is_their_own_and_not_that_of_the_tag_codes_hatchery(tmp_path):
    match = {"untagged": NEIGHBOR, "tagged": {"hatchery_location_code": HATCHERY}}
    tables = evaluated(
        tmp_path, lambda year: untagged(year, **NEIGHBOR), programs={"represented_by": match}
    )
    assert (contribution(tables)[0], contribution(tables, "3FALD PEN")[0]) == (80, 240)


def test_without_untagged_releases_the_new_columns_are_null(tmp_path):
    tables = evaluated(tmp_path, lambda year: released("69", year, tagged=1))
    for value, _, reason in (contribution(tables), share(tables)):
        assert value is None
        assert says(reason, "site_untagged_unlisted")
    assert tables.one("select count(fish_with_untagged) from site_composition") == 0
    assert tables.one("select quality, is_minimum from hatchery_shares") == ("doubtful", True)


def test_a_year_of_the_contribution_says_what_it_lacks(tmp_path):
    def reason(*arguments, **keys):
        return contribution(evaluated(tmp_path, *arguments, **keys))[2]

    no_troll = [
        row for row in each_brood(fish) if (row["fishery"], row["run_year"]) != (10, "2010")
    ]
    gap = reason(recoveries=no_troll)
    assert says(gap, "year_with_gap", share="75%")
    assert says(gap, "year_few_catch_tags", tags=10)
    assert says(reason(programs={"data_through": 2009}), "year_not_reported")
    assert says(reason(programs={"brood_years": [2007, 2007]}), "year_unchecked")
    assert says(reason(lambda year: released("69", year)), "year_without_broods")
    unclipped = each_brood(lambda year: fish(year) + found("69", year, 50, 100))
    assert says(
        reason(lambda year: released("69", year, mark="0000"), unclipped), "year_of_unclipped_codes"
    )


def test_a_site_that_lacks_one_of_its_places_in_a_year(tmp_path):
    rows = [row for row in each_brood(fish) if (row["fishery"], row["run_year"]) != (54, "2010")]
    both = {"year": 2010, "location_code": f"{HATCHERY};{RIVER}", "fish": 1000}
    assert says(
        share(evaluated(tmp_path, recoveries=rows, totals=[both]))[2], "year_with_gap", share="50%"
    )


def test_a_reach_that_the_total_does_not_name(tmp_path):
    fork = each_brood(
        lambda year: found("61", year, 54, 20, 5, recovery_location_code=f"{RIVER}01")
    )
    river = {"year": 2010, "location_code": RIVER, "fish": 1000}
    rows = each_brood(fish) + fork
    reason = share(evaluated(tmp_path, recoveries=rows, totals=[river]))[2]
    assert says(reason, "site_other_reaches", codes=f"{RIVER}01", share="50%")
    river["location_code"] += f";{RIVER}01"
    assert share(evaluated(tmp_path, recoveries=rows, totals=[river])) == (0.8, "sound", None)


@pytest.mark.parametrize(("first_age", "fish_counted"), [(2, 140), (3, 100)])
def test_the_first_age_of_a_count_says_whether_it_has_jacks(tmp_path, first_age, fish_counted):
    coho = {"species": 2}
    releases = [
        released("61", year, **coho, last_release_date=f"{year + 2}0501") for year in BROODS
    ]
    rows = each_brood(lambda year: found("61", year, 50, 100, **coho))
    rows += each_brood(lambda year: found("61", year, 50, 40, **coho, run_year=year + 2))
    total = {"year": 2010, "location_code": HATCHERY, "fish": fish_counted, "first_age": first_age}
    write_rows(tmp_path / "totals.csv", [total])
    tables = results(tmp_path, releases, rows, *MODELS, programs={"site_totals": "totals.csv"})
    assert tables.one("select hatchery_fish, quality from hatchery_shares") == (
        fish_counted,
        "sound",
    )


def test_catch_sample_records_show_tags_that_were_not_downloaded_and_fish_that_were_not_sampled(
    tmp_path,
):
    stratum = {"reporting_agency": "TEST", "catch_year": 2010, "fishery": 54, "species": 1}
    stratum |= {"catch_location_code": RIVER, "number_caught": 1000}
    samples = [
        stratum | {"catch_sample_id": 1, "number_sampled": 200, "number_recovered_decoded": 50},
        stratum | {"catch_sample_id": 2, "number_sampled": 0, "number_recovered_decoded": 0},
    ]
    reason = evaluated(tmp_path, catch_samples=samples).one(
        "select reason_with_untagged from hatchery_shares where fishery = 54"
    )
    assert says(reason, "site_tags_not_downloaded", share="60%")
    assert says(reason, "site_partly_sampled", share="50%")


def test_every_tag_at_a_site_is_named(tmp_path):
    others = [
        *found("61", 2007, 50, 1, tag_status=2),
        *found("61", 2007, 50, 2, tag_status=7),
        *found("61", 2007, 50, 3, sample_type=5),
        *found("77", 2007, 50, 4),
        *found("78", 2007, 50, 5, species=2),
        *found("69", 2007, 50, 6),
        *found("61", 2007, 50, 7),
    ]
    tables = evaluated(
        tmp_path, lambda year: released("69", year, rearing_type="W"), each_brood(fish) + others
    )
    assert tables.one("select expected_fish, differences from fish_accounts") == (
        128,
        "duplicate +7, other_species +5, tag_not_read +1, unknown_tag_code +4, unresolved +2, "
        "voluntary_return +3, wild +6",
    )


@pytest.mark.parametrize("flag", ["S", "M"])
def test_a_selective_flag_does_not_apply_to_escapement(tmp_path, flag):
    rows = [
        row | {"adclip_selective_fishery": flag} if row["fishery"] >= 50 else row
        for row in each_brood(fish)
    ]
    tables = evaluated(
        tmp_path, more=lambda year: untagged(year, non_cwt_1st_mark="0000"), recoveries=rows
    )
    assert share(tables) == (0.8, "sound", None)
    assert (
        tables.one(
            "select fish_with_untagged from site_composition where run_year = 2010 and fishery = 54"
        )
        == 400
    )


def test_the_unclipped_fish_of_a_tagged_release_add_nothing_to_selective_catch(tmp_path):
    releases = each_brood(
        lambda year: [released("61", year, untagged=900_000, non_cwt_1st_mark="0000")]
    )
    tables = results(tmp_path, releases, each_brood(fish), *MODELS)
    query = "select fishery, fish from site_composition where run_year = 2010 and fishery < 50"
    assert tables.rows(query) == [(10, 600), (45, 20)]


def test_untagged_releases_that_end_in_the_files_are_unknown_if_production_falls_with_them(
    tmp_path,
):
    def until_2006(tagged_later):
        return lambda year: (
            untagged(year) if year < 2007 else released("69", year, tagged=tagged_later)
        )

    assert share(evaluated(tmp_path, until_2006(1)))[:2] == (None, "unusable")
    assert share(evaluated(tmp_path, until_2006(300_000)))[0] == 0.2


@pytest.mark.parametrize(
    ("mark_rate", "quality"), [(0.55, "doubtful"), (0.5, "sound"), ("", "sound")]
)
def test_a_share_far_below_the_sampled_share_of_clipped_fish(tmp_path, mark_rate, quality):
    sample = {"reporting_agency": "TEST", "catch_year": 2010, "catch_sample_id": 1, "fishery": 54}
    sample |= {"catch_location_code": RIVER, "number_caught": 1000, "number_sampled": 200}
    value, found_quality, reason = evaluated(
        tmp_path, catch_samples=[sample | {"mark_rate": mark_rate}]
    ).one(
        "select hatchery_share_with_untagged, quality_with_untagged, reason_with_untagged from hatchery_shares "
        "where fishery = 54"
    )
    assert (value, found_quality) == (0.4, quality)
    assert quality == "sound" or says(reason, "site_more_clipped", share="55%")


def test_a_weight_that_cannot_be_read_is_a_warning(tmp_path):
    releases = [*tagged(2007), untagged(2007, avg_weight="about 2")]
    assert results(tmp_path, releases, fish(2007)).warns("unreadable_weight", weight="about 2")


def test_a_site_whose_sampling_misses_the_unclipped_codes(tmp_path):
    rows = each_brood(lambda year: fish(year) + found("69", year, 10, 30, 2))
    tables = evaluated(tmp_path, lambda year: released("69", year, mark="0000"), rows)
    assert says(
        tables.one("select reason from hatchery_shares"), "site_unclipped_missed", share="50%"
    )


def test_a_stratum_has_its_own_name_and_not_that_of_a_reach(tmp_path):
    reach = {"recovery_location_code": "3FBOULDER", "recovery_location_name": "Boulder Creek"}
    sample = {"reporting_agency": "TEST", "catch_year": 2010, "catch_sample_id": 7, "fishery": 54}
    sample |= {"catch_location_code": "3FALL", "catch_location_name": "All tributaries"}
    tables = evaluated(
        tmp_path,
        recoveries=each_brood(fish) + found("61", 2007, 54, 20, 5, catch_sample_id=7, **reach),
        catch_samples=[sample | {"number_caught": 1000, "number_sampled": 200}],
    )
    assert tables.one("select site from hatchery_shares where fishery = 54") == "All tributaries"


def test_a_reach_whose_stratum_has_no_count(tmp_path):
    fork = found("61", 2007, 54, 20, 5, recovery_location_code=f"{RIVER}01", catch_sample_id=7)
    sample = {"reporting_agency": "TEST", "catch_year": 2010, "catch_sample_id": 7, "fishery": 54}
    sample |= {"catch_location_code": f"{RIVER}01", "number_caught": "", "number_sampled": 200}
    river = {"year": 2010, "location_code": RIVER, "fish": 1000}
    tables = evaluated(
        tmp_path, recoveries=each_brood(fish) + fork, totals=[river], catch_samples=[sample]
    )
    assert says(share(tables)[2], "site_other_reaches", share="50%")


def test_unclipped_fish_under_the_flag_m_may_not_have_been_landed(tmp_path):
    changes = {45: {"adclip_selective_fishery": "M"}, 10: {"fishery": 23}}
    rows = [row | changes.get(row["fishery"], {}) for row in each_brood(fish)]
    tables = evaluated(tmp_path, lambda year: untagged(year, mark="0000"), rows)
    assert says(contribution(tables)[2], "year_of_doubtful_flags", share="19%")
    assert tables.rows(
        "select fishery, quality_with_untagged from site_composition where run_year = 2010 and fishery < 50"
    ) == [(23, "sound"), (45, "doubtful")]


@pytest.mark.parametrize(("flag", "unclipped_tags"), [("N", 1), ("S", 30)])
def test_unclipped_fish_under_a_flag_that_the_pairs_contradict(tmp_path, flag, unclipped_tags):
    pair = {"hatchery_location_code": "3FBIR HAT", "related_group_type": "D"} | ELSEWHERE

    def releases(year):
        return [
            *tagged(year),
            untagged(year, mark="0000", untagged=100_000),
            released("71", year, related_group_id=year, **pair),
            released("72", year, mark="0000", related_group_id=year, **pair),
        ]

    def rows(year):
        troll = [("61", 10), ("71", 30), ("72", unclipped_tags)]
        return [
            *(
                row
                for code, tags in troll
                for row in found(code, year, 10, tags, 2, adclip_selective_fishery=flag)
            ),
            *found("61", year, 46, 200, 2),
            *found("61", year, 50, 100),
        ]

    tables = results(tmp_path, each_brood(releases), each_brood(rows), *MODELS)
    assert tables.rows(
        "select fate, quality, year_quality from hatchery_contributions "
        "where run_year = 2010 and hatchery_location_code = ?",
        HATCHERY,
    ) == [("marine_catch", "doubtful", "sound"), ("river_catch", "sound", "sound")]


def test_a_small_untagged_release_of_a_stage_that_gives_many_fish(tmp_path):
    def releases(year):
        yearlings = {"last_release_date": f"{year + 2}0415"}
        return [
            released("61", year, untagged=900_000),
            untagged(year, untagged=500_000),
            untagged(year, "!2", untagged=50_000, **yearlings)
            if year == 2007
            else released("62", year, tagged=50_000, **yearlings),
        ]

    rows = each_brood(fish) + each_brood(
        lambda year: found("62", year, 10, 100, 5), broods=[2005, 2006, 2008, 2009]
    )
    tables = results(tmp_path, each_brood(releases), rows, *MODELS)
    assert (
        tables.one(
            "select min(represented_share) from hatchery_contributions where run_year = 2010"
        )
        > 0.98
    )
    assert says(contribution(tables)[2], "year_unrepresented")


def test_a_brood_between_others_whose_untagged_release_is_absent(tmp_path):
    def releases(year):
        return tagged(year) if year == 2007 else [*tagged(year), untagged(year)]

    tables = results(tmp_path, each_brood(releases), each_brood(fish), *MODELS)
    total, quality, reason = contribution(tables)
    assert (total, quality) == (None, "doubtful")
    assert says(reason, "site_untagged_unlisted")


def test_one_heavily_expanded_tag_among_many(tmp_path):
    tables = evaluated(tmp_path, recoveries=each_brood(fish) + found("61", 2007, 40, 1, 250))
    assert says(contribution(tables)[2], "year_of_heavy_tags")


def test_a_later_download_of_another_species_does_not_finish_a_year(tmp_path):
    coho = each_brood(lambda year: [released("61", year, species=2)])
    rows = each_brood(fish, broods=BROODS[:-1]) + found("61", 2009, 10, 30, 2)
    later = range(2012, 2018)
    chinook = each_brood(lambda year: [released("62", year)], broods=later)
    rows += each_brood(lambda year: found("62", year, 50, 100), broods=later)
    tables = results(tmp_path, coho + chinook, rows, "programs", programs={"data_through": None})
    assert tables.rows("select species, data_through from programs order by all") == [
        ("1", 2020),
        ("2", 2011),
    ]


@pytest.mark.parametrize(
    ("code", "changes"),
    [("!1", {"species": 2, "hatchery_location_code": "3FBIR HAT"}), ("!7", {})],
    ids=["its id names another release", "it has another id"],
)
def test_an_untagged_release_counts_once_beside_a_later_download(tmp_path, code, changes):
    later = untagged(2007, code, submission_date="20200101", **changes)
    write_rows(tmp_path / "later.csv", [later])
    evaluated(tmp_path)
    study = yaml.safe_load((tmp_path / "study.yml").read_text())
    study["inputs"]["releases"] = [study["inputs"]["releases"], "later.csv"]
    assert contribution(built(write_yaml(tmp_path, study), *MODELS)) == (320, "sound", None)


def test_a_small_fishery_whose_tags_have_no_expansion(tmp_path):
    rows = each_brood(lambda year: found("61", year, 10, 200, 5)) + found("61", 2007, 46, 12, "")
    tables = evaluated(tmp_path, recoveries=each_brood(fish) + rows)
    reason = tables.one("select reason from hatchery_contributions where fate = 'river_catch'")
    assert says(reason, "year_unexpanded", share="100%")


@pytest.mark.parametrize(("flag", "quality"), [("S", "doubtful"), ("N", "sound")])
def test_an_untested_flag_of_an_agency_that_has_selective_fisheries(tmp_path, flag, quality):
    rows = [
        row | {"adclip_selective_fishery": flag} if row["fishery"] == 45 else row
        for row in each_brood(fish)
    ]
    tables = evaluated(tmp_path, lambda year: untagged(year, mark="0000"), rows)
    assert contribution(tables)[1] == quality
    assert quality == "sound" or says(contribution(tables)[2], "year_of_untested_flags")


def test_clipped_fish_under_an_unclipped_code(tmp_path):
    def unclipped(year):
        return released("69", year, 10_000, "0000", untagged=20_000, non_cwt_1st_mark="5000")

    rows = each_brood(lambda year: fish(year) + found("69", year, 10, 3, 2))
    tables = evaluated(tmp_path, unclipped, rows)
    assert says(contribution(tables)[2], "year_of_hidden_clips", share="15%")


@pytest.mark.parametrize(
    "changes",
    [
        {"avg_weight": 12},
        {"last_release_date": "20080401"},
        {"avg_weight": 6, "study_integrity": "W"},
    ],
    ids=str,
)
def test_a_match_to_fish_that_may_have_fared_differently(tmp_path, changes):
    def release_of(year):
        return untagged(year, **changes if year == 2007 else {})

    tables = evaluated(tmp_path, release_of)
    assert says(tables.one("select max(reason) from untagged_releases"), "untagged_unlike")
    assert contribution(tables)[:2] == (320, "doubtful")
    assert share(tables)[:2] == (0.8, "doubtful")
    stated = [{"untagged": {"mark": "untagged"}, "tagged": {"mark": "clipped"}}]
    tables = evaluated(tmp_path, release_of, programs={"represented_by": stated})
    assert share(tables)[:2] == (0.8, "sound")


@pytest.mark.parametrize(("counted", "quality"), [(500, "doubtful"), (105, "sound")])
def test_a_share_from_files_that_list_no_untagged_release(tmp_path, counted, quality):
    totals = [{"year": 2010, "location_code": HATCHERY, "fish": counted}]
    tables = evaluated(tmp_path, lambda year: tagged(year)[0], totals=totals)
    assert tables.one("select hatchery_share, quality from hatchery_shares") == (
        pytest.approx(100 / counted),
        quality,
    )


def test_a_sites_fish_lack_a_brood_that_had_no_tags(tmp_path):
    tagged_broods = [year for year in BROODS if year != 2006]
    releases = each_brood(tagged, tagged_broods) + [untagged(year) for year in BROODS]
    older = found("61", 2005, 50, 50, run_year=2009, recovery_date="20090815")
    tables = results(tmp_path, releases, each_brood(fish, tagged_broods) + older, *MODELS)
    query = (
        "select quality_with_untagged from site_composition where run_year = 2009 and fishery = 50"
    )
    assert tables.one(query) == "doubtful"


def test_a_fishery_that_is_reported_after_its_agencys_others(tmp_path):
    rows = [row for row in each_brood(fish) if (row["run_year"], row["fishery"]) != ("2012", 45)]
    rows = [row | {"submission_date": "20130601"} for row in rows]
    tables = evaluated(tmp_path, recoveries=rows, programs={"data_through": None})
    query = "select distinct year_quality, reason from hatchery_contributions where run_year = ?"
    quality, reason = tables.one(query, 2012)
    assert quality == "doubtful"
    assert says(reason, "year_not_reported", share="25%")


@pytest.mark.parametrize("listed", [[2001, 2009], [2009]], ids=str)
def test_many_broods_whose_untagged_releases_are_absent(tmp_path, listed):
    broods = range(2001, 2010)
    releases = each_brood(tagged, broods) + [untagged(year) for year in listed]
    tables = results(tmp_path, releases, each_brood(fish, broods), *MODELS)
    query = "select distinct run_year - 3 from hatchery_contributions where fish_with_untagged is not null order by 1"
    assert tables.column(query) == listed


def test_a_small_brood_whose_year_has_untagged_releases_elsewhere(tmp_path):
    broods = range(2001, 2010)
    releases = [*each_brood(tagged, broods), untagged(2001), untagged(2009)]
    releases += [untagged(year, code="!2", **NEIGHBOR, **ELSEWHERE) for year in broods]
    tables = results(tmp_path, releases, each_brood(fish, broods), *MODELS)
    query = "select sum(fish_with_untagged) from hatchery_contributions where run_year = 2008"
    assert tables.one(query) == 80


@pytest.mark.parametrize("lists_them", [True, False], ids=["untagged later", "tagged later"])
def test_broods_before_a_hatchery_reported_all_its_fish(tmp_path, lists_them):
    broods = range(2001, 2012)
    later = [
        untagged(year) if lists_them else released("62", year, untagged=300_000)
        for year in broods[-3:]
    ]
    others = [untagged(year, code="!2", **NEIGHBOR, **ELSEWHERE) for year in broods]
    write_rows(tmp_path / "totals.csv", [{"year": 2010, "location_code": HATCHERY, "fish": 500}])
    releases = each_brood(tagged, broods) + later + others
    programs = {"site_totals": "totals.csv"}
    tables = results(tmp_path, releases, each_brood(fish, broods), *MODELS, programs=programs)
    for _, quality, reason in (contribution(tables), share(tables)):
        assert quality == "doubtful"
        assert says(reason, "site_production_low")
    query = "select distinct quality_with_untagged from site_composition where run_year = 2007"
    assert tables.one(query) == "doubtful"


def test_a_spawning_ground_whose_share_is_mostly_of_another_release_site(tmp_path):
    river = {"year": 2010, "location_code": RIVER, "fish": 1000}
    assert share(evaluated(tmp_path, totals=[river]))[1] == "sound"
    upstream = evaluated(
        tmp_path, lambda year: untagged(year, release_location_code="3FALD UP"), totals=[river]
    )
    assert says(share(upstream)[2], "site_of_basin_matches", share="75%")


@pytest.mark.parametrize("fleet", [{"reporting_agency": "OTHER"}, {"fishery": 15}], ids=str)
def test_a_small_fishery_that_lacks_one_of_its_fleets(tmp_path, fleet):
    troll = "select quality, reason from hatchery_contributions where run_year = ? and tags < 100"

    def caught(year):
        ours = [
            *found("61", year, 40, 200, 5),
            *found("61", year, 50, 100),
            *found("61", year, 10, 30),
        ]
        theirs = [row | fleet for row in found("61", year, 10, 30)]
        return ours + (theirs[:1] if year == 2007 else theirs)

    tables = evaluated(tmp_path, recoveries=each_brood(caught))
    assert says(tables.one(troll, 2010)[1], "fishery_lacks_agency", share="50%")
    assert tables.one(troll, 2009) == ("sound", None)


def test_a_site_in_a_year_that_lacks_the_brood_of_its_main_age(tmp_path):
    def with_older(year):
        late = {"run_year": year + 4, "recovery_date": f"{year + 4}0815"}
        return fish(year) + found("61", year, 50, 20, **late)

    tables = results(tmp_path, each_brood(tagged), each_brood(with_older), *MODELS)
    grades = dict(tables.rows("select run_year, quality from site_composition where fishery = 50"))
    assert (grades[BROODS[-1] + 3], grades[BROODS[-1] + 4]) == ("sound", "doubtful")


def test_untagged_fish_of_unknown_mark(tmp_path):
    releases = each_brood(lambda year: [*tagged(year), untagged(year) | {"non_cwt_1st_mark": None}])
    tables = results(tmp_path, releases, each_brood(fish), "chk_programs__releases")
    assert tables.warns("untagged_taken_as_unclipped", share="100%")


def test_a_year_that_lacks_the_brood_of_a_minor_age(tmp_path):
    def with_older(year):
        late = {"run_year": year + 4, "recovery_date": f"{year + 4}0815"}
        return fish(year) + found("61", year, 10, 2, 2, **late)

    tables = evaluated(tmp_path, recoveries=each_brood(with_older))
    query = "select min(reason) from hatchery_contributions where run_year = ?"
    assert says(tables.one(query, BROODS[0] + 3), "year_without_broods.age", share="5%")
    assert contribution(tables)[1] == "sound"


@pytest.mark.parametrize(
    ("method", "unclipped_tags", "quality"),
    [("V", 1, "doubtful"), ("V", 10, "sound"), ("E", 1, "sound")],
)
def test_a_fishery_whose_sampling_misses_the_unclipped_codes(
    tmp_path, method, unclipped_tags, quality
):
    """They are a fifth of the releases, so 40 clipped tags come with 10 of theirs."""

    def rows(year):
        return [
            *found("61", year, 10, 40, 2, detection_method=method),
            *found("62", year, 10, unclipped_tags, 2, detection_method=method),
            *found("61", year, 23, 200),
            *found("62", year, 23, 50),
            *found("61", year, 50, 100),
            *found("62", year, 50, 25),
        ]

    def releases(year):
        return [
            released("61", year, tagged=90_000),
            untagged(year, untagged=10_000),
            released("62", year, tagged=25_000, mark="0000"),
        ]

    tables = results(tmp_path, each_brood(releases), each_brood(rows), *MODELS)
    troll = tables.record("from hatchery_contributions where run_year = 2010 order by tags limit 1")
    assert (troll["quality"], troll["year_quality"]) == (quality, "sound")
    assert quality == "sound" or says(troll["reason"], "catch_lacks_unclipped", share="18%")
    if unclipped_tags == 10:
        sites = tables.rows(
            "select fishery, quality from site_composition where run_year = 2010 and program like '%unclipped'"
        )
        assert sorted(sites) == [(10, "doubtful"), (23, "sound"), (50, "sound")]


@pytest.mark.parametrize(("data_through", "quality"), [(None, "doubtful"), (2012, "sound")])
def test_the_catch_of_the_newest_year_may_be_reported_in_part(tmp_path, data_through, quality):
    tables = evaluated(tmp_path, programs={"data_through": data_through})
    years = dict(
        tables.rows("select run_year, max(reason) from hatchery_contributions group by run_year")
    )
    assert [says(years[year] or "", "year_not_reported.newest") for year in (2011, 2012)] == [
        False,
        quality == "doubtful",
    ]


@pytest.mark.parametrize(("strata", "is_doubted"), [([1], True), ([1, 2], False)])
def test_tags_of_a_stratum_that_the_catch_samples_lack(tmp_path, strata, is_doubted):
    stratum = {"reporting_agency": "TEST", "catch_year": 2010, "fishery": 54, "species": 1}
    stratum |= {"catch_location_code": RIVER, "number_caught": 1000, "number_sampled": 200}
    rows = [row | {"catch_sample_id": 1 + (n % 4 == 0)} for n, row in enumerate(each_brood(fish))]
    samples = [stratum | {"catch_sample_id": number} for number in strata]
    reason = evaluated(tmp_path, recoveries=rows, catch_samples=samples).one(
        "select coalesce(reason_with_untagged, '') from hatchery_shares where fishery = 54"
    )
    assert says(reason, "site_strata_missing", share="25%") == is_doubted


def test_a_catch_sample_count_includes_the_fish_of_age_1(tmp_path):
    stratum = {"reporting_agency": "TEST", "catch_year": 2010, "fishery": 54, "species": 1}
    stratum |= {
        "catch_location_code": RIVER,
        "number_caught": 1000,
        "number_sampled": 200,
        "catch_sample_id": 1,
    }
    rows = [*each_brood(fish), *found("61", 2009, 54, 10, 5, run_year=2010, detection_method="V")]
    tables = evaluated(tmp_path, recoveries=rows, catch_samples=[stratum])
    assert tables.one("select hatchery_fish from hatchery_shares where fishery = 54") == 150


def test_a_stated_match_does_not_count_fry_as_smolts(tmp_path):
    rule = {"untagged": {"hatchery_location_code": HATCHERY}, "tagged": {"mark": "clipped"}}
    tables = evaluated(
        tmp_path,
        lambda year: untagged(year, release_stage="E"),
        programs={"represented_by": [rule]},
    )
    assert contribution(tables)[:2] == (80, "doubtful")


def test_a_programs_share_of_a_site_that_omits_another_programs_untagged_fish(tmp_path):
    releases = each_brood(
        lambda year: [*tagged(year), untagged(year), released("62", year, mark="0000")]
    )
    rows = each_brood(lambda year: [*fish(year), *found("62", year, 50, 100)])
    assert results(tmp_path, releases, rows, *MODELS).one(
        "select share, quality, quality_with_untagged from site_composition "
        "where run_year = 2010 and fishery = 50 and program like '%unclipped'"
    ) == (0.5, "doubtful", "sound")


def test_a_year_whose_catch_has_many_tags_with_no_expansion(tmp_path):
    rows = [*each_brood(fish), *found("61", 2007, 23, 20, "")]
    assert says(
        contribution(evaluated(tmp_path, recoveries=rows))[2], "year_unexpanded", share="33%"
    )


@pytest.mark.parametrize(
    ("record", "check_id"),
    [
        ({}, None),
        ({"number_caught": 107}, "site_count_above_records"),
        ({"number_caught": 700}, "site_count_below_records"),
        ({"number_recovered_decoded": 140}, "site_tags_not_downloaded"),
        ({"number_caught": 107, "species": 2}, None),
    ],
)
def test_catch_sample_records_check_a_count_of_site_totals(tmp_path, record, check_id):
    stratum = {"reporting_agency": "TEST", "catch_year": 2010, "fishery": 50, "species": 1}
    stratum |= {"catch_location_code": HATCHERY, "catch_sample_id": 1, "number_caught": 500}
    stratum |= {"number_sampled": 100, "number_recovered_decoded": 100}
    uncounted = stratum | {"catch_sample_id": 2, "number_caught": "", "number_recovered_decoded": 0}
    reason = share(evaluated(tmp_path, catch_samples=[stratum | record, uncounted]))[2]
    assert says(reason, check_id) if check_id else reason is None


def test_a_share_of_codes_that_no_program_checks(tmp_path):
    tables = evaluated(tmp_path, programs={"exclude": {"brood_year": 2007}})
    assert says(share(tables)[2], "site_unchecked", share="100%")


def test_a_spawning_grounds_basin_without_locations(tmp_path):
    """Another hatchery releases untagged fish at another site of the basin."""

    def releases(year):
        other = untagged(year, "!2", **NEIGHBOR, release_location_code="3FALD FORK", run=1)
        return [*tagged(year), untagged(year), other]

    write_rows(tmp_path / "totals.csv", [{"year": 2010, "location_code": RIVER, "fish": 1000}])
    programs = {"site_totals": "totals.csv"}
    tables = results(tmp_path, each_brood(releases), each_brood(fish), *MODELS, programs=programs)
    assert says(share(tables)[2], "year_unrepresented")


def test_a_brood_that_lacks_its_untagged_releases_beside_one_that_has_many(tmp_path):
    """It gives half of the year's tags, but without those releases only 5% of its fish."""
    broods = range(2001, 2012)
    releases = each_brood(tagged, broods) + [
        untagged(year, untagged=1_700_000) for year in broods[6:]
    ]
    releases += [untagged(year, code="!2", **NEIGHBOR, **ELSEWHERE) for year in broods]
    rows = each_brood(
        lambda year: [
            *fish(year),
            *found("61", year, 10, 40, 2, run_year=year + 4, detection_method=""),
        ],
        broods,
    )
    assert says(
        contribution(results(tmp_path, releases, rows, *MODELS))[2],
        "site_production_low",
        share="50%",
    )


@pytest.mark.parametrize(("counted", "quality"), [(50, "doubtful"), (90, "sound")])
def test_tags_that_expand_to_far_more_fish_than_a_site_counted(tmp_path, counted, quality):
    write_rows(
        tmp_path / "totals.csv", [{"year": 2010, "location_code": HATCHERY, "fish": counted}]
    )
    releases = each_brood(lambda year: [*tagged(year), untagged(year, untagged=100)])
    programs = {"site_totals": "totals.csv"}
    tables = results(
        tmp_path, releases, each_brood(fish), *MODELS, "program_cautions", programs=programs
    )
    assert (
        tables.one("select quality from site_composition where run_year = 2010 and fishery = 50")
        == quality
    )
    doubted = tables.column(
        "select brood_year from program_cautions where code = 'program_above_count'"
    )
    assert doubted == ([2007] if quality == "doubtful" else [])


def test_a_sites_composition_where_a_stratum_was_not_sampled(tmp_path):
    stratum = {"reporting_agency": "TEST", "catch_year": 2010, "fishery": 54, "species": 1}
    stratum |= {"catch_location_code": RIVER, "number_caught": 1000}
    samples = [stratum | {"catch_sample_id": n, "number_sampled": 200 * n} for n in (0, 1)]
    assert evaluated(tmp_path, catch_samples=samples).rows(
        "select run_year, quality_with_untagged from site_composition where fishery = 54 and run_year in (2010, 2011)"
    ) == [(2010, "doubtful"), (2011, "sound")]


def test_a_hatcherys_share_that_is_far_below_its_others(tmp_path):
    counts = {2009: 500, 2010: 5000, 2011: 500}
    totals = [{"year": year, "location_code": HATCHERY, "fish": counts[year]} for year in counts]
    reasons = evaluated(tmp_path, totals=totals).column(
        "select coalesce(reason_with_untagged, '') from hatchery_shares order by run_year"
    )
    assert [says(reason, "site_share_unusual") for reason in reasons] == [False, True, False]


def test_a_code_with_a_serious_problem_does_not_represent_untagged_fish_soundly(tmp_path):
    releases = each_brood(lambda year: [released("61", year, study_integrity="W"), untagged(year)])
    assert contribution(results(tmp_path, releases, each_brood(fish), *MODELS))[:2] == (
        320,
        "doubtful",
    )


@pytest.mark.parametrize(("run", "is_doubted"), [(8, True), ("", True), (1, False)])
def test_runs_that_excludes_fish_which_may_be_of_its_run(tmp_path, run, is_doubted):
    total = {"year": 2010, "location_code": HATCHERY, "fish": 500, "runs": 3}
    tables = evaluated(
        tmp_path,
        more=lambda year: released("62", year, run=run, stock_location_code="3FOTHER"),
        recoveries=each_brood(lambda year: [*fish(year), *found("62", year, 50, 100)]),
        totals=[total],
    )
    assert says(share(tables)[2], "site_like_runs", share="50%") == is_doubted


def test_the_records_check_a_count_of_the_only_run_at_a_site(tmp_path):
    stratum = {"reporting_agency": "TEST", "catch_year": 2010, "fishery": 50, "species": 1}
    stratum |= {"catch_location_code": HATCHERY, "catch_sample_id": 1, "number_caught": 1000}
    stratum |= {"number_sampled": 1000, "mark_rate": 0.9, "number_recovered_decoded": 250}
    total = {"year": 2010, "location_code": HATCHERY, "fish": 1000, "runs": 3}
    tables = evaluated(tmp_path, totals=[total], catch_samples=[stratum])
    assert says(share(tables)[2], "site_more_clipped")
    query = (
        "select quality_with_untagged from site_composition where fishery = 50 and run_year = 2010"
    )
    assert tables.one(query) == "doubtful"


def test_a_blank_mark_rate_is_taken_from_the_clip_counts(tmp_path):
    sample = {"reporting_agency": "TEST", "catch_year": 2010, "catch_sample_id": 1, "fishery": 54}
    sample |= {"catch_location_code": RIVER, "number_caught": 1000, "number_sampled": 200}
    for part, fish_in_part, clipped in (("1st", 50, 10), ("2nd", 150, 6)):
        sample[f"mr_{part}_partition_size"] = fish_in_part
        sample[f"mr_{part}_sample_known_ad_status"] = 10
        sample[f"mr_{part}_sample_obs_adclips"] = clipped
    query = "select reason_with_untagged from hatchery_shares where fishery = 54"
    assert says(
        evaluated(tmp_path, catch_samples=[sample]).one(query), "site_more_clipped", share="70%"
    )


@pytest.mark.parametrize(
    ("counted", "quality"), [(500, "sound"), (200, "doubtful"), (800, "doubtful")]
)
def test_a_racks_composition_against_its_count_and_its_clipped_fish(tmp_path, counted, quality):
    """The tags expand to 100 fish, and to 400 with the untagged releases."""
    sample = {"reporting_agency": "TEST", "catch_year": 2010, "catch_sample_id": 1, "fishery": 50}
    sample |= {"catch_location_code": HATCHERY, "number_caught": counted, "number_sampled": counted}
    total = {"year": 2010, "location_code": HATCHERY, "fish": counted}
    tables = evaluated(tmp_path, totals=[total], catch_samples=[sample | {"mark_rate": 0.8}])
    query = (
        "select quality_with_untagged from site_composition where fishery = 50 and run_year = 2010"
    )
    assert tables.one(query) == quality
