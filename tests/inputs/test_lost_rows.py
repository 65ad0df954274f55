"""A download that was cut short shows as fewer rows than at the last refresh."""

import pytest

from support.check_messages import says
from support.running import built
from support.studies import brood, write_study


@pytest.fixture
def last(tmp_path):
    """The last warehouse, whose run year 2003 has 115 recoveries, each given twice."""
    history = (
        "refresh_runs",
        "estimate_history",
        "setting_history",
        "revisions",
        "revision_causes",
    )
    tables = (*history, "recovery_ledger", "release_groups", "warehouse_format")
    connection = built(write_study(tmp_path / "a", brood(extra=100) * 2), *tables).connection
    connection.execute(f"attach '{tmp_path / 'last.duckdb'}' as last")
    for table in tables:
        connection.execute(f"create table last.{table} as from {table}")
    connection.close()
    return tmp_path / "last.duckdb"


@pytest.mark.parametrize(
    ("extra", "is_warned"), [(120, False), (100, False), (92, False), (80, True)]
)
def test_a_run_year_that_lost_a_tenth_of_its_rows_is_warned_of(tmp_path, last, extra, is_warned):
    tables = built(write_study(tmp_path / "b", brood(extra=extra)), "warnings", last=last)
    found = tables.column("select message from warnings where code = 'recoveries_lost'")
    assert len(found) == is_warned
    assert all(
        says(one, "recoveries_lost", reporting_agency="TEST", run_year=2003, earlier_rows=115, current_rows=95)
        for one in found
    )  # fmt: skip
