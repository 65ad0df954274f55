"""Klamath River fall Chinook from tags to the limit, against a separate implementation and PFMC."""

import pytest

from support.running import SHARED, built, needs_shared

pytestmark = [needs_shared, pytest.mark.long]
FOLDER = SHARED / "klamath"
_OURS = """
    select stock as name, brood_year + age as year, age, unnest(['river_run', 'harvest_rate']) as measure,
        unnest([spawners + river_harvest, ocean_harvest_rate]) as ours
    from cohort_rates
    union all select series, year, age, unnest(['ocean_abundance', 'maturation_rate', 'ocean_harvest_rate']),
        unnest([ocean_abundance, maturation_rate, ocean_harvest_rate])
    from age_totals
    union all select stock, year, age, unnest(['forecast', 'abundance_forecast', 'spawners_per_fish']),
        unnest([forecast, forecast, spawners_per_fish])
    from abundance_forecasts
    union all select stock, year, null, unnest(['potential_spawners', 'potential_spawners_forecast', 'allowed_rate']),
        unnest([potential_spawners, potential_spawners, allowed_rate])
    from harvest_limits
"""
TRACED = {
    (2005, 5, "river_run"): "the reference moves one age-6 fish of brood 2000 to brood 2001",
    (2006, 5, "river_run"): "the same fish",
    (2006, 5, "ocean_abundance"): "the same fish, which changes that age's rates",
    (2008, 5, "river_run"): "the reference omits one tag from an Oregon river in an unsampled year",
}


@pytest.fixture(scope="module")
def klamath():
    tables = built(
        FOLDER / "study.yml", "abundance_forecasts", "harvest_limits", "harvest_cap_checks"
    )
    assert not tables.problems("error")
    return tables


def beside(tables, file, where, *parameters):
    query = f"""
        select theirs.year, theirs.age, theirs.measure, ours, value from read_csv(?) as theirs
        left join ({_OURS}) as found
            on (theirs.year, theirs.age, theirs.measure) is not distinct from (found.year, found.age, found.measure)
        where {where}
    """
    return tables.rows(query, str(FOLDER / file), *parameters)


def test_the_reference_within_half_a_percent(klamath):
    rows = beside(klamath, "reference.csv", "theirs.name = found.name")
    assert len(rows) == 102
    differing = {tuple(key) for *key, ours, value in rows if abs(ours - value) > 0.005 * value}
    assert differing == TRACED.keys()


def published(tables, name, measure, age=None):
    where = (
        "name = ? and theirs.measure = ? and theirs.age is not distinct from ? and ours is not null"
    )
    return [row[-2:] for row in beside(tables, "published.csv", where, name, measure, age)]


def test_the_harvest_rates_are_pfmcs(klamath):
    of_age_4 = published(klamath, "klamath", "ocean_harvest_rate", 4)
    errors = [abs(ours - theirs) for ours, theirs in of_age_4]
    assert len(errors) == 8
    assert sum(errors) / 8 <= 0.02
    assert max(errors) <= 0.05
    assert all((ours > 0.16) == (theirs > 0.16) for ours, theirs in of_age_4)
    assert (
        max(
            abs(ours - theirs)
            for ours, theirs in published(klamath, "klamath", "ocean_harvest_rate", 3)
        )
        <= 0.01
    )
    assert klamath.one(
        "select count_if(is_over_cap), count(is_over_cap) from harvest_cap_checks"
    ) == (7, 8)


@pytest.mark.parametrize(("age", "tolerance"), [(3, 0.06), (4, 0.1)])
def test_the_abundances_are_pfmcs(klamath, age, tolerance):
    rows = published(klamath, "klamath", "ocean_abundance", age)
    assert len(rows) == 8
    assert max(abs(ours / theirs - 1) for ours, theirs in rows) <= tolerance


def test_the_forecast_and_the_limit_of_2022_are_pfmcs(klamath):
    for age in (3, 4, 5):
        ((ours, theirs),) = published(klamath, "all_broods", "abundance_forecast", age)
        assert ours == pytest.approx(theirs, rel=0.04)
    ((ours, theirs),) = published(klamath, "all_broods", "potential_spawners_forecast")
    assert ours == pytest.approx(theirs, rel=0.02)
    for name in ("all_broods", "own_broods"):
        assert published(klamath, name, "allowed_rate") == [(0.25, 0.25)]


def test_rmis_gives_no_rate_after_2015(klamath):
    assert (
        klamath.one(
            "select max(year) from age_totals where ocean_harvest_rate is not null and age < 5"
        )
        == 2015
    )
