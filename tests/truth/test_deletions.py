"""Delete a block of an invented population's recoveries. No estimate that moves far may stay sound.

This is the quick form of `benchmarks/accuracy/deletions.py`, for every graded table that descends from recoveries.
"""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.accuracy.programs import PAIRED, PROGRAMS, write_programs
from salmon_warehouse.common.catalog import published_tables
from salmon_warehouse.simulation.programs import Coast
from support.chain import GRADED, HISTORY, OF_STATE_SPACE, descendants, whole_chain
from support.options import without
from support.running import built

FAR = 0.25
BLOCKS = {
    "a run year": lambda row: row["run_year"] == 2007,
    "all years before one": lambda row: row["run_year"] < 2004,
    "a year's escapement": lambda row: row["run_year"] == 2007 and row["fishery"] >= 50,
    "two years of catch": lambda row: row["run_year"] in (2006, 2007) and row["fishery"] < 50,
    "the hatchery's returns from some year on": lambda row: (
        row["run_year"] >= 2009 and row["fishery"] == 50
    ),
}
NOT_REACHED = {
    "spawner_recruit_effects": "a natural series has no covariate",
    "release_contrasts": "the population has one kind of release, so another test has two",
    "double_index_broods": "it has no pairs, so the last test has some",
}
_LEAST = {"change_per_decade": 0.1}
"""The true trend is 0, so its change is not compared as a ratio."""
_GRADE_OF = {
    "stray_share": "stray_quality",
    "mean_age": "age_quality",
    "relative_return": "return_quality",
    "unclipped_reduction_rate": "unclipped_quality",
    "fish_with_untagged": "quality_with_untagged",
    "hatchery_share_with_untagged": "quality_with_untagged",
}


def estimates(tables, table):
    """Each estimate that has confidence limits, or else each number, with its grade."""
    names = [column.name for column in table.columns]

    def values_of(measures):
        found = {}
        for measure in measures:
            grade = _GRADE_OF[measure] if _GRADE_OF.get(measure) in names else "quality"
            columns = ", ".join([*table.key, measure, grade])
            query = f"select {columns} from {table.name} where {measure} is not null"
            for *key, value, quality in tables.rows(query):
                found[table.name, measure, *key] = (value, quality)
        return found

    with_limits = values_of(
        name
        for name in names
        if f"{name}_lower" in names or (name.endswith("_with_untagged") and name in _GRADE_OF)
    )
    return with_limits or values_of(one.name for one in table.columns if one.data_type == "double")


def assert_none_moved_and_sound(before, after):
    moved = {
        key: (before[key][0], *after[key])
        for key in before.keys() & after.keys()
        if abs(after[key][0] - before[key][0])
        > max(FAR * abs(before[key][0]), _LEAST.get(key[1], 1e-9))
    }
    assert moved
    assert not {key: found for key, found in moved.items() if found[2] == "sound"}


@pytest.fixture(scope="module")
def graded(manifest):
    below = descendants(manifest, "stg_rmis__recoveries") & GRADED - HISTORY - OF_STATE_SPACE
    return [
        table
        for table in published_tables()
        if table.name in below and "cautions" not in table.name
    ]


@pytest.fixture(scope="module")
def before(tmp_path_factory, graded):
    tables = whole_chain(tmp_path_factory.mktemp("whole"))
    return {key: found for table in graded for key, found in estimates(tables, table).items()}


def test_the_population_has_estimates_in_every_graded_table(graded, before):
    assert {table.name for table in graded} - {key[0] for key in before} == set(NOT_REACHED)


@pytest.mark.parametrize("block", BLOCKS)
def test_an_estimate_that_moves_far_is_not_sound(tmp_path, graded, before, block):
    tables = whole_chain(tmp_path, without("recoveries", BLOCKS[block]))
    after = {key: found for table in graded for key, found in estimates(tables, table).items()}
    assert_none_moved_and_sound(before, after)


def test_a_contrasts_stray_shares_have_their_own_grade(tmp_path):
    whole = Coast(np.random.default_rng(3), 2022).run(PROGRAMS[:2], range(2008, 2018))
    del whole["locations"]
    tables = built(write_programs(tmp_path, whole), "release_contrasts")
    assert tables.one(
        "select quality, stray_quality from release_contrasts where brood_year is null"
    ) == ("sound", "doubtful")


def test_a_contrast_that_moves_far_is_not_sound(tmp_path, graded):
    """Trucked fish stray more, so a hatchery that stops reporting takes more from their control."""
    (table,) = (table for table in graded if table.name == "release_contrasts")
    whole = Coast(np.random.default_rng(3), 2022).run(PROGRAMS[:2], range(2008, 2018))
    kept = [row for row in whole["recoveries"] if row["run_year"] < 2017 or row["fishery"] != 50]
    before, after = (
        estimates(built(write_programs(tmp_path, rows), table.name), table)
        for rows in (whole, whole | {"recoveries": kept})
    )
    assert_none_moved_and_sound(before, after)


@pytest.fixture(scope="module")
def paired():
    return Coast(np.random.default_rng(3), 2014).run([replace(PAIRED, codes=3)], range(1998, 2010))


def evaluation(folder, tables, graded):
    names = ("double_index_broods", "hatchery_contributions", "hatchery_shares", "site_composition")
    built_tables = built(write_programs(folder, tables), *names)
    return {
        key: found
        for table in graded
        if table.name in names
        for key, found in estimates(built_tables, table).items()
    }


_OF_PAIRS = BLOCKS | {
    # Whole years only take rows away, and move none of the others far.
    "all years before one": lambda row: row["run_year"] < 2004 and row["fishery"] < 50,
    "two years of troll catch": lambda row: (
        row["run_year"] in (2006, 2007) and row["fishery"] == 10
    ),
}


@pytest.mark.parametrize("is_lost", _OF_PAIRS.values(), ids=_OF_PAIRS)
def test_a_hatchery_evaluation_that_moves_far_is_not_sound(tmp_path, graded, paired, is_lost):
    kept = paired | {"recoveries": [row for row in paired["recoveries"] if not is_lost(row)]}
    before, after = (evaluation(tmp_path, tables, graded) for tables in (paired, kept))
    assert_none_moved_and_sound(before, after)
