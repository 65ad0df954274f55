"""The `fetch` section."""

from typing import Annotated, Self
from urllib.parse import urlsplit

from pydantic import Field, model_validator

from salmon_warehouse.study.base import Name, Section


class Fetch(Section):
    url: Name = "https://phish.rmis.org"
    """The address of the RMIS API."""
    releases: Name = "rmis/api_releases.csv"
    """Where to save the releases. List this file under `inputs` too."""
    recoveries: Name = "rmis/api_recoveries.csv"
    """Where to save the recoveries. List this file under `inputs` too."""
    timeout: Annotated[float, Field(gt=0)] = 60
    """Seconds per request."""

    @model_validator(mode="after")
    def _safe(self) -> Self:
        address = urlsplit(self.url)
        is_local = address.hostname in ("localhost", "127.0.0.1", "::1")
        if not address.hostname or address.scheme not in ("https", "http" if is_local else "https"):
            raise ValueError("`url` must begin with https://, since the key is sent to it")
        if address.username or address.query:
            raise ValueError("`url` must hold no key or password")
        if self.releases == self.recoveries:
            raise ValueError("`releases` and `recoveries` must be different files")
        return self
