"""Double-index pairs, against sums done by hand and against a simulated hatchery."""

import math
from itertools import chain

import pytest

from benchmarks.accuracy.programs import coverage
from support.check_messages import says
from support.hatchery import annual_stock, each_brood, found, released, results
from support.running import built, refusal
from support.studies import write_study

CLIPPED, UNCLIPPED = "61", "62"


def pair(year, **changes):
    keys = {"related_group_type": "D", "related_group_id": f"G{year}"} | changes
    return [
        released(CLIPPED, year, **keys),
        released(UNCLIPPED, year, tagged=200_000, mark="0000", **keys),
    ]


def fish(year, flag="S", returned=238, **changes):
    """A selective fishery takes 20% of the clipped fish, and troll 30%. Twice as many unclipped fish were released."""
    return [
        *found(CLIPPED, year, 45, 20, 2, adclip_selective_fishery=flag),
        *found(CLIPPED, year, 10, 30, 2),
        *found(CLIPPED, year, 50, 100, **changes),
        *found(UNCLIPPED, year, 10, 72, 2),
        *found(UNCLIPPED, year, 50, returned, **changes),
    ]


def pairs(folder, recoveries, releases=None, *models, **keys):
    return results(
        folder, releases or each_brood(pair), recoveries, "double_index_broods", *models, **keys
    )


def test_the_sums_by_hand(tmp_path):
    tables = pairs(tmp_path, each_brood(fish), programs={"selective_release_mortality": 0.2})
    brood = tables.record("from double_index_broods where brood_year = 2007")
    spread = math.exp(1.96 * math.sqrt(1 / 238 + 1 / 100 + 2 * 0.15**2))
    deaths = 144 + 0.2 * 80
    expected = {
        "release_ratio": 2,
        "relative_return": 1.19,
        "relative_return_upper": 1.19 * spread,
        "z": 0.00019 / math.sqrt((238 - 238**2 / 2e5) / 2e5**2 + (100 - 100**2 / 1e5) / 1e5**2),
        "expected_relative_return": 1.2,
        "clipped_rate": 0.5,
        "flag_rate": 0.4,
        "paired_ratio_rate": deaths / (deaths + 238),
        "return_rate": 0.405,
        "return_rate_lower": 1 - 0.595 * spread,
    }
    assert {name: brood[name] for name in expected} == pytest.approx(expected)
    overall = tables.record("from double_index_broods where brood_year is null")
    assert (overall["broods"], overall["quality"]) == (5, "sound")
    assert overall["relative_return_upper"] == pytest.approx(
        1.19 * math.exp(2.776 * math.sqrt((1 / 238 + 1 / 100) / 5)), rel=1e-3
    )
    assert not tables.rows("from warnings where code like 'pair%' or code like 'selective%'")


def test_estimates_of_a_simulated_hatchery_are_unbiased_and_the_interval_covers():
    figures = coverage(range(1901, 2091), of_pairs=True)
    assert all(cases >= 150 for cases, _, _ in figures.values())
    # A year's share is from about four carcasses, so the standard error of its bias is 4%.
    assert abs(figures.pop("hatchery share with untagged releases")[1]) < 0.1
    assert all(abs(bias) < 0.04 for _, bias, _ in figures.values())
    assert 0.93 <= figures["relative return"][2] <= 0.97


def test_pairs_can_be_named_and_are_not_inferred(tmp_path):
    releases = each_brood(lambda year: pair(year, related_group_type=""))
    assert not pairs(tmp_path, each_brood(fish), releases).rows("from double_index_broods")
    named = pairs(tmp_path, each_brood(fish), releases, programs={"pairs": [[612007, 622007]]})
    assert named.rows("select brood_year, relative_return from double_index_broods") == [
        (2007, pytest.approx(1.19))
    ]
    twice = {"programs": {"pairs": [[612007, 622007], [612007, 622008]]}}
    write_study(tmp_path, each_brood(fish), releases, {}, twice)
    assert says(refusal(tmp_path, "checks"), "code_selected_twice", tag_codes="612007")


def test_a_missing_side_is_warned_of_and_contradicts_no_flag(tmp_path):
    releases = [row for row in each_brood(pair) if row["tag_code_or_release_id"] != "622005"]
    rows = [row for row in each_brood(fish) if row["tag_code"] not in ("622005", "622006")]
    tables = pairs(tmp_path, rows, releases)
    assert tables.warns("pair_one_sided", pair="G2005", lacking="unclipped")
    assert tables.warns("pair_side_unrecovered", tag_codes="622006")
    assert not tables.warns("selective_flag_contradicted")
    assert tables.one(
        "select quality, relative_return, return_rate from double_index_broods where brood_year = 2006"
    ) == ("unusable", None, None)
    assert tables.one("select broods from double_index_broods where brood_year is null") == 3


def test_each_doubt_of_a_brood_has_its_reason(tmp_path):
    broods = {
        "pair_sampled_visually": fish(2001, detection_method="V"),
        "pair_expansions_differ": fish(2002, returned=0) + found(UNCLIPPED, 2002, 50, 119, 2),
        "pair_few_tags": found(CLIPPED, 2003, 50, 29) + found(UNCLIPPED, 2003, 50, 58),
        "pair_return_implausible": fish(2004, returned=99),
        "pair_without_return": found(CLIPPED, 2005, 10, 30),
        "pair_flags_doubtful": fish(2006, flag="M"),
        "pair_return_low": fish(2007, returned=120),
        "pair_rates_differ": [
            row for row in fish(2008) if row["tag_code"] == "612008" or row["fishery"] == 50
        ],
        "pair_unfinished": fish(2016),
    }
    years = [*range(2001, 2009), 2016]
    tables = pairs(tmp_path, list(chain(*broods.values())), each_brood(pair, years))
    reasons = dict(tables.rows("select brood_year, reason from double_index_broods"))
    for year, check_id in zip(years, broods, strict=True):
        assert says(reasons[year], check_id), check_id
    assert says(reasons[2003], "pair_lacks_fish")
    assert says(reasons[2005], "pair_lacks_fish.returns")
    assert says(reasons[None], "pair_mean_weak")
    assert tables.one(
        "select quality, return_quality from double_index_broods where brood_year = 2006"
    ) == ("doubtful", "sound")


@pytest.mark.parametrize("programs", [None, False], ids=["with programs", "stocks alone"])
def test_a_flag_that_the_catch_contradicts_marks_that_brood_and_year(tmp_path, programs):
    rows = each_brood(lambda year: fish(year, flag="N" if year == 2007 else "S"))
    models = ("brood_summary", "calendar_year_rates", "mortality_distribution")
    tables = results(
        tmp_path, each_brood(pair), rows, *models, programs=programs, stocks=annual_stock()
    )
    assert tables.warns("selective_flag_contradicted", fishery=45, run_year=2010, retention="0.00")
    year, quality, reason = tables.one(
        "select brood_year, quality, unclipped_reason from brood_summary where unclipped_quality = 'doubtful'"
    )
    assert (year, quality) == (2007, "sound")
    assert says(reason, "unclipped_flags_contradicted", share="20%")
    for table, quality in (
        ("calendar_year_rates", "quality"),
        ("mortality_distribution", "unclipped_quality"),
    ):
        query = f"select distinct year from {table} where {quality} != 'sound' and year > 2007"
        assert tables.column(query) == [2010]


def test_a_selective_flag_is_contradicted_by_landed_unclipped_fish(tmp_path):
    kept = found(UNCLIPPED, 2007, 45, 30, 2, adclip_selective_fishery="S")
    assert pairs(tmp_path, each_brood(fish) + kept).warns(
        "selective_flag_contradicted", flag="S", retention="0.75"
    )


def test_visual_sampling_contradicts_no_flag_and_the_return_still_does(tmp_path):
    rows = [
        row | {"detection_method": "V" if row["fishery"] < 50 else "E"}
        for row in each_brood(lambda year: fish(year, flag="N", returned=260))
    ]
    tables = pairs(tmp_path, rows, None, "brood_summary", stocks=annual_stock())
    assert not tables.warns("selective_flag_contradicted")
    assert tables.rows(
        "select distinct unclipped_quality, unclipped_reduction_rate is null from brood_summary"
    ) == [("doubtful", False)]
    reasons = tables.column("select reason from double_index_broods")
    assert all(says(reason, "pair_mean_weak.flags") for reason in reasons)


def test_the_retention_under_the_flag_m_lies_between_those_of_s_and_n(tmp_path):
    def unclipped_rate(flag, **keys):
        rows = each_brood(lambda year: fish(year, flag=flag))
        releases = [row for row in each_brood(pair) if row["cwt_1st_mark"] == "5000"]
        stocks = annual_stock(**keys)
        tables = results(tmp_path, releases, rows, "brood_summary", programs=False, stocks=stocks)
        return tables.one(
            "select unclipped_reduction_rate, unclipped_quality from brood_summary where brood_year = 2007"
        )

    selective, _ = unclipped_rate("S")
    assert unclipped_rate("M") == (pytest.approx(0.5), "doubtful")
    assert unclipped_rate("M", mixed_selective_retention=0) == (pytest.approx(selective), "sound")
    half, _ = unclipped_rate("M", mixed_selective_retention=0.5)
    assert half == pytest.approx(unclipped_rate("S", selective_release_mortality=0.5615)[0])
    assert selective < half < 0.5


def test_a_download_with_no_flags_has_a_doubtful_unclipped_rate(tmp_path):
    rows = [
        {name: value for name, value in row.items() if name != "adclip_selective_fishery"}
        for row in each_brood(fish)
    ]
    releases = each_brood(lambda year: [released(CLIPPED, year)])
    tables = results(tmp_path, releases, rows, "brood_summary", stocks=annual_stock())
    (reason,) = tables.column("select distinct unclipped_reason from brood_summary")
    assert says(reason, "unclipped_flag_missing")


def test_unclipped_hatchery_fish_are_a_stock_only_on_request(tmp_path):
    rows = each_brood(
        lambda year: fish(year) + found(UNCLIPPED, year, 45, 9, 2, adclip_selective_fishery="S")
    )
    stocks = annual_stock(releases={"mark": "unclipped"})
    write_study(tmp_path, rows, each_brood(pair), stocks, {"format": 2})
    assert built(tmp_path, "checks").rejects("no_releases.broods")
    stocks["alder"]["count_unclipped"] = True
    tables = results(tmp_path, each_brood(pair), rows, "brood_summary", stocks=stocks)
    assert tables.one(
        "select released, spawner_reduction_rate, unclipped_reduction_rate, quality from brood_summary "
        "where brood_year = 2007"
    ) == (200_000, pytest.approx(162 / 400), pytest.approx(162 / 400), "doubtful")


@pytest.mark.parametrize(
    ("programs", "expected"),
    [
        ({"exclude": {"tag_code": "632007"}}, (1.19, "sound")),
        ({"releases": {"tag_code": ["612007", "622007"]}}, (2.38, "doubtful")),
    ],
    ids=["excluded", "not selected"],
)
def test_a_code_of_a_pair_that_has_no_recoveries_and_no_program(tmp_path, programs, expected):
    failed = pair(2007)[0] | {"tag_code_or_release_id": "632007"}
    tables = pairs(tmp_path, each_brood(fish), [*each_brood(pair), failed], programs=programs)
    query = "select round(relative_return, 6), return_quality from double_index_broods where brood_year = 2007"
    assert tables.one(query) == expected


def test_a_pair_whose_marks_are_exchanged(tmp_path):
    def marked(year):
        marks = ("0000", "5000") if year == 2007 else ("5000", "0000")
        return [
            row | {"recorded_mark": marks[row["tag_code"].startswith(UNCLIPPED)]}
            for row in fish(year)
        ]

    tables = pairs(tmp_path, each_brood(marked), None, "hatchery_contributions")
    query = "select reason from double_index_broods where brood_year = ?"
    assert says(tables.one(query, 2007), "pair_marks_reversed")
    assert tables.one(query, 2006) is None
    reason = tables.one("select min(reason) from hatchery_contributions where run_year = 2010")
    assert says(reason, "year_of_reversed_marks")


def test_a_small_code_of_a_pair_with_no_recovery(tmp_path):
    absent = released("63", 2007, tagged=12_000, related_group_type="D", related_group_id="G2007")
    tables = pairs(tmp_path, each_brood(fish), [*each_brood(pair), absent])
    reason = tables.one("select reason from double_index_broods where brood_year = 2007")
    assert says(reason, "pair_lacks_fish.codes", share="11%")


def test_a_pair_whose_catch_has_no_expansions(tmp_path):
    rows = [
        row | {"estimated_number": None}
        if (row["fishery"], row["run_year"]) == (45, "2010")
        else row
        for row in each_brood(fish)
    ]
    reason = pairs(tmp_path, rows).one(
        "select reason from double_index_broods where brood_year = 2007"
    )
    assert says(reason, "year_unexpanded", share="40%")


def test_one_brood_whose_return_contradicts_the_flags(tmp_path):
    rows = each_brood(lambda year: fish(year, returned=500 if year == 2007 else 238))
    reasons = pairs(tmp_path, rows).column(
        "select coalesce(reason, '') from double_index_broods where brood_year in (2006, 2007) order by brood_year"
    )
    assert [says(reason, "pair_mean_weak.flags") for reason in reasons] == [False, True]


def test_recoveries_with_no_detection_method(tmp_path):
    rows = [row | {"detection_method": ""} for row in each_brood(fish)]
    brood = pairs(tmp_path, rows).record("from double_index_broods where brood_year = 2007")
    assert (brood["quality"], brood["return_quality"]) == ("doubtful", "sound")
    assert says(brood["reason"], "pair_without_detection", share="100%")
