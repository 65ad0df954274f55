"""`init --from` on invented downloads."""

import re

import pytest
import xlsxwriter
import yaml

from salmon_warehouse.commands.downloads import write_study_for
from salmon_warehouse.common.console import Silence
from support.hatchery import each_brood, found, released
from support.running import built
from support.studies import brood, release, write_rows

BROODS = range(2000, 2006)


def write_workbook(path, **sheets):
    with xlsxwriter.Workbook(path) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate([list(rows[0]), *(one.values() for one in rows)]):
                sheet.write_row(number, 0, row)


def tagged(year, **changes):
    return release(f"06{year}", year, **{"last_release_date": f"{year + 1}0501"} | changes)


def initialized(tmp_path):
    printed = write_study_for(tmp_path / "study", [tmp_path / "downloads"], Silence())
    return yaml.safe_load((tmp_path / "study" / "study.yml").read_text()), printed


def write_downloads(tmp_path, *other_releases):
    recoveries = [row for year in BROODS for row in brood(year, f"06{year}", extra=40)]
    write_rows(tmp_path / "downloads" / "recoveries.csv", recoveries)
    write_rows(tmp_path / "downloads" / "releases.csv", [*map(tagged, BROODS), *other_releases])


def test_every_sheet_is_read_and_each_skipped_file_has_its_own_reason(tmp_path):
    downloads = tmp_path / "downloads"
    write_rows(downloads / "lacking.csv", [{k: v for k, v in brood()[0].items() if k != "fishery"}])
    (downloads / "empty.csv").touch()
    (downloads / "damaged.zip").write_bytes(b"PK\x03\x04 cut short")
    write_workbook(
        downloads / "book.xlsx",
        first=brood()[:5],
        second=brood()[5:],
        released=[release()],
        notes=[{"note": "preliminary"}],
    )
    _, printed = initialized(tmp_path)
    assert built(tmp_path / "study", "tag_survival").one("select tags from tag_survival") == 22
    assert "lacking.csv is not used: as recoveries, there is no column `fishery`" in printed
    assert "empty.csv is not used: the file is empty" in printed
    assert "damaged.zip is not used: the archive is damaged" in printed
    assert "book.xlsx [notes] is not used: it has no table of RMIS" in printed


def test_a_stock_takes_next_years_brood_but_not_a_release_of_another_kind(tmp_path):
    write_downloads(tmp_path)
    study, _ = initialized(tmp_path)
    assert study["inputs"]["newer_files"] == "replace_tag_codes"
    yearlings = release("069999", 2006, last_release_date="20080401")
    write_downloads(tmp_path, tagged(2006), yearlings)
    tables = built(tmp_path / "study", "checks", "brood_summary")
    assert tables.one("select released from brood_summary where brood_year = 2006") == 10000
    assert not tables.warns("release_not_in_stock")


def test_tag_codes_are_listed_where_no_attributes_tell_them_apart(tmp_path):
    write_downloads(
        tmp_path, release("069999", last_release_date="20010501", release_location_rmis_basin="FAR")
    )
    (stock,) = initialized(tmp_path)[0]["stocks"].values()
    assert stock["releases"] == {"tag_code": [f"06{year}" for year in BROODS]}


def test_init_promises_no_sound_broods_and_the_study_then_names_the_gap(tmp_path):
    write_downloads(tmp_path)
    recoveries = [row for year in BROODS for row in brood(year, f"06{year}", extra=40)]
    write_rows(
        tmp_path / "downloads" / "recoveries.csv",
        [row for row in recoveries if row["run_year"] != "2005"],
    )
    study, printed = initialized(tmp_path)
    (name,) = study["stocks"]
    assert re.search(rf"^{name} +2000-2005 ", printed, re.MULTILINE)
    assert "sound" not in printed.replace(str(tmp_path), "")
    tables = built(tmp_path / "study", "brood_summary", "cautions")
    assert tables.one("select quality from brood_summary where brood_year = 2002") == "unusable"
    assert tables.column("select distinct gap from cautions where gap is not null") == [
        "almost no tags in 2005"
    ]


def test_no_folder_of_downloads_is_skipped_in_silence(tmp_path):
    write_downloads(tmp_path)
    beside_a_warehouse = tmp_path / "downloads" / "alaska"
    write_rows(beside_a_warehouse / "more.csv", brood())
    write_rows(beside_a_warehouse / "exports" / "recovery_ledger.csv", brood())
    (beside_a_warehouse / "warehouse.duckdb").touch()
    write_rows(tmp_path / "drive" / "other.csv", brood())
    try:
        (tmp_path / "downloads" / "linked").symlink_to(tmp_path / "drive")
    except OSError:
        pytest.skip("this account cannot make links")
    study, printed = initialized(tmp_path)
    assert "../downloads/alaska/more.csv" in study["inputs"]["recoveries"]
    assert "recovery_ledger" not in str(study["inputs"])
    assert "linked is not used: it is a link" in printed


def test_coho_get_a_stock_of_landed_adults_and_no_rates_of_chinook(tmp_path):
    def groups(year):
        coho = {"species": 2, "last_release_date": f"{year + 2}0501"}
        return [released("61", year, run="", **coho), released("62", year, run=7, **coho)]

    def fish(year):
        return [
            *found(
                "61",
                year,
                10,
                50,
                2,
                recovery_location_code="2MS27",
                recovery_date=f"{year + 3}1005",
            ),
            *found("61", year, 50, 100),
            *found("61", year, 50, 40, run_year=year + 2, recovery_date=f"{year + 2}1101"),
        ]

    write_rows(tmp_path / "downloads" / "releases.csv", each_brood(groups))
    write_rows(tmp_path / "downloads" / "recoveries.csv", each_brood(fish))
    study, printed = initialized(tmp_path)
    assert "The files have no release without tags" in printed
    assert "incidental_rates" not in study["inputs"]
    (stock,) = study["stocks"].values()
    assert stock["exclude"] == {"run": ["7"]}
    tables = built(tmp_path / "study", "checks", "brood_summary")
    assert tables.rows(
        "select distinct spawner_reduction_rate, early_life_survival, quality from brood_summary"
    ) == [(0.5, 0.002, "sound")]
