"""The report's address, text, search and exports, from its files, in Chromium and in Firefox."""

import csv
import re
import struct
from xml.etree import ElementTree

from salmon_warehouse.report.wording import roughly
from support.browsers import eventually

STOCK = "stock-butte-spring.html"
IMPACT = 'figure[data-title="Ocean impact rate"]'
BROODS = '.table[data-title^="Estimates with"]'


def ways_back(tab, url):
    """Leave the page and return to it in each way."""
    address = tab.address()
    tab.open(url("data-quality.html"))
    tab.back()
    yield "back"
    tab.reload()
    yield "reload"
    tab.open(url("data-quality.html"))
    tab.open(address)
    yield "link"


def test_the_scenario_a_figures_age_and_the_order_are_restored(tab, url, demo):
    tab.open(url(STOCK))
    baseline = tab.texts(f"{BROODS} tbody tr")
    tab.choose("#scenario", "Landed only")
    tab.choose(f"{IMPACT} select", "age 4")
    tab.click(f"{BROODS} th:nth-child(3) button")
    chosen = tab.texts(f"{BROODS} tbody tr")
    assert sorted(chosen) != sorted(baseline)
    expected = demo.column(
        "select impact_rate from cohort_rates where stock = 'butte_spring' and scenario = 'landed_only' "
        "and age = 4 and impact_rate is not null order by brood_year"
    )
    for way in ways_back(tab, url):
        assert (tab.value("#scenario"), tab.value(f"{IMPACT} select")) == (
            "Landed only",
            "age 4",
        ), way
        assert tab.texts(f"{BROODS} tbody tr") == chosen, way
        rows = csv.DictReader(tab.save(f"{IMPACT} .csv")[1].decode().splitlines())
        assert [float(row["Ocean impact rate (fraction)"]) for row in rows] == expected, way
    tab.open(f"{url(STOCK)}?scenario=Removed")
    assert (tab.value("#scenario"), tab.texts(f"{BROODS} tbody tr")) == ("Baseline", baseline)


def test_a_search_and_an_open_program_are_restored(tab, url):
    tab.open(url("index.html"))
    tab.type(".table input", "north")
    for way in ways_back(tab, url):
        assert tab.value(".table input") == "north", way
        assert tab.texts('.table[data-title^="Exploitation"] tbody a') == ["Simulated north"], way
    tab.open(url("programs.html"))
    tab.click("#content tbody a")
    title = eventually(lambda: tab.texts("#detail > h2"))
    for way in ways_back(tab, url):
        assert eventually(lambda: tab.texts("#detail > h2")) == title, way
    tab.run("document.querySelector('.skip').click()")
    assert tab.texts("#detail > h2") == title


def test_the_goal_paragraph_is_of_the_scenario(tab, url, demo):
    tab.open(url("goal-simulated-weir.html"))
    chosen = demo.rows(
        "select scenario, harvest_median from goal_projections where is_projection_goal and first_year > 1"
    )
    assert len({roughly(harvest) for _, harvest in chosen}) > 1
    for scenario, harvest in chosen:
        tab.choose("#scenario", scenario.replace("_", " ").capitalize())
        (text,) = tab.texts(".blocks > p[data-scenario]")
        assert f"risk limit of 5% of years below Sgen: about {roughly(harvest)} fish" in text
    low, high = re.search(
        r"Escapements of ([\d,]+) to ([\d,]+)", tab.texts(".blocks > p")[0]
    ).groups()
    exact = demo.one(
        "select goal_range_low, goal_range_high from spawner_recruit_fits where model = 'state_space'"
    )
    assert exact[0] <= int(low.replace(",", "")) < int(high.replace(",", "")) <= exact[1]


def test_captions_follow_the_scenario(tab, url):
    tab.open(url(STOCK))
    caption = 'figure[data-title="Mortality distribution"] figcaption'
    share = 'figure[data-title^="Share of each rate"] .plot'
    assert "incidental" in tab.texts(caption)[0]
    tab.choose("#scenario", "Landed only")
    assert "incidental" not in tab.texts(caption)[0]
    assert tab.texts(share) == ["This scenario has no estimate of incidental mortality."]
    assert "Incidental mortality is not included" in tab.texts(".blocks > p")[0]


def test_search_takes_words_in_any_order_and_abbreviations(tab, url):
    tab.open(url("index.html"))
    stocks = '.table[data-title^="Exploitation"]'
    for search in ("chinook butte", "Butte Cr spring", "spr butte"):
        tab.type(f"{stocks} input", search)
        assert tab.texts(f"{stocks} tbody a") == ["Butte Creek spring Chinook"], search
    tab.type(f"{stocks} input", "butte fall")
    assert tab.texts(f"{stocks} .found") == ["Nothing matches “butte fall”."]


def test_the_sidebar_finds_pages_and_programs(tab, url):
    tab.open(url("index.html"))
    tab.type("nav input", "fall Klamath R")
    assert tab.texts("nav a") == ["Klamath River fall Chinook"]
    tab.type("nav input", "no such thing")
    assert tab.texts("#found") == ["Nothing matches."]
    tab.type("nav input", "coho brch hat")
    (first, *_) = eventually(lambda: tab.texts("#found a"))
    tab.click("#found a")
    assert eventually(lambda: tab.texts("#detail > h2"))[0] == first


def test_a_picture_has_its_stock_scenario_and_notes(tab, url):
    tab.open(url(STOCK))
    tab.choose("#scenario", "Landed only")
    figure = 'figure[data-title="Mortality distribution"]'
    name, svg = tab.save(f"{figure} .svg")
    assert name == "butte-creek-spring-chinook-landed-only-region-mortality-distribution.svg"
    drawing = ElementTree.fromstring(svg)
    text = " ".join(drawing.itertext())
    assert "Butte Creek spring Chinook, Landed only, region" in text
    assert "Landed catch is in adult equivalents (AEQ). Source: mortality_distribution." in text
    assert "incidental" not in text
    png_name, png = tab.save(f"{figure} .png")
    assert png_name == name.replace(".svg", ".png")
    assert png.startswith(b"\x89PNG")
    assert struct.unpack(">II", png[16:24]) == (1920, 3 * int(drawing.get("height")))
    assert len(png) > 30_000  # a blank picture is far smaller


def test_a_table_is_pasted_as_a_table(tab, url):
    tab.open(url(STOCK))
    tab.choose("#scenario", "Landed only")
    years = [text[:4] for text in tab.texts(f"{BROODS} tbody tr")]
    tab.click(f"{BROODS} .copy-table")
    tab.run(
        "document.querySelector('h1').insertAdjacentHTML('afterend', '<div id=memo contenteditable>.</div>')"
    )
    tab.paste("#memo")
    assert [text[:4] for text in eventually(lambda: tab.texts("#memo tbody tr"))] == years
    assert "Butte Creek spring Chinook, Landed only" in tab.texts("#memo")[0]
    assert "Recoveries" not in tab.texts("#memo th")
    assert "2000 (doubtful, projected)" in " ".join(tab.texts("#memo td"))
