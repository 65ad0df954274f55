"""The sheets of an Excel workbook as rows of text.

A cell that shows an error, or a formula that was never calculated, must not pass for a blank.
"""

import datetime
import re
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

import python_calamine
import xlrd

from salmon_warehouse.ingest.reading.containers import Member
from salmon_warehouse.ingest.reading.layout import ReadError

Rows = list[list[str]]

_ERROR_CELL = re.compile(rb'<c ([^>]*\bt="e"[^>]*)(?<!/)>.*?<v>([^<]*)</v>', re.DOTALL)
_UNCALCULATED_CELL = re.compile(rb"<c ([^>]*)><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>")
_REFERENCE = re.compile(rb'\br="([A-Z]+)(\d+)"')


def sheets(member: Member) -> dict[str, Callable[[], Rows]]:
    """For each sheet's name, a function that reads it from cell A1 on."""
    try:
        if member.format == "xls":
            old = xlrd.open_workbook(file_contents=member.path.read_bytes(), logfile=_Silence())
            return {sheet.name: partial(_xls_rows, old, sheet) for sheet in old.sheets()}
        with member.path.open("rb") as file:
            book = python_calamine.CalamineWorkbook.from_filelike(file)
    except Exception as error:  # both libraries raise many kinds on damaged files
        raise ReadError(
            f"the workbook is damaged or locked ({error})", code="file_damaged"
        ) from None
    return {name: partial(_xlsx_rows, book, member.path, name) for name in book.sheet_names}


class _Silence:
    def write(self, text: str) -> None:
        """Drop xlrd's remarks on harmless oddities, which it would print among our results."""


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # Excel's own precision
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(value)


def _xlsx_rows(book: python_calamine.CalamineWorkbook, path: Path, name: str) -> Rows:
    try:
        cells = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    except python_calamine.CalamineError as error:
        raise ReadError(f"the sheet {name} is damaged ({error})", code="file_damaged") from None
    rows = [[_cell_text(value) for value in row] for row in cells]
    markup = _sheet_markup(path, name)
    hidden = [(found[1], found[2].decode()) for found in _ERROR_CELL.finditer(markup)]
    hidden += [
        (found[1], "#UNCALCULATED")
        for found in _UNCALCULATED_CELL.finditer(markup)
        if b't="str"' not in found[1]
    ]
    for attributes, text in hidden:
        if reference := _REFERENCE.search(attributes):
            row = int(reference[2]) - 1
            column = 0
            for letter in reference[1]:
                column = column * 26 + letter - ord("A") + 1
            rows.extend([] for _ in range(row + 1 - len(rows)))
            rows[row].extend([""] * (column - len(rows[row])))
            rows[row][column - 1] = text
    width = max(map(len, rows), default=0)
    return [row + [""] * (width - len(row)) for row in rows]


def _sheet_markup(path: Path, name: str) -> bytes:
    with zipfile.ZipFile(path) as archive:
        book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        sheet = next(
            element for element in book.iterfind(".//{*}sheet") if element.get("name") == name
        )
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        target = next(element.attrib["Target"] for element in links if element.get("Id") == link)
        return archive.read(target[1:] if target.startswith("/") else f"xl/{target}")


def _xls_rows(book: xlrd.Book, sheet: xlrd.sheet.Sheet) -> Rows:
    def text(cell: xlrd.sheet.Cell) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#ERROR"))
        if cell.ctype == xlrd.XL_CELL_DATE and cell.value < 2_958_466:  # the year 10000
            return _cell_text(xlrd.xldate_as_datetime(cell.value, book.datemode))
        return _cell_text(cell.value)

    return [[text(cell) for cell in row] for row in sheet.get_rows()]
