"""The API's records in the form of a web query's export."""

from collections.abc import Mapping

from salmon_warehouse.common.errors import InputError, Problem
from salmon_warehouse.ingest.rmis_api.client import Client, Record


def matching(client: Client, endpoint: str, filters: Mapping[str, str]) -> list[Record]:
    """Records, checked against the filters: a service may ignore one that it does not know."""

    def plain(value: object) -> str:
        return str(value).upper().replace("^", " ").lstrip("0").rstrip()

    records = [_as_exported(record) for record in client.records(endpoint, filters)]
    for name, value in filters.items():
        if any(plain(record.get(name)) != plain(value) for record in records):
            message = f"RMIS ignored the filter {name}={value}. Is that one of its fields?"
            raise InputError(Problem(message, code="fetch_impossible"))
    return records


def _as_exported(record: Record) -> Record:
    """The API splits dates into year, month and day, and adds an id that an export lacks."""
    exported = {name: value for name, value in record.items() if name != "id"}
    for date in [name.removesuffix("_year") for name in record if name.endswith("_date_year")]:
        digits = ""
        for part in [exported.pop(f"{date}_{unit}", None) for unit in ("year", "month", "day")]:
            if not str(part or "").strip("0"):
                break
            digits += str(part).zfill(2)
        exported[date] = exported.get(date) or digits
    return exported
