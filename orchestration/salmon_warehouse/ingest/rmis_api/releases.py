"""Find the releases that a stock selects, as they would stand in a web query's export.

The API's records have no names, states or basins, and it compares text exactly. So it is asked only
by codes whose spelling is certain, and the stock's whole selection is applied here.
"""

from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from functools import cached_property
from itertools import product

import duckdb

from salmon_warehouse.common.database import create_sql_functions
from salmon_warehouse.common.errors import InputError, suggestion
from salmon_warehouse.ingest.reading.layout import heading_key
from salmon_warehouse.ingest.rmis_api.client import Client, Record
from salmon_warehouse.ingest.rmis_api.records import matching
from salmon_warehouse.study.sections.cohorts import Stock

CODE = "tag_code_or_release_id"
_LOCATION_TYPES = {"hatchery": "3", "stock": "5", "release": "4"}
_STATES = {"1": "AK", "2": "BC", "3": "WA", "4": "ID", "5": "OR", "6": "CA"}
_PLAIN_FIELDS = ("species", "run", "release_agency", "reporting_agency")

Selection = Mapping[str, list[str]]


class Releases:
    def __init__(self, client: Client) -> None:
        self._client = client
        # Values are compared by the very functions that compare them in a file.
        self._readers = duckdb.connect()
        create_sql_functions(self._readers)

    def of(self, stock: Stock) -> list[Record]:
        first, last = stock.brood_years
        years = range(first, min(last, datetime.now(UTC).year) + 1)
        found = [
            self._described(record)
            for query in self._queries(stock.releases, years)
            for record in matching(self._client, "release", query)
            if str(record.get("brood_year")) in map(str, years)
        ]
        excluded = [one for selection in stock.exclude for one in self._chosen(found, selection)]
        return [one for one in self._chosen(found, stock.releases) if one not in excluded]

    @cached_property
    def _places(self) -> dict[str, dict[str, Record]]:
        """For each use of a location, the columns that an export gives each code."""
        return {
            use: {
                _plain(place["location_code"]): _place_columns(use, place)
                for place in matching(self._client, "location", {"location_type": kind})
            }
            for use, kind in _LOCATION_TYPES.items()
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
                        (field, {one[field] for one in self._chosen(described, {name: values})})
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
                raise InputError(
                    f"RMIS's releases have no column `{name}`.{suggestion(name, fields.values())}"
                )
            wanted = set(self._keys(name, values)) - {None}
            keys = self._keys(name, [record.get(str(field)) for record in records])
            records = [one for one, key in zip(records, keys, strict=True) if key in wanted]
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
