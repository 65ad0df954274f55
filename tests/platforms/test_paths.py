"""Paths, study files and exports as they are written and opened on Windows."""

import csv
import json
import sys

import pytest

from salmon_warehouse.common.errors import InputError
from salmon_warehouse.ingest.files import find_files
from salmon_warehouse.ingest.studies import read_study
from support.running import check, cli
from support.studies import write_study


def found(folder, path, *names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).touch()
    (folder / "study.yml").write_text(f"inputs:\n  recoveries: {path}\n", encoding="utf-8")
    files = find_files(read_study(folder))
    return [file.label for file in files.found] or files.missing[0][1].message


@pytest.mark.parametrize("path", ["in/*.txt", "in/csv[0-9]*.[t]xt", "'in\\*.Txt'", "'**/CSV*'"])
def test_a_glob_ignores_case_and_takes_either_slash(tmp_path, path):
    assert found(tmp_path / "a [b]", path, "in/CSV1234.TXT", "in/csv5.txt", "in/no.csv") == [
        "in/CSV1234.TXT",
        "in/csv5.txt",
    ]


def test_backslashes_between_double_quotes_are_explained(tmp_path):
    with pytest.raises(InputError, match=r"line 2: .*single quotes.*forward slashes"):
        found(tmp_path, r'"C:\Users\me\releases.csv"')
    assert "single quotes" in found(tmp_path, r'"C:\new\tags.csv"')


def test_nested_aliases_are_rejected_before_they_are_expanded(tmp_path):
    lines = [
        "a0: &a0 [x, x]",
        *(f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, 11)),
    ]
    (tmp_path / "study.yml").write_text("\n".join([*lines, "names: *a10"]))
    with pytest.raises(InputError, match="aliases"):
        read_study(tmp_path)


@pytest.mark.parametrize(
    ("size", "message"), [(3_000_000, "not a table with a row"), (200_000, "a value has over")]
)
def test_a_file_of_one_long_line_is_not_called_empty(tmp_path, size, message):
    (write_study(tmp_path) / "recoveries.csv").write_text("x" * size)
    (error,) = check(tmp_path).errors
    assert error.startswith("recoveries.csv, row 1:")
    assert message in error


@pytest.mark.skipif(sys.platform == "win32", reason="Windows allows no such name")
def test_a_study_can_have_a_question_mark_in_its_path_but_its_output_cannot(tmp_path):
    study = write_study(tmp_path / "final?")
    assert not check(study).errors
    (error,) = json.loads(cli("refresh", study, "--json", expect=2).stdout)["errors"]
    assert "has `?` in its path" in error
    assert not (study / "output").exists()


def test_a_csv_export_with_accents_has_a_copy_that_excel_reads(awkward_study):
    exports = awkward_study / "output" / "exports"
    plain, marked = (
        (folder / "input_files.csv").read_bytes() for folder in (exports, exports / "excel")
    )
    assert marked == b"\xef\xbb\xbf" + plain
    assert next(csv.reader(plain.decode().splitlines()))[0].isascii()
    assert not (exports / "excel" / "dim_months.csv").exists()
