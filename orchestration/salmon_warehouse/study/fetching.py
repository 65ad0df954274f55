"""The `fetch` section, and the inputs that it supplies."""

import glob
from typing import Annotated, Any, Literal, Self
from urllib.parse import urlsplit

from pydantic import Field, model_validator

from salmon_warehouse.study.base import FetchedFiles, Name, Section, SettingError, listed

BULK_PREFIXES = {"releases": "RL", "recoveries": "RC", "locations": "LC", "catch_samples": "CS"}
"""How the names of RMIS's bulk files begin, for each input."""
_ADDRESSES = {"api": "https://phish.rmis.org", "bulk": "https://www.rmpc.org/pub/data/"}


class Fetch(Section):
    source: Literal["api", "bulk"] = "api"
    """`api` asks RMIS for the study's tag codes, and needs a key. `bulk` keeps a copy of its public files by agency
    and year, and needs none."""
    url: Name | None = None
    """The address of the API or of the directory of files. By default RMIS's own."""
    folder: Name = "rmis/bulk"
    """Where to save the bulk files. They are inputs without being listed."""
    releases: Name = "rmis/api_releases.csv"
    """Where to save the API's releases."""
    recoveries: Name = "rmis/api_recoveries.csv"
    """Where to save the API's recoveries."""
    locations: Name = "rmis/api_locations.csv"
    """Where to save the API's locations, for a study with `programs`."""
    timeout: Annotated[float, Field(gt=0, le=1e6)] = 60
    """Seconds per request."""

    @property
    def address(self) -> str:
        return self.url or _ADDRESSES[self.source]

    @property
    def bulk_folder(self) -> str:
        return self.folder.replace("\\", "/")

    @model_validator(mode="after")
    def _safe(self) -> Self:
        address = urlsplit(self.address)
        is_local = address.hostname in ("localhost", "127.0.0.1", "::1")
        if not address.hostname or address.scheme not in ("https", "http" if is_local else "https"):
            raise SettingError("`url` must begin with https://", code="setting_invalid")
        if address.username or address.query:
            raise SettingError("`url` must hold no key or password", code="setting_invalid")
        if len({self.releases, self.recoveries, self.locations}) < 3:
            raise ValueError("`releases`, `recoveries` and `locations` must be different files")
        return self


def with_fetched_inputs(inputs: dict[str, Any], fetch: Fetch) -> dict[str, Any]:
    """The keys of `inputs`, with the files that `fetch` saves."""
    if fetch.source == "api":
        if inputs.get("releases") or inputs.get("recoveries"):
            return inputs
        return {
            **inputs,
            "releases": FetchedFiles(path=fetch.releases),
            "recoveries": FetchedFiles(path=fetch.recoveries),
            "locations": inputs.get("locations") or FetchedFiles(path=fetch.locations),
        }
    folder = glob.escape(fetch.bulk_folder)
    inputs = {"newer_files": "replace_tag_codes", **inputs}
    for kind, prefix in BULK_PREFIXES.items():
        fetched = FetchedFiles(path=f"{folder}/{prefix}[0-9][0-9][0-9]_*.[cz][si][vp]")
        inputs[kind] = [*listed(inputs.get(kind) or []), fetched]
    return inputs
