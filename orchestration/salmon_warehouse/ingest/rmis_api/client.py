"""Whole, counted answers from the RMIS API.

Written from RMIS's API documentation of January 2025 and its OpenAPI document for format 5.0.
"""

from collections.abc import Mapping
from typing import Any

import httpx

from salmon_warehouse.common.errors import UsageError, WarehouseError
from salmon_warehouse.ingest.fetching.connection import (
    PassingError,
    error_for,
    open_client,
    with_retries,
)

Record = dict[str, Any]

PAGE_SIZE = 1000


class Client:
    def __init__(self, url: str, key: str, timeout: float) -> None:
        self._key = key
        self._http = open_client(url, timeout, headers={"xapikey": key})

    def close(self) -> None:
        self._http.close()

    def records(self, endpoint: str, filters: Mapping[str, str]) -> list[Record]:
        """Every record that matches, or an error: never a part."""
        asked = (
            f"/{endpoint} with {', '.join(f'{name}={value}' for name, value in filters.items())}"
        )
        found: dict[str, Record] = {}
        totals = set()
        page = 0
        while True:
            page += 1
            body = self._page(endpoint, {**filters, "page": page, "perpage": PAGE_SIZE}, asked)
            records = body.get("records") or []
            totals.add(body["totalCount"])
            before = len(found)
            found.update((str(record.get("id") or record), record) for record in records)
            if len(totals) > 1:
                raise WarehouseError(
                    f"{asked}: RMIS's data changed during the download. Try again."
                )
            if len(found) >= body["totalCount"] or len(found) == before:
                break
        if len(found) != body["totalCount"]:
            raise WarehouseError(
                f"{asked}: RMIS sent {len(found):,} different records of the "
                f"{body['totalCount']:,} that it counts"
            )
        return list(found.values())

    def _page(self, endpoint: str, query: Mapping[str, Any], asked: str) -> Record:
        def request() -> Record:
            response = self._http.get(endpoint, params=query)
            body = _json(response)
            if response.status_code == 200:
                if not isinstance(body.get("totalCount"), int):
                    raise PassingError("the answer is not a page of records")
                return body
            cause = self._without_key(f"status {response.status_code} {body.get('message', '')}")
            if response.status_code in (400, 401, 403, 422):
                raise UsageError(f"{asked}: RMIS rejected the key or the query: {cause}")
            raise error_for(response, asked, cause)

        return with_retries(request, asked)

    def _without_key(self, text: str) -> str:
        return text.replace(self._key, "[key]").strip()[:300]


def _json(response: httpx.Response) -> Record:
    try:
        body = response.json()
    except ValueError:
        return {}
    return body if isinstance(body, dict) else {}
