"""Every code of the errors that are found before the models run."""

import errno
import gzip
import json
import re
from pathlib import Path

import duckdb
import pytest

import salmon_warehouse
from salmon_warehouse.common.console import Silence
from salmon_warehouse.common.error_codes import INPUT_FILE_CODES, STUDY_FILE_CODES
from salmon_warehouse.common.errors import InputError
from salmon_warehouse.common.paths import PACKAGE
from salmon_warehouse.ingest import files
from salmon_warehouse.ingest.loader import load_study
from salmon_warehouse.ingest.reading import containers
from salmon_warehouse.ingest.rmis_api import fetch
from salmon_warehouse.ingest.studies import read_study
from salmon_warehouse.pipeline.publishing.check_list import catalog_of_checks
from support.running import cli
from support.saving import write_workbook
from support.studies import write_yaml
from support.tables import SECTIONS

CODES = STUDY_FILE_CODES | INPUT_FILE_CODES

# A study file's second line, and the line that its error names.
STUDY_CASES = [
    ("yaml_invalid", b"seed: 2", 2),
    ("format_unsupported", b"format: 9", 2),
    ("key_unknown", b"replicate: 5", 2),
    ("key_missing", b"management: {fall: {spawners: a.csv}}", 2),
    ("setting_invalid", b"replicates: many", 2),
    ("setting_invalid", b"programs: {brood_years: [2010, 2001]}", 2),
    ("setting_out_of_range", b"replicates: -1", 2),
    ("keys_inconsistent", b"management: {fall: {year: 2030}}", 2),
    ("name_unknown", b"comparisons: {both: {stocks: [fall, spring]}}", None),
]

HEADER = b"brood_year,spawners,recruits\n"
BROODS = HEADER + b"2000,10,30\n"
DATES = b"run_year,recovery_date,sex,fork_length,origin\n2020,03/04/2020,F,700,natural\n"
# The kind of input, its file, its keys, and the row that its error names.
FILE_CASES = [
    ("file_damaged", "broods", gzip.compress(BROODS)[:-9], {}, None),
    ("file_empty", "broods", b"", {}, None),
    ("archive_nested", "broods", gzip.compress(gzip.compress(BROODS)), {}, None),
    ("encoding_invalid", "broods", BROODS + b"\xff", {"encoding": "ascii"}, None),
    ("table_not_found", "broods", b"x" * 1_000_001, {}, 1),
    ("column_missing", "broods", b"brood_year,spawners\n2000,10\n", {}, None),
    ("heading_ambiguous", "broods", b"spawners," + HEADER + b"1,2000,10,30\n", {}, None),
    ("row_malformed", "broods", BROODS + b"2001,10,30,40\n", {}, 3),
    ("decimal_mark_ambiguous", "broods", (HEADER + b"2000,1.234,30\n").replace(b",", b";"), {}, 2),
    ("date_order_ambiguous", "carcasses", DATES, {}, 2),
    ("column_unknown", "broods", BROODS, {"where": {"river": "Elk"}}, None),
    ("file_key_inapplicable", "broods", BROODS, {"age_notation": "european"}, None),
    ("no_rows_selected", "broods", BROODS, {"where": {"brood_year": 1999}}, None),
    ("value_blank", "broods", BROODS + b",10,30\n", {}, 3),
    ("value_invalid", "broods", BROODS + b"20x1,10,30\n", {}, 3),
    ("rows_conflict", "broods", BROODS + b"2000,11,31\n", {}, 3),
    ("rows_not_summable", "broods", BROODS + b"2000,10,31\n", {"sum_rows": True}, 3),
]


def study_of(folder, content, kind="broods", **keys):
    (folder / "table.csv").write_bytes(content)
    return write_yaml(folder, {"format": 2, **SECTIONS[kind]({"path": "table.csv", **keys})})


def loading_errors(study):
    study_file = read_study(study)
    with duckdb.connect(config={"threads": 1}) as connection:
        found = files.find_files(study_file)
        loaded = load_study(connection, study_file, found, study_file.path.parent)
    return [(problem.code, problem.file, problem.row) for problem in loaded.problems]


def raised_by(function, *arguments, **keywords):
    with pytest.raises(InputError) as caught:
        function(*arguments, **keywords)
    return [(problem.code, problem.file, problem.row) for problem in caught.value.details]


@pytest.mark.parametrize(("code", "text", "line"), STUDY_CASES)
def test_an_error_of_the_study_file_has_its_code_and_line(tmp_path, code, text, line):
    study = tmp_path / "study.yml"
    study.write_bytes(b"seed: 1\n" + text)
    assert raised_by(read_study, study) == [(code, str(study), line)]


@pytest.mark.parametrize(
    ("code", "kind", "content", "keys", "row"), FILE_CASES, ids=[case[0] for case in FILE_CASES]
)
def test_an_error_of_an_input_has_its_code_and_row(tmp_path, code, kind, content, keys, row):
    assert loading_errors(study_of(tmp_path, content, kind, **keys)) == [(code, "table.csv", row)]


def test_study_unreadable(tmp_path):
    errors = raised_by(salmon_warehouse.estimate, tmp_path)
    assert errors == [("study_unreadable", str(tmp_path / "study.yml"), None)]


def test_encoding_invalid(tmp_path):
    study = tmp_path / "study.yml"
    study.write_bytes("seed: 1\nreplicates: 20".encode("utf-16")[:-1])
    assert raised_by(read_study, study) == [("encoding_invalid", str(study), 2)]


def test_change_invalid(tmp_path):
    errors = raised_by(read_study, study_of(tmp_path, BROODS), changes={"format.number": 1})
    assert errors == [("change_invalid", None, None)]


def test_fetch_impossible(tmp_path, monkeypatch):
    monkeypatch.setenv(fetch.KEY_VARIABLE, "made-up")
    study_file = read_study(write_yaml(tmp_path, {"fetch": {"url": "http://localhost"}}))
    # With no stocks, it stops before it opens a connection.
    errors = raised_by(fetch.fetch, study_file, Silence(), accepts_loss=False)
    assert errors == [("fetch_impossible", str(study_file.path), None)]


def test_file_in_the_way(tmp_path):
    path = tmp_path / "api_releases.csv"
    path.write_bytes(BROODS)
    errors = raised_by(fetch._saved_records, path, "releases")
    assert errors == [("file_in_the_way", str(path), None)]


def test_file_not_fetched(tmp_path):
    study = write_yaml(tmp_path, {"fetch": {"source": "bulk"}})
    assert set(loading_errors(study)) == {("file_not_fetched", None, None)}


def test_file_missing(tmp_path):
    study = study_of(tmp_path, BROODS, path="other.csv")
    assert loading_errors(study) == [("file_missing", "other.csv", None)]


def test_file_unreadable(tmp_path, monkeypatch):
    def deny(path):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(files, "_stamp", deny)  # no permission keeps an administrator out
    assert loading_errors(study_of(tmp_path, BROODS)) == [("file_unreadable", "table.csv", None)]


def test_file_too_large(tmp_path, monkeypatch):
    monkeypatch.setattr(containers, "MAX_FILE_BYTES", 10)
    assert loading_errors(study_of(tmp_path, BROODS)) == [("file_too_large", "table.csv", None)]


@pytest.fixture
def two_sheets(tmp_path):
    rows = [["brood_year", "spawners", "recruits"], [2000, 10, 30]]
    write_workbook(tmp_path / "book.xlsx", {"Elk": rows, "Sixes": rows})


def test_sheet_missing(tmp_path, two_sheets):
    study = study_of(tmp_path, b"", path="book.xlsx", sheet="Rogue")
    assert loading_errors(study) == [("sheet_missing", "book.xlsx [Rogue]", None)]


def test_sheet_ambiguous(tmp_path, two_sheets):
    study = study_of(tmp_path, b"", path="book.xlsx")
    assert loading_errors(study) == [("sheet_ambiguous", "book.xlsx", None)]


def test_query_failed(tmp_path):
    study = study_of(tmp_path, BROODS, query="select nothing from file")
    lines = (tmp_path / "study.yml").read_text(encoding="utf-8").splitlines()
    line = next(number for number, text in enumerate(lines, 1) if "query" in text)
    assert loading_errors(study) == [("query_failed", "study.yml", line)]


def test_every_code_has_a_case_or_a_test_of_its_name():
    in_cases = {case[0] for case in STUDY_CASES + FILE_CASES}
    by_name = re.findall(r"def test_(\w+)", Path(__file__).read_text(encoding="utf-8"))
    assert CODES.keys() <= {*in_cases, *by_name}


def test_the_source_gives_only_listed_codes_and_none_is_also_a_check_of_the_models():
    paths = [*(PACKAGE / "study").rglob("*.py"), *(PACKAGE / "ingest").rglob("*.py")]
    source = "".join(path.read_text(encoding="utf-8") for path in paths)
    given = set(re.findall(r'\bcode="(\w+)"', source))
    assert given
    assert given <= CODES.keys()
    assert not CODES.keys() & {check["check_id"] for check in catalog_of_checks()}


def test_the_json_of_a_failed_refresh_has_a_code_and_a_place_for_each_message(tmp_path):
    study = tmp_path / "study.yml"
    study.write_text("replicates: -1\nseeds: 2\n", encoding="utf-8")
    printed = json.loads(cli("refresh", study, "--json", expect=2).stdout)
    assert printed["error_details"] == [
        {"code": "setting_out_of_range", "file": str(study), "row": 1},
        {"code": "key_unknown", "file": str(study), "row": 2},
    ]
    places = [message.split(": ")[0] for message in printed["errors"]]
    assert places == [f"{study}, line 1", f"{study}, line 2"]


def test_check_prints_its_errors_as_json_or_else_that_it_passed(tmp_path):
    study = study_of(tmp_path, BROODS + b"2001,10,30,40\n")
    printed = json.loads(cli("check", study, "--json", expect=2).stdout)
    assert printed["error_details"] == [{"code": "row_malformed", "file": "table.csv", "row": 3}]
    assert printed["errors"][0].startswith("table.csv, row 3: the row has 4 fields")
    printed = json.loads(cli("check", write_yaml(tmp_path, {"format": 2}), "--json").stdout)
    assert printed == {"status": "passed", "exit_status": 0, "warnings": []}
