"""Every number in the text of the demo's report is in a table, on every page and in each scenario."""

import re

import pytest

from support.browsers import eventually

# These pages chart the values that their text states, so the text is compared with the warehouse's rows.
_OF_A_MANAGED_STOCK = """
    select unnest([year, potential_spawners, minimum_spawners, allowed_rate])
    from harvest_limits where stock = $1 and is_coming_year
    union all
    select unnest([forecast, forecast_lower, forecast_upper])
    from abundance_forecasts where stock = $1 and is_coming_year
    union all
    select unnest([max(year), arg_max(geometric_mean, year), arg_max(msst, year)])
    from stock_status where stock = $1 and not is_coming_year
    union all
    select unnest([max(cap), count_if(is_over_cap), count(*), max(year), arg_max(ocean_harvest_rate, year)])
    from harvest_cap_checks where stock = $1 and is_over_cap is not null group by age
"""
_OF_A_HATCHERY = """
    with own as (
        from program_broods join programs using (program) where hatchery_location_code = $1
    ),
    releases as (
        select brood_year, sum(tagged) as tagged, sum(fish) as fish
        from (
            select brood_year, tagged, released as fish from own
            union all by name
            select brood_year, fish from untagged_releases where hatchery_location_code = $1
        )
        group by brood_year order by brood_year desc limit 5
    ),
    shares as (
        select run_year, hatchery_share_with_untagged as share from hatchery_shares
        where site = $2 and quality_with_untagged = 'sound' order by run_year desc limit 5
    ),
    catches as (
        select run_year, sum(fish_with_untagged) as fish from hatchery_contributions
        where hatchery_location_code = $1 and year_quality = 'sound' group by run_year order by run_year desc limit 5
    ),
    survivals as (
        from own where mark = 'clipped' and is_finished and quality = 'sound' order by brood_year desc limit 5
    ),
    strays as (
        from own where mark = 'clipped' and is_finished and stray_quality = 'sound' order by brood_year desc limit 5
    )
    select unnest([min(brood_year), max(brood_year), avg(fish), sum(tagged) / sum(fish)]) from releases
    union all select avg(share) from shares
    union all select avg(fish) from catches
    union all select avg(survival) from survivals
    union all select avg(stray_share) from strays
    union all select expected_relative_return from double_index_broods where brood_year is null
"""


def numbers_in(texts):
    """A 95% interval is named and not reported, and so are an age and the ratio that means no difference."""
    text = re.sub(r"95% (\w+ )?(interval|CI)|age.\d|a ratio above 1", "", " ".join(texts))
    return set(re.findall(r"\d[\d,]*(?:\.\d+)?%?(?<!,)", text))


def is_rounding(text, value):
    digits = text.replace(",", "").removesuffix("%")
    whole, _, decimals = digits.partition(".")
    zeros = len(whole) - len(whole.rstrip("0")) if "," in text or len(whole) == 3 else 0
    step = 10.0 ** (-len(decimals) if decimals else zeros)
    return abs(float(digits) - value * (100 if text.endswith("%") else 1)) <= step / 2


def not_in_tables(tab, values=()):
    said = numbers_in(tab.texts(".blocks > p"))
    shown = numbers_in(tab.texts(".table h3, .table td"))
    known = [value for value in values if value is not None]
    return {text for text in said - shown if not any(is_rounding(text, value) for value in known)}


@pytest.mark.parametrize(
    ("text", "value", "expected"),
    [
        ("160,000", 163_000, True),
        ("25,111", 25_112, False),
        ("2020", 2021, False),
        ("4.8%", 0.0484, True),
    ],
)
def test_a_number_must_match_to_its_last_digit(text, value, expected):
    assert is_rounding(text, value) == expected


def test_every_number_of_a_pages_text_is_in_a_table_in_each_scenario(tab, url, demo, demo_folder):
    managed = {
        f"management-{stock.replace('_', '-')}.html": demo.column(_OF_A_MANAGED_STOCK, stock)
        for stock in demo.column("select distinct stock from harvest_limits")
    }
    behind = managed | {
        "council.html": [value for values in managed.values() for value in values],
        "data-quality.html": demo.column("select count(*) from warnings"),
        "seasons.html": demo.column(
            "select year from harvest_limits where stock = 'sacramento_winter' and is_coming_year"
        ),
    }
    with_scenarios = []
    for path in sorted((demo_folder / "output" / "report").glob("*.html")):
        tab.open(url(path.name))
        assert not not_in_tables(tab, behind.get(path.name, ())), path.name
        scenarios = tab.run(
            "return [...document.querySelectorAll('#scenario option')].map((one) => one.value)"
        )
        for scenario in scenarios[1:]:
            tab.choose("#scenario", scenario)
            assert not not_in_tables(tab), (path.name, scenario)
            if numbers_in(tab.texts(".blocks > p")):
                with_scenarios.append(path.name)
    assert len(set(with_scenarios)) >= 5


def test_every_number_of_a_hatcherys_paragraph_is_in_a_table(tab, url, demo):
    tab.open(url("hatcheries.html"))
    tab.run("[...document.links].find((one) => one.innerText.includes(given)).click()", "BRCH")
    (paragraph, *_) = eventually(lambda: tab.texts("#detail p"))
    assert len(numbers_in([paragraph])) > 20
    code = demo.one("select distinct hatchery_location_code from double_index_broods")
    assert not not_in_tables(tab, demo.column(_OF_A_HATCHERY, code, "Simulated BRCH river"))
