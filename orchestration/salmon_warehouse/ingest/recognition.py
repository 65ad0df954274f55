"""Tell RMIS's kinds of file apart by their content."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from salmon_warehouse.common.errors import UsageError
from salmon_warehouse.ingest.kinds import kinds
from salmon_warehouse.ingest.reading.containers import members
from salmon_warehouse.ingest.reading.layout import ReadError
from salmon_warehouse.ingest.reading.tables import find_table
from salmon_warehouse.study.base import FileOptions

# A recovery file may have the columns of its releases too, so recoveries are tried first.
RMIS_KINDS = ("recoveries", "catch_samples", "releases", "locations")


def files_in(paths: Sequence[Path]) -> Iterator[Path]:
    """These files, and those in these folders, apart from hidden ones and the outputs of a refresh."""
    for path in paths:
        if not path.exists():
            raise UsageError(f"{path}: no such file or folder")
        if path.is_file():
            yield path
        elif not (path / "warehouse.duckdb").exists():
            visible = (one for one in path.iterdir() if not one.name.startswith((".", "~$")))
            yield from files_in(
                sorted(one for one in visible if one.is_file() or not one.is_symlink())
            )


def recognize(path: Path, scratch: Path) -> tuple[list[str], str]:
    """The kinds of RMIS table in a file or archive, and why there is none if there is none."""
    found, cause = [], "it has no table of RMIS releases, recoveries, locations or catch samples"
    try:
        for member in members(path, scratch):
            for name in RMIS_KINDS:
                try:
                    find_table(member, kinds()[name].layout, FileOptions(path=path.name))
                except ReadError:
                    continue
                found.append(name)
                break
    except (ReadError, OSError) as error:
        cause = str(error)
    return list(dict.fromkeys(found)), cause
