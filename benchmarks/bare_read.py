"""DuckDB's own reader, from a folder's CSV files into tables of a database file.

It is a baseline, so it imports nothing of ours.
"""

import sys
import tempfile
from pathlib import Path

import duckdb


def bare_read(folder: Path) -> None:
    with (
        tempfile.TemporaryDirectory() as scratch,
        duckdb.connect(f"{scratch}/bare.duckdb") as connection,
    ):
        for path in folder.glob("*.csv"):
            query = (
                f"create table {path.stem} as from read_csv(?, all_varchar = true, quote = '\"')"
            )
            connection.execute(query, [str(path)])


if __name__ == "__main__":
    bare_read(Path(sys.argv[1]))
