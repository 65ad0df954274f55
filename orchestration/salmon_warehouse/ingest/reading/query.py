"""The file key `query`: a DuckDB `select` that reshapes a file before it is read."""

import os
import tempfile
from dataclasses import asdict, replace
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from salmon_warehouse.common.errors import WarehouseError
from salmon_warehouse.common.subprocesses import start_child
from salmon_warehouse.ingest.reading import query_process
from salmon_warehouse.ingest.reading.body import BLANKS, ROW_NUMBER
from salmon_warehouse.ingest.reading.containers import Member
from salmon_warehouse.ingest.reading.headers import Layout
from salmon_warehouse.ingest.reading.layout import ROW_BREAK, ReadError, match_header
from salmon_warehouse.ingest.reading.tables import FoundTable, find_table, require_fit, table_of
from salmon_warehouse.study.base import FileOptions

SECONDS = 60
LIMITS = query_process.Limits(memory_megabytes=1000, added_rows=1_000_000, added_megabytes=100)
_ANY_TABLE = Layout(
    [], is_header=lambda header: len([cell for cell in header.cells if cell]) > 1, is_any_table=True
)
_WHOLE = r"^-?(0|[1-9]\d{0,14})$"


class QueryError(ReadError):
    """The cause is in the study file, not in the input."""

    def __init__(self, message: str) -> None:
        super().__init__(message, code="query_failed")


def queried_table(member: Member, layout: Layout, options: FileOptions) -> FoundTable:
    source = find_table(member, _ANY_TABLE, options.model_copy(update={"columns": {}}))
    # Semicolons are the separator of places that write a decimal comma, so there nothing is assumed.
    mark = options.decimal_mark or (None if source.separator == ";" else ".")
    result = _run(options.query or "", _typed(source, mark))
    names = [name for name in result.column_names if name != ROW_NUMBER]
    columns = [_as_text(result[name], mark or ".") for name in names]
    kept = _kept_rows(result)
    numbers = range(2, len(result) + 2) if kept is None else kept
    header = require_fit(match_header(names, layout.columns, options), layout)
    return replace(
        table_of(header, header_row=source.header_row, numbers=numbers, columns=columns),
        separator=source.separator,
        remarks=source.remarks,
        skipped=source.skipped,
        has_own_rows=kept is not None,
    )


def _typed(source: FoundTable, mark: str | None) -> pa.Table:
    """The table `file`. A column is of numbers only if that loses nothing, such as a leading zero."""
    numbers, columns = source.whole
    decimal = rf"^-?(0|[1-9]\d{{0,14}})([{mark}]\d+)?([eE][-+]\d\d)?$" if mark else _WHOLE
    arrays = [pa.array(numbers, pa.int32())]
    names = [ROW_NUMBER]
    for position, (heading, column) in enumerate(zip(source.header.cells, columns, strict=True), 1):
        cells = pc.utf8_trim_whitespace(pa.array(column, pa.string()))
        cells = pc.if_else(pc.is_in(cells, BLANKS), None, cells)
        if pc.all(pc.match_substring_regex(cells, _WHOLE), min_count=0).as_py():
            cells = cells.cast(pa.int64())
        elif pc.all(pc.match_substring_regex(cells, decimal)).as_py():
            cells = pc.replace_substring(cells, ",", ".").cast(pa.float64())
        name = heading.replace(ROW_BREAK, " ").strip() or f"column_{position}"
        arrays.append(cells)
        names.append(f"{name}_{position}" if name.lower() in map(str.lower, names) else name)
    return pa.table(arrays, names)


def _run(query: str, file: pa.Table) -> pa.Table:
    """Run it in a process of its own, which alone can be stopped at any moment."""
    with tempfile.TemporaryDirectory(prefix="salmon-warehouse-") as name:
        folder = Path(name)
        with (
            (folder / query_process.SOURCE).open("wb") as source,
            pa.ipc.new_stream(source, file.schema) as stream,
        ):
            stream.write_table(file)
        with start_child(
            query_process.__name__, arguments=[], scratch=folder, environment=os.environ
        ) as child:
            child.go(query=query, limits=asdict(LIMITS))
            try:
                for message in child.messages(seconds=SECONDS):
                    raise QueryError(message["failure"])
            except TimeoutError:
                raise QueryError(f"it ran for over {SECONDS} seconds") from None
            except WarehouseError as error:
                raise QueryError(error.problems[0]) from None
        return pa.ipc.open_stream((folder / query_process.RESULT).read_bytes()).read_all()


def _kept_rows(result: pa.Table) -> list[int] | None:
    if ROW_NUMBER not in result.column_names or not pa.types.is_integer(result[ROW_NUMBER].type):
        return None
    numbers: list[int] = result[ROW_NUMBER].to_pylist()
    return numbers if all(number is not None and 0 < number < 2**31 for number in numbers) else None


def _as_text(cells: pa.ChunkedArray, mark: str) -> list[str | None]:
    if pa.types.is_floating(cells.type):
        return [
            None if value is None else f"{value:.15g}".replace(".", mark)
            for value in cells.to_pylist()
        ]
    return list(cells.cast(pa.string()).to_pylist())
