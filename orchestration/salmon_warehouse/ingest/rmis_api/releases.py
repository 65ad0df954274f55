"""Find the releases that a stock or the programs select, as they would stand in a web query's export.

The API's records have no names, states or basins, and it compares text exactly. So it is asked only
by codes whose spelling is certain, and the whole selection is applied here.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from itertools import product

import duckdb

from salmon_warehouse.common.database import create_sql_functions
from salmon_warehouse.common.errors import InputError, Problem, suggestion
from salmon_warehouse.ingest.reading.layout import heading_key
from salmon_warehouse.ingest.rmis_api.client import Client, Record
from salmon_warehouse.ingest.rmis_api.records import matching

CODE = "tag_code_or_release_id"
_LOCATION_TYPES = {"hatchery": "3", "stock": "5", "release": "4"}
_STATES = {"1": "AK", "2": "BC", "3": "WA", "4": "ID", "5": "OR", "6": "CA"}
_PLAIN_FIELDS = ("species", "run", "release_agency", "reporting_agency")

_DERIVED_BY_MODELS = ("stage", "mark", "releasewater")
"""A refresh applies these, so here they select every release and exclude none."""
_FIRST_BROOD = 1950

Selection = Mapping[str, list[str]]


@dataclass(frozen=True)
class Scope:
    releases: Selection
    exclude: Sequence[Selection]
    brood_years: tuple[int, int]

    @property
    def years(self) -> range:
        first, last = self.brood_years
        return range(max(first, _FIRST_BROOD), min(last, datetime.now(UTC).year) + 1)


class Releases:
    def __init__(self, client: Client) -> None:
        self._client = client
        # Values are compared by the very functions that compare them in a file.
        self._readers = duckdb.connect()
        create_sql_functions(self._readers)

    def of(self, scope: Scope) -> list[Record]:
        found = [
            self._described(record)
            for query in self._queries(scope.releases, scope.years)
            for record in matching(self._client, "release", query)
        ]
        return self._within(found, scope)

    def still_selected(self, saved: list[Record], scopes: Sequence[Scope]) -> list[Record]:
        """Those of an earlier download that one of these scopes takes."""
        selected: dict[int, Record] = {}
        for scope in scopes:
            with suppress(InputError):  # the file may lack a column that the study selects by
                selected |= {id(record): record for record in self._within(saved, scope)}
        return list(selected.values())

    def locations(self) -> list[Record]:
        recovery_sites = matching(self._client, "location", {"location_type": "1"})
        return [
            *recovery_sites,
            *(location for own in self._locations.values() for location in own),
        ]

    def _within(self, records: list[Record], scope: Scope) -> list[Record]:
        years = set(map(str, scope.years))
        found = [record for record in records if str(record.get("brood_year")) in years]
        excluded = {
            id(record)
            for selection in scope.exclude
            if not any(heading_key(name) in _DERIVED_BY_MODELS for name in selection)
            for record in self._chosen(found, selection)
        }
        known = {
            name: values
            for name, values in scope.releases.items()
            if heading_key(name) not in _DERIVED_BY_MODELS
        }
        return [record for record in self._chosen(found, known) if id(record) not in excluded]

    @cached_property
    def _locations(self) -> dict[str, list[Record]]:
        return {
            use: matching(self._client, "location", {"location_type": kind})
            for use, kind in _LOCATION_TYPES.items()
        }

    @cached_property
    def _places(self) -> dict[str, dict[str, Record]]:
        """For each use of a location, the columns that an export gives each code."""
        return {
            use: {_plain(place["location_code"]): _place_columns(use, place) for place in places}
            for use, places in self._locations.items()
        }

    def _queries(self, selection: Selection, years: range) -> Iterator[dict[str, str]]:
        given = {heading_key(name): values for name, values in selection.items()}
        if codes := given.get("tagcode") or given.get(heading_key(CODE)):
            yield from ({CODE: code} for code in sorted(filter(None, self._keys(CODE, codes))))
            return
        asked = {
            field: sorted(set(filter(None, self._keys(field, given[heading_key(field)]))))
            for field in _PLAIN_FIELDS
            if heading_key(field) in given
        }
        asked |= self._narrowest_place(selection, len(years)) or {
            "brood_year": list(map(str, years))
        }
        for values in product(*asked.values()):
            yield dict(zip(asked, values, strict=True))

    def _narrowest_place(self, selection: Selection, years: int) -> dict[str, list[str]] | None:
        """The location codes that the selection allows, if they take fewer requests than its years."""
        options = []
        for use, places in self._places.items():
            field = f"{use}_location_code"
            for name, values in selection.items():
                if heading_key(name) == heading_key(field):
                    options.append((field, {_plain(value) for value in values}))
                elif heading_key(name) in map(heading_key, _place_columns(use, {})):
                    described = [{**columns, field: code} for code, columns in places.items()]
                    options.append(
                        (field, {place[field] for place in self._chosen(described, {name: values})})
                    )
        if not options:
            return None
        field, codes = min(options, key=lambda option: len(option[1]))
        # Format 5.0 writes a caret for each blank.
        spellings = sorted(codes | {code.replace(" ", "^") for code in codes})
        return {field: spellings} if len(codes) <= max(years, 10) else None

    def _described(self, record: Record) -> Record:
        described = dict(record)
        for use, places in self._places.items():
            code = _plain(record.get(f"{use}_location_code") or "")
            described |= places.get(code) or _place_columns(use, {"location_code": code})
        return described | _counts_by_clip(record)

    def _chosen(self, records: list[Record], selection: Selection) -> list[Record]:
        for name, values in selection.items() if records else ():
            fields = {heading_key(field): field for record in records for field in record}
            field = (fields | {"tagcode": CODE}).get(heading_key(name))
            if field is None and fields:
                message = (
                    f"RMIS's releases have no column `{name}`.{suggestion(name, fields.values())}"
                )
                raise InputError(Problem(message, code="column_unknown"))
            wanted = set(self._keys(name, values)) - {None}
            keys = self._keys(name, [record.get(str(field)) for record in records])
            records = [record for record, key in zip(records, keys, strict=True) if key in wanted]
        return records

    def _keys(self, name: str, values: list[object] | list[str]) -> list[str | None]:
        texts = [None if value is None else str(value).strip() for value in values]
        query = "select [read_selector(?, x, 'month_first') for x in ?::varchar[]]"
        return list(self._readers.execute(query, [name, texts]).fetchall()[0][0])


def _plain(code: str) -> str:
    return code.upper().replace("^", " ").rstrip()


def _place_columns(use: str, place: Record) -> Record:
    columns = {f"{use}_location_name": place.get("name")}
    if use == "release":
        columns["release_location_state"] = _STATES.get(place.get("location_code", "")[:1])
        columns["release_location_rmis_region"] = place.get("psc_region")
        columns["release_location_rmis_basin"] = place.get("psc_basin")
    return columns


def _counts_by_clip(record: Record) -> Record:
    """The totals that an export adds. A mark begins with 5 for a clip, 0 for none and 9 for unknown."""
    totals = dict.fromkeys(
        (
            "tagged_adclipped",
            "tagged_unclipped",
            "untagged_adclipped",
            "untagged_unclipped",
            "untagged_unknown",
        ),
        0,
    )
    for prefix, order in product(("", "non_"), ("1st", "2nd")):
        mark = str(record.get(f"{prefix}cwt_{order}_mark") or "9999").zfill(4)
        kind = {"5": "adclipped", "0": "unclipped"}.get(
            mark[0], "unknown" if prefix else "unclipped"
        )
        totals[f"{'un' if prefix else ''}tagged_{kind}"] += int(
            record.get(f"{prefix}cwt_{order}_mark_count") or 0
        )
    return totals
