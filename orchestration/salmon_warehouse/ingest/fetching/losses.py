"""Tell whether a download has lost so many rows that it should not replace the last one."""

import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from salmon_warehouse.common.errors import WarehouseError
from salmon_warehouse.ingest.input_specs import kinds
from salmon_warehouse.ingest.reading.containers import members
from salmon_warehouse.ingest.reading.tables import FoundTable, find_table
from salmon_warehouse.study.base import FileOptions

_ROWS_FROM = 10
_SHARE_OF_FILE_FROM = 0.1
_SHARE_OF_PART_FROM = 0.5


@dataclass
class RowCounts:
    total: int = 0
    parts: Counter[str] = field(default_factory=Counter)
    """The rows of each species, agency or the like, under a label such as `species 1`."""


def tables_in(path: Path, kind: str) -> Iterator[FoundTable]:
    """Those of a file or archive. Raises `ReadError` if it holds anything else."""
    with tempfile.TemporaryDirectory(prefix="salmon-warehouse-") as scratch:
        for member in members(path, Path(scratch)):
            yield find_table(member, kinds()[kind].layout, FileOptions(path=path.name))


def count_rows(path: Path, kind: str, by: Sequence[str]) -> RowCounts:
    counts = RowCounts()
    for table in tables_in(path, kind):
        places = {name: place for name in by if (place := table.header.find(name)) is not None}
        for batch in table.read(sorted({0, *places.values()})):
            counts.total += len(batch)
            for name, place in places.items():
                for found in batch[str(place)].value_counts().to_pylist():
                    counts.parts[f"{name} {found['values']}"] += found["counts"]
    return counts


def losses(label: str, old: RowCounts, new: RowCounts) -> list[str]:
    """A message for the file if it has lost much, or else for each part that has."""
    lost = old.total - new.total
    is_much = lost >= _ROWS_FROM and lost >= _SHARE_OF_FILE_FROM * old.total
    if is_much or (lost > 0 and lost >= _SHARE_OF_PART_FROM * old.total):
        return [f"{label} would have {new.total:,} rows, and has {old.total:,}"]
    return [
        f"{label} would have {new.parts[part]:,} rows of {part}, and has {rows:,}"
        for part, rows in sorted(old.parts.items())
        if rows - new.parts[part] >= max(_ROWS_FROM, _SHARE_OF_PART_FROM * rows)
    ]


def require_no_losses(found: Sequence[str]) -> None:
    if found:
        raise WarehouseError(
            "the download lacks many rows, so the files were left as they were. Try again later. "
            "If RMIS really has no more, repeat the command with --accept-loss.",
            *found,
        )
