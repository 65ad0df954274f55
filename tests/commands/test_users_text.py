"""Quotes, braces, Jinja, SQL, markup and formulas in names, paths and cells stay text."""

import csv
import zipfile

import pytest
from python_calamine import CalamineWorkbook

from support.running import published
from support.studies import AWKWARD as NAME


@pytest.fixture
def output(awkward_study):
    return awkward_study / "output"


def test_text_reaches_the_tables_unchanged(output):
    tables = published(output)
    assert tables.one("select stock, tags from brood_summary where scenario = ?", NAME) == (
        NAME,
        22,
    )
    assert tables.one("select study_name from refresh_runs") == NAME
    assert tables.one(
        "select source_file, recovery_id from recovery_ledger where source_row = 2"
    ) == (
        "recoveries '{{ x }}'; [2] é.csv",
        f"{NAME}0",
    )


def test_text_cannot_become_a_formula_in_the_exports(output):
    workbook = output / "exports" / "headlines.xlsx"
    assert (
        CalamineWorkbook.from_path(workbook).get_sheet_by_name("brood_summary").to_python()[1][0]
        == NAME
    )
    with zipfile.ZipFile(workbook) as archive:
        assert not any(
            b"<f" in archive.read(name) for name in archive.namelist() if "worksheets/" in name
        )
    with (output / "exports" / "dim_stocks.csv").open(encoding="utf-8") as file:
        assert next(csv.DictReader(file))["stock"] == f"'{NAME}"
