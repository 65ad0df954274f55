"""A folder of downloaded files, with a record of which version of each it holds."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from salmon_warehouse.common.disk import checksum, flush, move

_RECORD = "fetched.json"


@dataclass(frozen=True)
class Entry:
    version: str | None
    """As the server gave it."""
    checksum: int


class Holdings:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        try:
            saved = json.loads((folder / _RECORD).read_bytes())
            self.entries = {name: Entry(**entry) for name, entry in saved["files"].items()}
            self.skipped_years = [int(year) for year in saved["skipped_years"]]
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            self.entries = {}
            self.skipped_years = []

    def is_as_fetched(self, name: str) -> bool:
        path = self.folder / name
        return (
            name in self.entries
            and path.is_file()
            and checksum(path) == self.entries[name].checksum
        )

    def has_version(self, name: str, version: str | None) -> bool:
        is_same = (
            version is not None and name in self.entries and self.entries[name].version == version
        )
        return is_same and self.is_as_fetched(name)

    def add(self, name: str, source: Path, version: str | None) -> None:
        """Move a whole file in. It replaces any that has its name."""
        flush(source)
        entry = Entry(version=version, checksum=checksum(source))
        move(source, self.folder / name)
        self.note(name, entry)

    def note(self, name: str, entry: Entry | None) -> None:
        """Record a file, or with None that it has gone."""
        if entry is None:
            self.entries.pop(name, None)
        else:
            self.entries[name] = entry
        self._save()

    def note_skipped(self, years: list[int]) -> None:
        """Record the years of which the server has recoveries that were not fetched."""
        self.skipped_years = sorted(set(years))
        self._save()

    def _save(self) -> None:
        partial = self.folder / f".{_RECORD}.partial"
        files = {name: asdict(entry) for name, entry in sorted(self.entries.items())}
        record = {"files": files, "skipped_years": self.skipped_years}
        partial.write_text(json.dumps(record, indent=1), encoding="utf-8")
        move(partial, self.folder / _RECORD)
