"""RMIS's public directory: which files it lists, whether one has changed, and its bytes.

A file is named like RC050_WDFW_2019.csv: its kind, the format version, the agency, and the year or FULLSET.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import httpx

from salmon_warehouse.ingest.fetching.connection import (
    PassingError,
    error_for,
    open_client,
    with_retries,
)
from salmon_warehouse.study.fetching import BULK_PREFIXES

_KINDS = {prefix: kind for kind, prefix in BULK_PREFIXES.items()}
_NAME = re.compile(
    rf"({'|'.join(_KINDS)})(\d{{3}})_([A-Z0-9-]+)_(\d{{4}}|FULLSET)\.(CSV|ZIP)", re.IGNORECASE
)
_EVERY_AGENCY = "ALL"
_UNPACKED = {"accept-encoding": "identity"}


@dataclass(frozen=True)
class BulkFile:
    name: str
    kind: str
    version: int
    agency: str
    year: int | None
    """None for a full set."""

    @property
    def content(self) -> tuple[str, str, int | None]:
        """What it shares with the same data in another format version or packing."""
        return self.kind, self.agency, self.year


def bulk_file(name: str) -> BulkFile | None:
    if not (found := _NAME.fullmatch(name)):
        return None
    prefix, version, agency, year, _ = (part.upper() for part in found.groups())
    return BulkFile(
        name=name,
        kind=_KINDS[prefix],
        version=int(version),
        agency=agency,
        year=int(year) if year.isdecimal() else None,
    )


def current_files(names: Iterable[str]) -> list[BulkFile]:
    """Each set of data once: in its latest format, zipped if it is offered so."""
    files = [file for name in names if (file := bulk_file(name))]
    files.sort(key=lambda file: (file.version, file.name.lower().endswith(".zip")))
    latest = list({file.content: file for file in files}.values())
    # One full set of all agencies takes the place of each agency's own, unless it is of an older format.
    newest = {file.kind: file.version for file in files}
    whole = {
        file.kind: file
        for file in latest
        if (file.agency, file.year, file.version) == (_EVERY_AGENCY, None, newest[file.kind])
    }
    return sorted(
        (file for file in latest if whole.get(file.kind, file) == file), key=lambda file: file.name
    )


class _Links(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.names: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "a" and (address := dict(attrs).get("href")):
            self.names.append(unquote(urlsplit(address).path).rpartition("/")[2])


class Directory:
    """Only names are taken from the listing, so no link leads it to another address."""

    def __init__(self, url: str, timeout: float) -> None:
        self._url = url
        self._http = open_client(url, timeout, headers={})

    def close(self) -> None:
        self._http.close()

    def names(self) -> list[str]:
        def request() -> str:
            return self._checked(self._http.get(""), self._url).text

        links = _Links()
        links.feed(with_retries(request, self._url))
        return list(dict.fromkeys(links.names))

    def version_of(self, name: str) -> str | None:
        """Text that changes whenever the file does, or None if the server gives no such thing."""

        def request() -> str | None:
            response = self._http.head(name, headers=_UNPACKED)
            if response.status_code in (405, 501):
                return None
            headers = self._checked(response, name).headers
            if "etag" not in headers and "last-modified" not in headers:
                return None
            return " ".join(
                headers.get(key, "") for key in ("etag", "last-modified", "content-length")
            )

        return with_retries(request, name)

    def download(self, name: str, path: Path) -> None:
        def request() -> None:
            with self._http.stream("GET", name) as response, path.open("wb") as file:
                for block in self._checked(response, name).iter_bytes():
                    file.write(block)
            # HTTP itself shows a cut only where the answer states its length or comes in chunks.
            if not {"content-length", "transfer-encoding"} & response.headers.keys():
                self._require_full_length(name, path)

        with_retries(request, name)

    def _require_full_length(self, name: str, path: Path) -> None:
        length = self._http.head(name, headers=_UNPACKED).headers.get("content-length", "")
        if length.isdecimal() and path.stat().st_size < int(length):
            raise PassingError("the file was cut short")

    @staticmethod
    def _checked(response: httpx.Response, asked: str) -> httpx.Response:
        if response.status_code != 200:
            raise error_for(response, asked, cause=f"status {response.status_code}")
        return response
