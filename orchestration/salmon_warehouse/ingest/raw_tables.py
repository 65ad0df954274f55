"""The raw tables: their shapes, and writing a found table's text into them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from salmon_warehouse.common.database import Connection, create_sql_functions
from salmon_warehouse.common.paths import DBT_PROJECT
from salmon_warehouse.ingest.cells import Cells
from salmon_warehouse.ingest.input_specs import Kind, kinds
from salmon_warehouse.ingest.reading.body import ROW_NUMBER
from salmon_warehouse.ingest.reading.layout import Column, Header
from salmon_warehouse.ingest.reading.tables import FoundTable

PART_BREAK = "\x1e"
"""Stands between the parts of a column that is a sum, until they are added up."""
_ANY_NUMBER = Column("value", "number")


@dataclass(frozen=True)
class RawRows:
    """The rows that one file has put in its raw table."""

    connection: Connection
    kind: Kind
    header: Header
    file_id: int
    others: Sequence[tuple[int, str]]
    """The places and names of the columns in its table of cells."""


def create_raw_tables(connection: Connection) -> None:
    """Make the value readers and every raw table, so that absent inputs are empty tables."""
    create_sql_functions(connection)
    connection.execute((DBT_PROJECT / "raw_schema.sql").read_text(encoding="utf-8"))
    for kind in {kind.table: kind for kind in kinds().values()}.values():
        shapes = {
            kind.table: ", ".join(f'"{column.name}" varchar' for column in kind.layout.columns)
        }
        if kind.other_columns != "ignored":
            shapes[f"{kind.table}_cells"] = "position integer, name varchar, value varchar"
        for table, columns in shapes.items():
            connection.execute(
                f"create table if not exists raw.{table} "
                f"(file_id integer, record integer, source_row integer, {columns})"
            )


def insert_rows(connection: Connection, table: str, rows: Sequence[Mapping[str, Any]]) -> None:
    if rows:
        insert_batch(connection, table, pa.Table.from_pylist(rows))


def insert_batch(connection: Connection, table: str, batch: pa.Table) -> None:
    connection.register("_batch", batch)
    connection.execute(f"insert into raw.{table} by name select * from _batch")
    connection.unregister("_batch")


def text_batches(
    kind: Kind,
    table: FoundTable,
    reader: Cells,
    file_id: int,
    others: Sequence[tuple[int, str]],
    constants: Mapping[str, str],
) -> Iterator[tuple[str, pa.Table]]:
    """The raw table's name and each batch of rows for it. `others` and `constants` are kept a cell per row."""
    positions = table.header.positions
    wanted = {index for indexes in positions.values() for index in indexes}
    other_type = None if kind.other_columns == "selectors" else _ANY_NUMBER
    done = 0
    for batch in map(reader.kept, table.read(sorted(wanted | reader.places | dict(others).keys()))):
        keys = {
            "file_id": pa.repeat(file_id, len(batch)),
            "record": np.arange(done + 1, done + 1 + len(batch), dtype=np.int32),
            ROW_NUMBER: batch[ROW_NUMBER],
        }
        done += len(batch)
        cells = {}
        for column in kind.layout.columns:
            if column.name in positions:
                parts = [reader.read(batch, index, column) for index in positions[column.name]]
                cells[column.name] = (
                    _joined_parts(parts, column)
                    if column.name in table.header.summed
                    else pc.coalesce(*parts)
                )
            elif constant := table.header.constants.get(column.name, column.if_absent):
                word = column.synonyms.get(constant.casefold(), constant)
                cells[column.name] = pa.repeat(pa.scalar(word, pa.string()), len(batch))
        yield kind.table, pa.table({**keys, **cells})
        values = [(name, reader.read(batch, index, other_type)) for index, name in others]
        values += [
            (name, pa.repeat(pa.scalar(constant, pa.string()), len(batch)))
            for name, constant in constants.items()
        ]
        if values:
            columns = (
                pa.table(
                    {
                        **keys,
                        "position": pa.repeat(position, len(batch)),
                        "name": pa.repeat(name, len(batch)),
                        "value": value,
                    }
                )
                for position, (name, value) in enumerate(values, 1)
            )
            yield f"{kind.table}_cells", pa.concat_tables(columns)


def _joined_parts(parts: list[pa.ChunkedArray], column: Column) -> pa.ChunkedArray:
    if not column.is_composition:
        return pc.binary_join_element_wise(*parts, PART_BREAK)
    joined = pc.binary_join_element_wise(*(part.fill_null("0") for part in parts), PART_BREAK)
    return pc.if_else(pc.is_null(pc.coalesce(*parts)), None, joined)
