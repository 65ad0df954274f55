"""The built-in fishery groups on the whole coast, and against the Chinook Technical Committee's."""

import pytest

from benchmarks import fishery_groups as measured
from benchmarks import studies
from support.running import built, needs_shared

pytestmark = needs_shared
FIRST_YEAR = 1979
"""Before it, agencies were still beginning to sample and report."""
KNOWN_JUMPS = {
    "closed or nearly so, or opened again": {
        "n_falcon_sport": [1984],
        "n_falcon_troll": [1994],
        "north_bc_troll": [1996, 1997, 2002],
        "wcvi_troll": [1996, 1997],
        "s_falcon_sport": [2008, 2010, 2023, 2025],
        "s_falcon_troll": [2008, 2010, 2023],
    },
    "the catch changed within the same areas": {
        "south_bc_net": [1995],
        "wa_coast_net": [1988, 1989],
    },
    "not yet reported": {"puget_sport": [2025]},
}
PARTLY_OUTSIDE_RMIS = {"river_sport", "puget_net", "wa_coast_net"}
"""The CTC adds river catch that RMIS lacks, and draws the line between bays and rivers by stock."""


@pytest.fixture(scope="module")
def chinook():
    return measured.grouped_catch(measured.CHINOOK)


def test_no_large_group_vanishes_or_jumps_without_a_known_reason(chinook):
    known = {
        (group, year)
        for groups in KNOWN_JUMPS.values()
        for group, years in groups.items()
        for year in years
    }
    assert {jump for jump in measured.jumps(chinook) if jump[1] >= FIRST_YEAR} == known


def test_all_troll_net_and_sport_catch_has_a_group(chinook):
    for catch in (chinook, measured.grouped_catch(measured.COHO)):
        assert not catch.sql("from catch where fishery_group = 'none'").fetchall()


def test_the_groups_shares_since_2020_are_near_the_committees(chinook):
    shares = measured.recent_shares(chinook)
    assert len(shares) == 9
    for group, ours, theirs in shares:
        assert ours == pytest.approx(theirs, rel=0.3, abs=0.005), group


@pytest.mark.slow
def test_each_groups_landed_catch_is_the_committees(tmp_path):
    tables = built(studies.annual_indicator_stocks(tmp_path), "fishery_mortalities")
    ratios = tables.rows(
        """
        with ours as (
            select stock, brood_year, age, fishery_group, sum(landed) as our_fish from fishery_mortalities group by all
        ),
        theirs as (
            select stock, brood_year, age, fishery_group, sum(landed) as their_fish from read_csv(?) group by all
        ),
        broods as (select stock, brood_year from ours intersect select stock, brood_year from theirs)
        select fishery_group, sum(our_fish) / sum(their_fish)
        from (from ours full join theirs using (stock, brood_year, age, fishery_group))
        semi join broods using (stock, brood_year)
        where brood_year + age <= 2016 group by all
        """,
        str(studies.INDICATORS / "expected" / "era2018_mortalities.csv"),
    )
    assert len(ratios) == 21
    assert {group for group, ratio in ratios if abs(ratio - 1) > 0.06} == PARTLY_OUTSIDE_RMIS
