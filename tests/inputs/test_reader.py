import gzip
import zipfile

import duckdb
import pytest
import xlsxwriter

from salmon_warehouse.ingest.raw_tables import create_raw_tables
from salmon_warehouse.ingest.reading import containers, plain_blocks
from support.running import built, refusal
from support.saving import write_workbook
from support.studies import write_yaml

HEADER = "fishery,tag_code,recovery_date,estimated_number\n"


def study(folder, content, **options):
    if content is not None:
        (folder / "in.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    return write_yaml(folder, {"inputs": {"recoveries": {"path": "in.csv", **options}}})


def values(folder, content, selected, **options):
    tables = built(study(folder, content, **options), "stg_rmis__recoveries")
    return tables.column(f"select {selected} from stg_rmis__recoveries")


@pytest.fixture(scope="module")
def read():
    connection = duckdb.connect()
    create_raw_tables(connection)
    return lambda call, text: connection.execute(
        f"select {call} from (select ?::varchar as x)", [text]
    ).fetchone()[0]


@pytest.mark.parametrize(
    ("call", "cases"),
    [
        (
            "read_date(x, 'month_first')",
            {
                **dict.fromkeys(
                    ["20030908", "20030908.0", "20,030,908", "2003-09-08", "2003/9/8", "9/8/03", "37872",
                     "9/8/2003 0:00", "2003-09-08T10:00:00Z", "8 Sep 2003", "8-Sep-03", "September 8, 2003"],
                    20030908,
                ),
                "2003": 20030000, "200309": 20030900, "2003-09": 20030900, "6/1/98": 19980601,
                **dict.fromkeys(["20030230", "200313", "13/1/2003", "Sep-03", "1905-06-25", "soon", "2.00E+07"]),
            },
        ),
        ("read_date(x, 'day_first')", {"8.9.2003": 20030908, "2003-09-08": 20030908, "9/13/2003": None}),
        (
            "read_number(x, '.')",
            {"1,234.5": 1234.5, "1 234": 1234, "2.5e1": 25, ".5": 0.5}
            | dict.fromkeys(["1,5", "NaN", "inf", "1_0", "about 3", "#DIV/0!", "12%"]),
        ),
        ("read_number(x, ',')", {"1.234,5": 1234.5, "1,5": 1.5, "1.5": None}),
        ("read_integer(x, '.')", {"10.0": 10, "1e1": 10, "10.5": None}),
        ("read_month(x)", {"09": 9, "Sept.": 9, "september": 9, "MAY": 5, "13": None}),
        (
            "read_tag_code(x)",
            {
                "51298": "051298", "1301": "001301", "501030207": "0501030207", "51298.0": "051298",
                "051298     F": "051298", '="051298"': "051298", "020101*1": "020101*1", "CeYb": "CeYb",
                "##LA": "##LA", "B61202": "B61202", "5.01E+08": None, "51 298": None, "#REF!": None,
            },
        ),
    ],
)  # fmt: skip
def test_values(read, call, cases):
    assert {text: read(call, text) for text in cases} == cases


@pytest.mark.parametrize(
    ("content", "key", "setting", "columns", "expected"),
    [
        (HEADER + "10,060001,3/4/2003,1\n", "date_order", "day_first", "month", 4),
        (HEADER + '10,060001,2003,"1,234"\n', "decimal_mark", ",", "expansion", 1.234),
        (
            HEADER.replace(",", ";") + "10;060001;2003;1.234\n",
            "decimal_mark",
            ",",
            "expansion",
            1234,
        ),
    ],
)
def test_what_is_ambiguous_names_the_key_that_settles_it(
    tmp_path, content, key, setting, columns, expected
):
    message = refusal(study(tmp_path, content))
    assert "in.csv, row 2: " in message
    assert f"`{key}`" in message
    assert values(tmp_path, content, columns, **{key: setting}) == [expected]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "in.csv: the file is empty"),
        (HEADER + "10,060001,2003,1\n10,0600", "row 3: the row has 2 fields and the header has 4"),
        (HEADER + "10,060001,2003,1,5\n", "row 2: the row has 5 fields"),
        (HEADER + '10,"060001,2003,1\n10,060001,2003,1\n', "row 2: a quotation mark is not closed"),
        (
            HEADER + "10,1,13/1/2003,1\n10,1,1/13/2003,1\n",
            "has the day first, but `1/13/2003` in row 3",
        ),
        (
            HEADER.replace("fishery", "fishry"),
            "no column `fishery`. The headings that are not used are `fishry`",
        ),
        ("Fishery," + HEADER, "the column `Fishery` more than once"),
        (gzip.compress(HEADER.encode() * 99, mtime=0)[:-20], "the archive is damaged"),
        (b"PAR1 and no more", "the Parquet file is damaged"),
        (b"\xd0\xcf\x11\xe0 and no more", "the workbook is damaged"),
        (bytes(range(256)), "in.csv: there is no column"),
    ],
)
def test_a_broken_file_is_refused_with_its_row_and_cause(tmp_path, content, message):
    assert message in refusal(study(tmp_path, content))


def test_notes_totals_and_repeated_headers_are_reported_and_rows_count_as_in_a_spreadsheet(
    tmp_path,
):
    content = (
        f"Title\n\n{HEADER}10,060001,2003,1\n{HEADER}\n40,060001,2003,2\nTotal,,,3\nSource: RMIS\n"
    )
    tables = built(study(tmp_path, content))
    assert tables.column("select source_row from raw.recoveries") == [4, 7]
    assert tables.column("select source_row from raw.notes") == [5, 8, 9]


def test_row_names_from_r_do_not_shift_the_columns(tmp_path):
    content = HEADER.replace(",", " ") + '"1" 10 "060001" 2003 2.5\n"2" 40 "060001" 2003 NA\n'
    assert values(tmp_path, content, "(fishery, expansion)") == [(10, 2.5), (40, None)]


def test_a_file_with_both_names_of_the_expansion_is_read_from_both(tmp_path):
    content = HEADER.strip() + ",number_cwt_estimated\n10,060001,2003,2,NA\n10,060001,2003,NA,3\n"
    assert values(tmp_path, content, "expansion") == [2, 3]


def test_columns_maps_our_names_to_the_files(tmp_path):
    content = "fishery,code,recovery_date,estimated_number,revised\n10,60001,2003,1,7\n"
    columns = {"tag_code": "Code", "estimated_number": "revised"}
    assert values(tmp_path, content, "(tag_code, expansion)", columns=columns) == [("060001", 7)]
    assert "Did you mean `tag_code`?" in refusal(
        study(tmp_path, content, columns={"tagcode": "code"})
    )


def test_an_error_in_a_workbook_cell_is_not_a_blank(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "in.csv") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER.strip().split(","))
        sheet.write_row(1, 0, [10, 60001, 2003])
        sheet.write_formula(1, 3, "=1/0", value="#DIV/0!")
    assert values(tmp_path, None, "unreadable_expansion") == ["estimated_number `#DIV/0!`"]


def test_several_sheets_that_fit_need_a_choice(tmp_path):
    header = HEADER.strip().split(",")
    write_workbook(
        tmp_path / "in.csv", {"old": [header, [10, 1, 2003, 1]], "new": [header, [10, 1, 2003, 2]]}
    )
    assert "Choose one with `sheet`" in refusal(study(tmp_path, None))
    assert values(tmp_path, None, "expansion", sheet="new") == [2]


def test_an_archive_member_that_lacks_a_column_is_not_passed_over(tmp_path):
    with zipfile.ZipFile(tmp_path / "in.csv", "w") as archive:
        archive.writestr("a.csv", HEADER)
        archive.writestr("b.csv", HEADER.replace("fishery,", ""))
    assert "in.csv/b.csv: there is no column `fishery`" in refusal(study(tmp_path, None))


@pytest.mark.parametrize(
    ("limit", "pack"), [("MAX_FILE_BYTES", bytes), ("MAX_UNPACKED_BYTES", gzip.compress)]
)
def test_a_file_past_a_size_limit_is_refused(tmp_path, monkeypatch, limit, pack):
    monkeypatch.setattr(containers, limit, 1000)
    content = pack((HEADER + "10,060001,2003,1\n" * 500).encode())
    assert "larger than the limit" in refusal(study(tmp_path, content))


def test_a_row_that_begins_with_words_is_data_if_it_could_be(tmp_path):
    study = write_yaml(
        tmp_path,
        {"carcass_records": {"river": "records.csv"}},
        records=[
            {"date": "14 Jul 2009", "origin": "natural"},
            {"date": "July 15, 2009", "origin": ""},
        ],
    )
    assert built(study).column("select source_row from raw.carcasses") == [2, 3]


@pytest.mark.parametrize(
    "oddity", ["", "\n", "Source: RMIS\n", '10,"06\n0001",2003,1\n', '10, "060001",2003,1\n']
)
def test_reading_in_blocks_gives_what_reading_by_rows_does(tmp_path, monkeypatch, oddity):
    monkeypatch.setattr(plain_blocks, "BLOCK_BYTES", 100)
    rows = [f'{10 + number},"0600{number:02}",2003,{number}.5\r\n' for number in range(30)]
    content = "\ufeffTitle\n" + HEADER + "".join([*rows[:17], oddity, *rows[17:]])
    in_blocks, by_rows = (
        built(study(tmp_path, content, **options)).rows("from raw.recoveries")
        for options in ({}, {"encoding": "utf-8"})
    )
    assert in_blocks == by_rows
    assert len(by_rows) >= 30
    assert "row 33: the row has 2 fields" in refusal(
        study(tmp_path, f"\n{HEADER}{''.join(rows)}10,06")
    )
