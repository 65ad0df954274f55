"""Whole, counted answers from the RMIS API.

Written from RMIS's API documentation of January 2025 and its OpenAPI document for format 5.0.
"""

import os
import ssl
from collections.abc import Mapping
from time import sleep
from typing import Any

import certifi
import httpx
import truststore

from salmon_warehouse import __version__
from salmon_warehouse.common.errors import UsageError, WarehouseError

Record = dict[str, Any]

PAGE_SIZE = 1000
ATTEMPTS = 5
FIRST_WAIT_SECONDS = 2.0
_LONGEST_WAIT_SECONDS = 120.0
_WORTH_RETRYING = (408, 429, 500, 502, 503, 504)


def trusted_certificates() -> ssl.SSLContext:
    """The system's store, where an agency puts its proxy's certificate, and any that SSL_CERT_FILE names."""
    context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    try:
        context.load_verify_locations(
            os.environ.get("SSL_CERT_FILE") or certifi.where(),
            os.environ.get("SSL_CERT_DIR") or None,
        )
    except OSError as error:
        raise UsageError(f"the certificates in SSL_CERT_FILE cannot be read ({error})") from None
    return context


class Client:
    def __init__(self, url: str, key: str, timeout: float) -> None:
        self._key = key
        headers = {"xapikey": key, "user-agent": f"salmon-warehouse/{__version__}"}
        # A redirect is not followed, since the key would go along to wherever it led.
        self._http = httpx.Client(
            base_url=url,
            headers=headers,
            timeout=timeout,
            follow_redirects=False,
            verify=trusted_certificates(),
        )

    def close(self) -> None:
        self._http.close()

    def records(self, endpoint: str, filters: Mapping[str, str]) -> list[Record]:
        """Every record that matches, or an error: never a part."""
        asked = (
            f"/{endpoint} with {', '.join(f'{name}={value}' for name, value in filters.items())}"
        )
        found: dict[str, Record] = {}
        totals, page = set(), 0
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
        wait, cause = FIRST_WAIT_SECONDS, ""
        for attempt in range(ATTEMPTS):
            if attempt:
                sleep(min(wait, _LONGEST_WAIT_SECONDS))
                wait *= 2
            try:
                response = self._http.get(endpoint, params=query)
            except httpx.RequestError as error:
                cause = self._without_key(f"{type(error).__name__} {error}")
                if "certificate" in cause.lower():
                    raise WarehouseError(
                        f"{asked}: the server's certificate is not trusted ({cause}). Behind a proxy that "
                        "inspects traffic, add its certificate to the system's store or to SSL_CERT_FILE."
                    ) from None
                continue
            body = _json(response)
            if response.status_code == 200 and isinstance(body.get("totalCount"), int):
                return body
            cause = self._without_key(f"status {response.status_code} {body.get('message', '')}")
            if response.status_code in (400, 401, 403, 422):
                raise UsageError(f"{asked}: RMIS rejected the key or the query: {cause}")
            if response.status_code == 200:
                cause = "the answer is not a page of records"
            elif response.status_code not in _WORTH_RETRYING:
                raise WarehouseError(f"{asked}: {cause}. Is the address right?")
            if (pause := response.headers.get("retry-after", "")).isdecimal():
                wait = max(wait, int(pause))
        raise WarehouseError(f"{asked}: no answer in {ATTEMPTS} attempts: {cause}")

    def _without_key(self, text: str) -> str:
        return text.replace(self._key, "[key]").strip()[:300]


def _json(response: httpx.Response) -> Record:
    try:
        body = response.json()
    except ValueError:
        return {}
    return body if isinstance(body, dict) else {}
