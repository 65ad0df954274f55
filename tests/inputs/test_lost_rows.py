"""A download that was cut short shows as fewer rows than at the last refresh."""

import pytest

from support.check_messages import says
from support.history import saved_warehouse
from support.running import built
from support.studies import brood, recovery, release, stock, write_study

OTHERS = [recovery(f"other{number}", "20031001", tag_code="069999") for number in range(500)]


@pytest.fixture
def last(tmp_path):
    """The last warehouse, whose run year 2003 has 115 recoveries, each given twice."""
    study = write_study(tmp_path / "a", brood(extra=100) * 2 + OTHERS)
    return saved_warehouse(study, tmp_path / "last.duckdb")


@pytest.mark.parametrize(
    ("extra", "is_warned"), [(120, False), (100, False), (92, False), (80, True)]
)
def test_a_run_year_that_lost_a_tenth_of_its_rows_is_warned_of(tmp_path, last, extra, is_warned):
    tables = built(write_study(tmp_path / "b", brood(extra=extra) + OTHERS), "warnings", last=last)
    found = tables.column("select message from warnings where code = 'recoveries_lost'")
    assert len(found) == is_warned
    assert all(
        says(one, "recoveries_lost.own", reporting_agency="TEST", run_year=2003, earlier_rows=115, current_rows=95)
        for one in found
    )  # fmt: skip


def test_a_download_that_lost_every_row_stops_a_refresh(tmp_path, last):
    path = write_study(tmp_path / "b") / "recoveries.csv"
    path.write_text(path.read_text().splitlines()[0])
    assert built(tmp_path / "b", "checks", last=last).rejects(
        "recoveries_lost.all", earlier_rows=622
    )


def test_a_stock_with_no_river_recovery_is_told_that_no_run_is_observed(tmp_path):
    ocean = [row for row in brood() if row["fishery"] < 46]
    tables = built(
        write_study(tmp_path, ocean, stocks={"fall": stock(data_through="stock")}), "cautions"
    )
    assert says(
        tables.one("select message from cautions where code = 'too_recent'"), "too_recent.no_run"
    )


def test_a_loss_of_other_fish_or_of_a_release_is_warned_of_too(tmp_path, last):
    tables = built(
        write_study(tmp_path / "b", brood(extra=100), [release("060002")]), "checks", last=last
    )
    assert tables.warns("recoveries_lost", earlier_rows=615, current_rows=115)
    assert tables.warns("releases_lost", tag_codes="060001")


def test_a_fishery_that_lost_its_rows_is_warned_of_although_the_year_has_as_many(tmp_path, last):
    rows = [row for row in brood(extra=100) if (row["fishery"], row["run_year"]) != (54, "2003")]
    rows += [recovery(f"hatchery{number}") for number in range(112)]
    tables = built(write_study(tmp_path / "b", rows + OTHERS), "checks", last=last)
    assert tables.warns("recoveries_lost.fishery", fishery=54, earlier_rows=112, current_rows=0)
