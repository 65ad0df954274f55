"""Delete a block of an invented population's recoveries. No estimate that moves far may stay sound.

This is the quick form of `benchmarks/accuracy/deletions.py`, for every graded table that descends from recoveries.
"""

import pytest

from salmon_warehouse.common.catalog import published_tables
from support.chain import GRADED, HISTORY, OF_STATE_SPACE, descendants, whole_chain
from support.options import without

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
}
_GRADE_OF = {"stray_share": "stray_quality", "mean_age": "age_quality"}


def estimates(tables, table):
    """Each estimate that has confidence limits, or else each number, with its grade."""
    names = [column.name for column in table.columns]
    measures = [name for name in names if f"{name}_lower" in names] or [
        column.name for column in table.columns if column.data_type == "double"
    ]
    found = {}
    for measure in measures:
        grade = _GRADE_OF[measure] if _GRADE_OF.get(measure) in names else "quality"
        for *key, value, quality in tables.rows(
            f"select {', '.join(table.key)}, {measure}, {grade} from {table.name} where {measure} is not null"
        ):
            found[table.name, measure, *key] = (value, quality)
    return found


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
    assert {table.name for table in graded} - {key[0] for key in before} == NOT_REACHED.keys()


@pytest.mark.parametrize("block", BLOCKS)
def test_an_estimate_that_moves_far_is_not_sound(tmp_path, graded, before, block):
    tables = whole_chain(tmp_path, without("recoveries", BLOCKS[block]))
    after = {key: found for table in graded for key, found in estimates(tables, table).items()}
    moved = {
        key: (before[key][0], *after[key])
        for key in before.keys() & after.keys()
        if abs(after[key][0] - before[key][0]) > FAR * abs(before[key][0]) + 1e-9
    }
    assert len(moved) > 10
    assert not {key: found for key, found in moved.items() if found[2] == "sound"}
