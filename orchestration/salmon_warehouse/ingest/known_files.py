"""The recovery files whose rows an earlier refresh left in the database, and which need not be read again."""

import hashlib
import json
from collections import Counter
from dataclasses import dataclass
from typing import Any

from salmon_warehouse.common.database import Connection
from salmon_warehouse.ingest.files import InputFile
from salmon_warehouse.ingest.input_specs import kinds
from salmon_warehouse.ingest.raw_tables import insert_rows

KEPT_TABLE = "recoveries"


@dataclass
class Reading:
    """What reading one file, or each member of an archive, adds to `raw.files` and `raw.notes`."""

    records: list[dict[str, Any]]
    notes: list[dict[str, Any]]


class KnownFiles:
    """Making one removes the rows of every file that the study no longer has, as it was then."""

    def __init__(self, connection: Connection, files: list[InputFile]) -> None:
        self._connection = connection
        self._keys = _keys(files)
        # Counted before any rows are removed, so that no new file gets an id that the cache has.
        ((self._last_id,),) = connection.execute(
            "select coalesce(min(list_min((records ->> '$[*].file_id')::integer[])), 0) from raw.readings"
        ).fetchall()
        ((lowest,),) = connection.execute(f"select min(file_id) from raw.{KEPT_TABLE}").fetchall()
        self._last_id = min(self._last_id, lowest or 0)
        wanted = list(self._keys.values())
        connection.execute(
            "delete from raw.readings where not list_contains(?::varchar[], reading_key)", [wanted]
        )
        self._known = {
            key: (label, Reading(json.loads(records), json.loads(notes)))
            for key, label, records, notes in connection.execute("from raw.readings").fetchall()
        }
        kept = [
            record["file_id"] for _, reading in self._known.values() for record in reading.records
        ]
        connection.execute(
            f"delete from raw.{KEPT_TABLE} where not list_contains(?::integer[], file_id)", [kept]
        )

    def reading_of(self, file: InputFile) -> Reading | None:
        """Under the name that the file has now."""
        if (key := self._keys.get(id(file))) not in self._known:
            return None
        label, reading = self._known[key]
        for row in (*reading.records, *reading.notes):
            row["source_file"] = file.label + row["source_file"].removeprefix(label)
        return reading

    def remember(self, file: InputFile, reading: Reading) -> None:
        if id(file) in self._keys and not file.has_changed:
            row = {name: json.dumps(rows) for name, rows in vars(reading).items()}
            insert_rows(
                self._connection,
                "readings",
                [{"reading_key": self._keys[id(file)], "label": file.label, **row}],
            )

    def new_id(self) -> int:
        self._last_id -= 1
        return int(self._last_id)


def _keys(files: list[InputFile]) -> dict[int, str]:
    """By the identity of each file. One with a `query` has none, since that could give other rows on another day."""
    keys = {}
    copies = Counter[str]()
    for file in files:
        if kinds()[file.source.kind].table == KEPT_TABLE and not file.options.query:
            facts = (file.source.kind, file.sha256, file.options.model_dump_json(exclude={"path"}))
            key = hashlib.sha256(repr(facts).encode()).hexdigest()
            copies[key] += 1
            keys[id(file)] = f"{key} {copies[key]}"
    return keys
