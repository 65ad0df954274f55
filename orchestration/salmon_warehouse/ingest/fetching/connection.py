"""Requests to RMIS, repeated after a failure that may pass."""

import os
import ssl
from collections.abc import Callable, Mapping
from time import sleep
from typing import TypeVar

import certifi
import httpx
import truststore

from salmon_warehouse import __version__
from salmon_warehouse.common.errors import UsageError, WarehouseError

Answer = TypeVar("Answer")

ATTEMPTS = 5
FIRST_WAIT_SECONDS = 2.0
_LONGEST_WAIT_SECONDS = 120.0
_WORTH_RETRYING = (408, 429, 500, 502, 503, 504)


class PassingError(Exception):
    """The same request may succeed later."""

    def __init__(self, cause: str, wait_seconds: int = 0) -> None:
        super().__init__(cause)
        self.wait_seconds = wait_seconds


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


def open_client(url: str, timeout: float, headers: Mapping[str, str]) -> httpx.Client:
    # A redirect is not followed, since a key would go along to wherever it led.
    return httpx.Client(
        base_url=url,
        headers={"user-agent": f"salmon-warehouse/{__version__}", **headers},
        timeout=timeout,
        follow_redirects=False,
        verify=trusted_certificates(),
    )


def error_for(response: httpx.Response, asked: str, cause: str) -> Exception:
    """What to raise for a response with an unexpected status."""
    if response.status_code not in _WORTH_RETRYING:
        return WarehouseError(f"{asked}: {cause}. Is the address right?")
    pause = response.headers.get("retry-after", "")
    return PassingError(cause, wait_seconds=int(pause) if pause.isdecimal() else 0)


def with_retries(request: Callable[[], Answer], asked: str) -> Answer:
    wait = FIRST_WAIT_SECONDS
    cause = ""
    for attempt in range(ATTEMPTS):
        if attempt:
            sleep(min(wait, _LONGEST_WAIT_SECONDS))
            wait *= 2
        try:
            return request()
        except PassingError as error:
            cause = str(error)
            wait = max(wait, error.wait_seconds)
        except httpx.RequestError as error:
            cause = f"{type(error).__name__} {error}"[:300]
            if "certificate" in cause.lower():
                raise WarehouseError(
                    f"{asked}: the server's certificate is not trusted ({cause}). Behind a proxy that "
                    "inspects traffic, add its certificate to the system's store or to SSL_CERT_FILE."
                ) from None
    raise WarehouseError(f"{asked}: no answer in {ATTEMPTS} attempts: {cause}")
