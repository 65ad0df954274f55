"""A missing block of recoveries is one item of a summary, however many broods it affects."""

import csv
import json

from salmon_warehouse.commands.summary_text import cautions_text
from salmon_warehouse.common.gaps import gaps_in
from salmon_warehouse.common.outputs import STATE
from salmon_warehouse.common.paths import SEEDS
from support.five_broods import five_broods, study
from support.running import built, cli

YEAR = "almost no tags in 2014"
HATCHERY = "almost no returns to Alder, and Birch in 2015-2016"
GROUNDS = "almost no spawning-ground tags in 2020"


def caution(brood_year, gap=YEAR, share=0.36, **changes):
    return {
        "stock": "alder",
        "scenario": "baseline",
        "brood_year": brood_year,
        "code": "run_year_missing",
        "quality": "unusable" if share >= 0.5 else "doubtful",
        "share": share,
        "tags": round(100 * share),
        "gap": gap,
        "finding": f"The stock has {gap}. Its exploitation rate may be {share / 2:.2f} too high.",
        "remedy": "Add them.",
        **changes,
    }


def test_a_block_is_one_item_for_broods_of_both_grades():
    assert cautions_text([caution(2010), caution(2011, share=0.56)], "all").splitlines() == [
        "Gaps in the stocks' recoveries (1, all):",
        "- alder, broods 2010-2011: almost no tags in 2014; 36% to 56% of these broods' fish (run_year_missing).",
        "    This makes 2011 unusable and 2010 doubtful. Brood 2011 lacks the most. "
        "Its exploitation rate may be 0.28 too high.",
        "    Remedy: Add them.",
    ]


def test_blocks_that_share_a_brood_stay_together_and_each_is_named_once():
    large, small = gaps_in(
        [
            caution(2010),
            caution(2012, HATCHERY, remedy="Add the hatchery's."),
            caution(2011, f"{HATCHERY}, and {YEAR}", remedy="Add both."),
            caution(2017, GROUNDS),
        ]
    )
    assert (large.blocks, large.brood_years) == ([YEAR, HATCHERY], [2010, 2011, 2012])
    assert (large.remedy, large.tags) == ("Add both.", 108)
    assert (small.missing, small.broods) == (GROUNDS, "brood 2017")


def test_the_years_of_one_place_are_listed_together():
    (gap,) = gaps_in([caution(2012, f"almost no tags in 2017, and {HATCHERY}, and {YEAR}")])
    assert gap.missing == f"almost no tags in 2014, 2017, and {HATCHERY}"


def test_an_effect_says_when_it_includes_another_gap():
    troll = caution(2010, "almost no troll catch in 2013", 0.1, code="ocean_year_missing")
    for gap in gaps_in([caution(2010), troll]):
        assert gap.effect.startswith("Counting its other gaps, its exploitation rate")


def test_a_scenario_is_named_only_where_its_gap_does_more_harm():
    rows = [
        caution(2010),
        caution(2010, scenario="same"),
        caution(2010, share=0.6, scenario="worse"),
    ]
    text = cautions_text(rows, "all")
    assert text.count(YEAR) == 2
    assert "alder, scenario worse, brood 2010" in text
    assert "same" not in text


def test_the_largest_gaps_are_printed_and_the_others_counted():
    rows = [caution(2010, share=number / 20, stock=f"stock_{number}") for number in range(1, 8)]
    other = caution(2010, None, code="few_tags", finding="It has few tags.")
    text = cautions_text([*rows, other], "all")
    assert text.index("stock_7") < text.index("stock_3") < text.index("- and 2 more")
    assert "stock_2" not in text
    assert "Cautions (1, all):\n- few_tags (1 doubtful)" in text


def test_every_message_about_a_gap_ends_with_its_effect_and_a_block_with_its_years():
    with (SEEDS / "check_catalog.csv").open(encoding="utf-8") as file:
        messages = {row["check_id"]: row["message"] for row in csv.DictReader(file)}
    of_gaps = [message for message in messages.values() if "{missing}" in message]
    assert of_gaps
    assert all(message.endswith(". {effect}") for message in of_gaps)
    assert messages["gap_in"].endswith(" {years}")


def test_check_and_estimate_name_a_missing_year_once_for_the_stock_and_once_for_its_program(
    tmp_path,
):
    rows = five_broods(lambda row: row["run_year"] != "2005")
    folder = study(tmp_path, rows, sections={"programs": {}})
    tables = built(folder, "cautions", "program_cautions")
    for table in ("cautions", "program_cautions"):
        assert tables.column(f"select brood_year from {table} where gap is not null") == [
            2001,
            2002,
        ]
    query = "select count(*) from brood_summary, program_broods"
    for text in (cli("check", folder).stdout, cli("estimate", folder, query).stderr):
        assert text.count("almost no tags in 2005") == 2
        assert text.count("broods 2001-2002: almost no tags in 2005") == 2
        assert text.count("Remedy: Add the recoveries of those years.") == 2


def test_a_refresh_gives_the_programs_gaps_in_words_and_as_json(demo_folder, demo):
    printed = (demo_folder / "printed.txt").read_text(encoding="utf-8")
    programs = demo.column("select distinct program from program_cautions where gap is not null")
    assert (
        printed.count("almost no returns to Simulated ALDR hatchery in 2013") == len(programs) > 0
    )
    summary = json.loads((demo_folder / "output" / STATE).read_text(encoding="utf-8"))["summary"]
    assert sorted(gap["source"] for gap in summary["program_gaps"]) == sorted(programs)
    assert summary["programs"]["gaps"] == len(programs)
