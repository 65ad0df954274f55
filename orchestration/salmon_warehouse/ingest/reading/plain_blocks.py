"""Read the regular part of a text file with Arrow, several times faster than row by row."""

import csv
import io
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv

from salmon_warehouse.ingest.reading.body import ROW_NUMBER, Body
from salmon_warehouse.ingest.reading.text import stream_rows

BLOCK_BYTES = 1 << 25


def utf8_batches(
    path: Path, separator: str, header_row: int, body: Body, wanted: Sequence[int]
) -> Iterator[pa.Table]:
    """What `body.batches` would give for the rows under the header.

    A block is taken whole if each of its lines is one plain row of data. From the first block that
    is not, the rest goes to the careful reader, which knows notes and can name an invalid row.
    """
    done = 0
    with path.open("rb") as file:
        if _is_a_row_a_line(
            b"".join(file.readline() for _ in range(header_row)), separator, header_row
        ):
            done = header_row
            start = file.tell()
            while block := file.read(BLOCK_BYTES) + file.readline():
                cells = _parsed(block, separator, body, wanted)
                if cells is None:
                    break
                numbers = np.arange(done + 1, done + 1 + len(cells), dtype=np.int32)
                yield cells.append_column(ROW_NUMBER, pa.array(numbers))
                done += len(cells)
                start = file.tell()
        file.seek(start if done else 0)
        rows = stream_rows(
            io.TextIOWrapper(file, "utf-8" if done else "utf-8-sig", newline=""), separator, done
        )
        for _ in range(header_row - done):
            next(rows)
        yield from body.batches(rows, max(done, header_row) + 1, wanted)


def _is_a_row_a_line(content: bytes, separator: str, lines: int) -> bool:
    text = io.StringIO(content.decode("utf-8-sig"), newline="")
    try:
        return (
            len(list(csv.reader(text, delimiter=separator, skipinitialspace=True, strict=True)))
            == lines
        )
    except csv.Error:
        return False


def _parsed(block: bytes, separator: str, body: Body, wanted: Sequence[int]) -> pa.Table | None:
    if f'{separator} "'.encode() in block:  # Arrow would keep those quotation marks
        return None
    needed = [str(index) for index in sorted({*wanted, *body.telling_columns})]
    try:
        cells = pyarrow.csv.read_csv(
            pa.BufferReader(block),
            pyarrow.csv.ReadOptions(column_names=[str(index) for index in range(body.width)]),
            pyarrow.csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(
                include_columns=needed, column_types=dict.fromkeys(needed, pa.string())
            ),
        )
    except pa.ArrowInvalid:
        return None
    lines = block.count(b"\n")
    if not block.endswith(b"\n"):
        lines += 1
    is_regular = len(cells) == lines and block.count(b'"') % 2 == 0
    return cells if is_regular and body.are_all_plain(cells) else None
