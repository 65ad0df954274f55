"""Tell RMIS's kinds of file apart by their content."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from salmon_warehouse.common.errors import UsageError, located, problem_at
from salmon_warehouse.common.outputs import BACKUPS, PUBLISHED, WAREHOUSE
from salmon_warehouse.ingest.input_specs import kinds
from salmon_warehouse.ingest.reading import workbooks
from salmon_warehouse.ingest.reading.containers import Member, members
from salmon_warehouse.ingest.reading.layout import ReadError
from salmon_warehouse.ingest.reading.tables import EmptyFileError, NoSuchTableError, find_table
from salmon_warehouse.study.base import FileOptions

# A recovery file may have the columns of its releases too, so recoveries are tried first.
RMIS_KINDS = ("recoveries", "catch_samples", "releases", "locations")
_OF_A_REFRESH = (*PUBLISHED, BACKUPS)
_SOMETHING_ELSE = "it has no table of RMIS releases, recoveries, locations or catch samples"


@dataclass(frozen=True)
class RecognizedTable:
    kind: str
    path: Path
    sheet: str | None
    """Only where its workbook has several."""


@dataclass
class Recognized:
    tables: list[RecognizedTable] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    """For each file, sheet or member of an archive that is not used, the reason."""


def files_in(paths: Sequence[Path], skipped: list[str]) -> Iterator[Path]:
    """These files, and those in these folders that are not hidden. Adds to `skipped` the folders that it omits."""
    for path in paths:
        if not path.exists():
            raise UsageError(
                problem_at("no such file or folder", code="file_missing", file=str(path))
            )
        if path.is_file():
            yield path
            continue
        is_output = (path / WAREHOUSE).exists()
        for entry in sorted(path.iterdir()):
            if entry.name.startswith((".", "~$")) or (is_output and entry.name in _OF_A_REFRESH):
                continue
            if entry.is_symlink() and not entry.is_file():
                skipped.append(
                    f"{entry} is not used: it is a link. To read it, name it after --from"
                )
            else:
                yield from files_in([entry], skipped)


def recognize(path: Path, scratch: Path) -> Recognized:
    """The RMIS tables in a file, in each of its sheets, or in each member of an archive."""
    found = Recognized()
    try:
        for member in members(path, scratch):
            label = f"{path}/{member.name}" if member.name else str(path)
            sheets = list(workbooks.sheets(member)) if member.format in ("xlsx", "xls") else []
            if member.name and len(sheets) > 1:
                reason = f"unpack it, since {member.name} has several sheets"
                return Recognized(skipped=[f"{path} is not used: {reason}"])
            for sheet in sheets if len(sheets) > 1 else (None,):
                try:
                    table = RecognizedTable(_kind_of(member, sheet), path, sheet)
                except ReadError as error:
                    place = label if sheet is None else f"{label} [{sheet}]"
                    found.skipped.append(f"{place} is not used: {_reason(error)}")
                else:
                    if table not in found.tables:
                        found.tables.append(table)
    except (ReadError, OSError) as error:
        return Recognized(skipped=[f"{path} is not used: {error}"])
    if not found.tables and not found.skipped:
        found.skipped.append(f"{path} is not used: the archive is empty")
    return found


def _kind_of(member: Member, sheet: str | None) -> str:
    """Raises the error of the kind that it comes nearest to."""
    options = FileOptions(path=member.path.name, sheet=sheet)
    near_misses = []
    for kind in RMIS_KINDS:
        try:
            find_table(member, kinds()[kind].layout, options)
        except EmptyFileError:
            raise
        except NoSuchTableError:
            continue
        except ReadError as error:
            near_misses.append((kind, error))
        else:
            return kind
    if not near_misses:
        raise ReadError(_SOMETHING_ELSE, code="table_not_found")
    kind, nearest = near_misses[0]
    if len(near_misses) == len(RMIS_KINDS):  # it cannot be read at all
        raise nearest
    raise ReadError(f"as {kind.replace('_', ' ')}, {nearest}", code=nearest.code, row=nearest.row)


def _reason(error: ReadError) -> str:
    return located(str(error), None if error.row is None else f"row {error.row}")
